package dev.perlcustoms.ide;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableMap;
import com.google.common.io.MoreFiles;
import dev.perlcustoms.cache.FindingCache;
import dev.perlcustoms.ide.diagnostics.LintFindings;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.workspace.cache.CacheFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeptFindingsTest {
  private static final String SHOP =
      "package Shop; use Exporter 'import'; our @EXPORT_OK = qw(tax); sub tax {1} sub fee {1} 1;";
  private static final String MAIN = "use Shop qw(fee); fee();";

  @TempDir Path root;
  @TempDir Path cache;
  private Path main;

  @BeforeEach
  void project() throws IOException {
    Files.createDirectory(root.resolve("lib"));
    Files.writeString(root.resolve("lib/Shop.pm"), SHOP);
    main = Files.writeString(root.resolve("main.pl"), MAIN);
  }

  @Test
  void aSecondStartReadsWhatTheFirstKept() throws IOException {
    List<String> first = findings(start(MAIN));
    List<Object> written = cacheFiles();

    assertThat(first).singleElement().asString().contains("fee");
    assertThat(written).isNotEmpty();
    assertThat(findings(start(MAIN))).isEqualTo(first);
    assertThat(cacheFiles()).isEqualTo(written);
  }

  @Test
  void noticesAModuleThatChangedBetweenTwoStarts() throws IOException {
    assertThat(findings(start(MAIN))).isNotEmpty();
    Files.writeString(root.resolve("lib/Shop.pm"), SHOP.replace("qw(tax)", "qw(fee)"));

    assertThat(findings(start(MAIN))).isEmpty();
  }

  @Test
  void neverTakesAnUnsavedTextForTheFile() {
    String unsaved = MAIN.replace("fee", "tax");

    assertThat(findings(start(unsaved))).isEmpty();
    assertThat(findings(start(MAIN))).isNotEmpty();
    assertThat(findings(start(unsaved))).isEmpty();
  }

  @Test
  void leavesTheDiskAloneFromTheEndOfTheStartUntilItIsToldToKeep() throws IOException {
    Codebase codebase = start(MAIN);
    codebase.keptFindings().endStart();

    assertThat(findings(codebase)).isNotEmpty();
    assertThat(cacheFiles()).isEmpty();

    codebase.keptFindings().keepOpenFiles(codebase);
    List<Object> written = cacheFiles();

    assertThat(written).isNotEmpty();
    assertThat(findings(start(MAIN))).isEqualTo(findings(codebase));
    assertThat(cacheFiles()).isEqualTo(written);
  }

  private Codebase start(String text) {
    CacheFolder folder =
        CacheFolder.of(Map.of("PERL_CUSTOMS_CACHE_DIR", cache.toString())).orElseThrow();
    KeptFindings kept = new KeptFindings(new FindingCache(folder, "build"));
    return Codebase.open(
            EditorFixture.open(root).projects().settings(),
            new Codebase.Options(ImmutableMap.of(), /* generalFeatures= */ true, kept))
        .withText(main, text);
  }

  private List<String> findings(Codebase codebase) {
    return LintFindings.in(codebase, main).stream().map(Finding::message).toList();
  }

  /** Each is written as a new file, which has another key. */
  private List<Object> cacheFiles() throws IOException {
    List<Object> keys = new ArrayList<>();
    for (Path file : MoreFiles.listFiles(cache)) {
      keys.add(
          Arrays.asList(file, Files.readAttributes(file, BasicFileAttributes.class).fileKey()));
    }
    return keys;
  }
}
