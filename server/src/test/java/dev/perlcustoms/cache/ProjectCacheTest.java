package dev.perlcustoms.cache;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.lint.FileReport;
import dev.perlcustoms.lint.Linter;
import dev.perlcustoms.lint.ListedModules;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.cache.CacheFolder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectCacheTest {

  private static final String SHOP =
      "package Shop; use Exporter 'import'; our @EXPORT_OK = qw(tax); sub tax {1} sub fee {1} 1;";

  @TempDir Path root;
  @TempDir Path cache;
  private Linter linter = new Linter(Rules.ALL, Map.of());

  @BeforeEach
  void project() throws IOException {
    write("cpanfile", "");
    write("lib/Shop.pm", SHOP);
    write(
        "lib/Till.pm",
        "package Till; use Exporter 'import'; use Shop (); our @EXPORT_OK = @Shop::EXPORT_OK; *tax = \\&Shop::tax; 1;");
    write("a.pl", "use Till qw(tax fee); use Later;");
    write("b.pl", "use strict; print 1;");
  }

  @Test
  void checksNothingAgainIfNothingChanged() {
    assertThat(check()).isEqualTo(4);
    assertThat(check()).isZero();
  }

  @Test
  void checksTheUsersOfAChangedModuleEvenIfItsSizeAndTimeAreTheSame() throws IOException {
    check();
    FileTime time = Files.getLastModifiedTime(root.resolve("lib/Shop.pm"));
    write("lib/Shop.pm", SHOP.replace("qw(tax)", "qw(fee)"));
    Files.setLastModifiedTime(root.resolve("lib/Shop.pm"), time);
    assertThat(check()).isEqualTo(3);
    assertThat(check()).isZero();
  }

  @Test
  void keepsNotesAndFixesOfAnotherFileUntilThatFileChanges() throws IOException {
    linter = new Linter(List.of(new ListedModules()), Map.of());
    write("modules.txt", "strict\n");
    check();
    assertThat(check()).isZero();
    write("modules.txt", "strict\nTill\n");
    assertThat(check()).isEqualTo(4);
  }

  @Test
  void noticesAModuleThatWasMissing() throws IOException {
    check();
    write("lib/Later.pm", "package Later; 1;");
    assertThat(check()).isEqualTo(2);
  }

  @Test
  void noticesAFileThatNowDefinesAName() throws IOException {
    write("b.pl", "use strict; helper(1);");
    check();
    write(
        "lib/Help.pm",
        "package Help; use Exporter 'import'; our @EXPORT_OK = 'helper'; sub helper {1} 1;");
    assertThat(check()).isEqualTo(2);
    Files.delete(root.resolve("lib/Help.pm"));
    assertThat(check()).isEqualTo(1);
  }

  @Test
  void noticesThatAProgramNoLongerLoadsWhatAModuleCalls() throws IOException {
    write("lib/Cart.pm", "package Cart; sub pay { Shop::tax() } 1;");
    write("lib/App.pm", "package App; use Shop (); 1;");
    write("b.pl", "use Cart; use App;");
    check();
    write("b.pl", "use Cart; use App; print 1;");
    assertThat(check()).isOne();
    write("b.pl", "use Cart;");
    assertThat(check()).isGreaterThan(1);
  }

  @Test
  void noticesANewTemplateThatMayUseAnImport() throws IOException {
    write("lib/Page.pm", "package Page; use Shop qw(tax); 1;");
    check();
    assertThat(check()).isZero();
    write("html/index.mas", "% package Page;\n<% tax() %>");
    assertThat(check()).isPositive();
  }

  @Test
  void noticesANewFolderOnTheSearchPath() throws IOException {
    check();
    write("local/lib/perl5/Later.pm", "package Later; 1;");
    assertThat(check()).isEqualTo(4);
  }

  @Test
  void keepsTheRestWhenOneFileIsChecked() throws IOException {
    check();
    write("a.pl", "use Till qw(tax);");
    assertThat(check(new CacheFolder(cache, Long.MAX_VALUE), List.of(root.resolve("a.pl"))))
        .isEqualTo(1);
    assertThat(check()).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 40, Integer.MAX_VALUE})
  void takesADamagedFileForAMiss(int keptBytes) throws IOException {
    check();
    File stored = cache.toFile().listFiles()[0];
    byte[] bytes = Files.readAllBytes(stored.toPath());
    bytes[bytes.length / 2] ^= 1;
    Files.write(stored.toPath(), Arrays.copyOf(bytes, Math.min(keptBytes, bytes.length)));
    assertThat(check()).isEqualTo(4);
    assertThat(check()).isZero();
  }

  @Test
  void worksWhereNothingCanBeWritten() {
    CacheFolder underAFile = new CacheFolder(root.resolve("a.pl/cache"), Long.MAX_VALUE);
    assertThat(check(underAFile, null)).isEqualTo(4);
    assertThat(check(underAFile, null)).isEqualTo(4);
  }

  @Test
  void dropsItsOwnOldestFilesToStayWithinItsSize() throws IOException {
    Files.write(cache.resolve("notes.txt"), new byte[500]);
    CacheFolder folder = new CacheFolder(cache, 250);
    folder.write("old", new byte[100]);
    for (File file : cache.toFile().listFiles()) {
      Files.setLastModifiedTime(file.toPath(), FileTime.fromMillis(0));
    }
    folder.write("newer", new byte[100]);
    folder.write("newest", new byte[100]);
    assertThat(Stream.of("old", "newer", "newest").filter(key -> folder.read(key).isPresent()))
        .containsExactly("newer", "newest");
    assertThat(cache.resolve("notes.txt")).exists();
  }

  @Test
  void agreesWithAFreshCheckAfterAnySequenceOfChanges() throws IOException {
    List<String> files =
        List.of(
            "lib/Shop.pm",
            "lib/Later.pm",
            "lib/Help.pm",
            "t/lib/Shop.pm",
            "b.pl",
            "c.pl",
            "cpanfile");
    List<String> bodies =
        List.of(
            "use Exporter 'import'; our @EXPORT_OK = qw(tax helper); sub tax {1} sub helper {1}",
            "use Exporter 'import'; our @EXPORT = qw(fee gone); sub fee {1}",
            "use Shop qw(tax); helper();",
            "use Later; fee(); Till::tax();",
            "sub main::helper {1}",
            "use Till qw(fee",
            "use parent 'Shop'; sub pay { my $self = shift; $self->tax; $self->helper }",
            "sub new { bless {} } sub pay { Later->new->fee; Help::helper() }",
            "sub AUTOLOAD {1} sub load { require Help }",
            "use URI (); URI->new;");
    Random random = new Random(7);
    for (int round = 0; round < 120; round++) {
      String file = files.get(random.nextInt(files.size()));
      String name = file.endsWith(".pm") ? file.replaceAll(".*/|\\.pm", "") : "main";
      if (random.nextInt(4) == 0) {
        Files.deleteIfExists(root.resolve(file));
      } else if (file.equals("cpanfile")) {
        write(file, random.nextBoolean() ? "requires 'URI';\n" : "requires 'perl', '5.008';\n");
      } else {
        write(
            file, "package " + name + ";\n" + bodies.get(random.nextInt(bodies.size())) + "\n1;\n");
      }
      check();
    }
    assertThat(check()).isZero();
  }

  @CanIgnoreReturnValue
  private int check() {
    return check(new CacheFolder(cache, Long.MAX_VALUE), null);
  }

  /** Checks through the cache, compares with a check without it, and counts the misses. */
  private int check(CacheFolder folder, List<Path> only) {
    Project project = open();
    Project fresh = open();
    ProjectCache cached = new ProjectCache(folder, "test", project, linter);
    for (Path file : only == null ? project.paths() : only) {
      FileReport expected = linter.report(fresh, file);
      assertThat(cached.report(file)).as("findings of %s", file).hasToString(expected.toString());
    }
    cached.save();
    return cached.misses();
  }

  private Project open() {
    ImmutableList<Path> none = ImmutableList.of();
    return Project.of(
        Snapshot.open(new Settings(ImmutableList.of(root), none, none, false, "no-perl")),
        Config.defaults(root));
  }

  private void write(String file, String text) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), text);
  }
}
