package dev.perlcustoms.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.perlcustoms.testing.Effects;
import dev.perlcustoms.testing.ProjectText;
import dev.perlcustoms.testing.TinyWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The workspace is opened through a link. */
class FileIdentitiesTest {
  private static final String SHOP = "package Shop; use Exporter 'import'; our @EXPORT = '%s'; 1;";

  @TempDir Path disk;
  private Path real;
  private TinyWorkspace opened;

  @BeforeEach
  void link() throws IOException {
    real = Files.createDirectories(disk.resolve("deep/real"));
    opened = new TinyWorkspace(Files.createSymbolicLink(disk.resolve("opened"), real));
    opened.write("lib/Shop.pm", SHOP.formatted("saved"));
    opened.write("bin/run", "use FindBin '$RealBin'; use lib \"$RealBin/../lib\"; use Shop;");
  }

  @Test
  void realBinLeadsToTheSameFileAndItsUnsavedText() {
    Snapshot snapshot = open().withText(opened.file("lib/Shop.pm"), SHOP.formatted("unsaved"));
    assertThat(imported(snapshot)).containsExactly("unsaved");
    assertThat(snapshot.locate("Shop", List.of(real.resolve("lib"))))
        .contains(opened.file("lib/Shop.pm"));
  }

  @Test
  void realBinLeadsToAFileThatWasNeverSaved() throws IOException {
    Files.delete(opened.file("lib/Shop.pm"));
    Snapshot snapshot = open().withText(opened.file("lib/Shop.pm"), SHOP.formatted("fresh"));
    assertThat(snapshot.locate("Shop", List.of(real.resolve("lib"))))
        .contains(opened.file("lib/Shop.pm"));
  }

  @Test
  void aChangeUnderOneNameIsSeenUnderTheOther() {
    Snapshot before = open();
    assertThat(imported(before)).containsExactly("saved");
    opened.write("lib/Shop.pm", SHOP.formatted("changed"));
    assertThat(imported(before.withChanges(List.of(opened.file("lib/Shop.pm")))))
        .containsExactly("changed");
  }

  @Test
  void aboveTheLinkRealBinIsWhereItReallyIs() {
    ProjectText.write(disk.resolve("deep/common/Shop.pm"), SHOP.formatted("common"));
    opened.write(
        "bin/run", "use FindBin '$RealBin'; use lib $RealBin =~ s{real/bin$}{common}r; use Shop;");
    assertThat(imported(open())).containsExactly("common");
  }

  @Test
  void aFileIsKnownByThePathThatAWalkFinds() throws IOException {
    ProjectText.write(disk.resolve("outside/Far.pm"), "package Far;");
    Files.createSymbolicLink(opened.file("alias"), Path.of("lib"));
    Files.createSymbolicLink(opened.file("shared"), disk.resolve("outside"));
    Snapshot snapshot = open();

    assertThat(snapshot.identity(opened.file("alias/Shop.pm")))
        .isEqualTo(opened.file("lib/Shop.pm"));
    assertThat(snapshot.identity(real.resolve("lib/New.pm"))).isEqualTo(opened.file("lib/New.pm"));
    assertThat(snapshot.identity(disk.resolve("outside/Far.pm")))
        .isEqualTo(opened.file("shared/Far.pm"));
    assertThat(snapshot.identity(disk.resolve("elsewhere.pl")))
        .isEqualTo(disk.resolve("elsewhere.pl"));
  }

  private Snapshot open() {
    return opened.open(TinyWorkspace.Machine.AS_IT_IS);
  }

  private List<String> imported(Snapshot snapshot) {
    return Effects.of(Iterables.getLast(opened.analyze(snapshot, "bin/run").statements()));
  }
}
