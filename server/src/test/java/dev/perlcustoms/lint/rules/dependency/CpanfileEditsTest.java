package dev.perlcustoms.lint.rules.dependency;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.eval.host.Lookup;
import dev.perlcustoms.manifest.Manifests;
import dev.perlcustoms.manifest.Phase;
import dev.perlcustoms.manifest.Requirement;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class CpanfileEditsTest {
  private static final Path ROOT = Path.of("/edited").toAbsolutePath();

  private static Manifests read(String text) {
    Lookup cpanfile = new Lookup(SourceFile.of(ROOT.resolve("cpanfile"), text), null, false);
    return Manifests.read(ROOT, path -> path.endsWith("cpanfile") ? cpanfile : Lookup.MISSING);
  }

  /** The text with Nut added, once it is asserted that it then declares Nut in that phase. */
  private static String added(String text, String version, Phase phase) {
    String after =
        Edit.apply(
            text, List.of(CpanfileEdits.of(read(text)).orElseThrow().add("Nut", version, phase)));
    assertThat(read(after).faults()).isEmpty();
    assertThat(read(after).requirements().get("Nut"))
        .extracting(Requirement::phase)
        .containsExactly(phase);
    return after;
  }

  private static String raised(String text) {
    Manifests manifests = read(text);
    return Edit.apply(
        text,
        CpanfileEdits.of(manifests)
            .orElseThrow()
            .raise(manifests.requirements().get("Nut").get(0), "2.0")
            .stream()
            .toList());
  }

  @Test
  void aSortedListStaysSortedAndAnyOtherGrowsAtItsEnd() {
    assertThat(
            added(
                "requires 'perl', '5.014';\nrequires 'Axe';\nrequires 'Saw';\n",
                null,
                Phase.RUNTIME))
        .isEqualTo(
            "requires 'perl', '5.014';\nrequires 'Axe';\nrequires 'Nut';\nrequires 'Saw';\n");
    assertThat(added("requires 'Saw';\n", null, Phase.RUNTIME))
        .isEqualTo("requires 'Nut';\nrequires 'Saw';\n");
    assertThat(added("requires 'Saw';\r\nrequires 'Axe'; # sharp\r\n", null, Phase.RUNTIME))
        .isEqualTo("requires 'Saw';\r\nrequires 'Axe'; # sharp\r\nrequires 'Nut';\r\n");
  }

  @Test
  void theStyleOfTheNeighboursIsKept() {
    assertThat(
            added("requires \"Axe\" => \"1\";\nrequires \"Bit\" => \"0\";\n", null, Phase.RUNTIME))
        .endsWith("requires \"Nut\" => \"0\";\n");
    assertThat(added("requires('Axe', '>= 1');\n", "2.0", Phase.RUNTIME))
        .endsWith("requires('Nut', '>= 2.0');\n");
  }

  @Test
  void theLineGoesInItsPhase() {
    assertThat(added("on test => sub {\n\trequires 'Axe'\n};\n", null, Phase.TEST))
        .isEqualTo("on test => sub {\n\trequires 'Axe';\n\trequires 'Nut';\n};\n");
    assertThat(added("test_requires 'Axe';\n", null, Phase.TEST))
        .endsWith("test_requires 'Nut';\n");
    assertThat(added("requires 'Axe';\n", null, Phase.DEVELOP))
        .isEqualTo("requires 'Axe';\n\non 'develop' => sub {\n    requires 'Nut';\n};\n");
    assertThat(added("on test => sub { requires 'Axe' };\n", null, Phase.RUNTIME))
        .startsWith("requires 'Nut';\n\non test");
    assertThat(added("# nothing yet", null, Phase.RUNTIME))
        .isEqualTo("# nothing yet\nrequires 'Nut';\n");
  }

  @Test
  void onlyAPlainLowerBoundIsRaised() {
    assertThat(raised("requires 'Nut';")).isEqualTo("requires 'Nut', '2.0';");
    assertThat(raised("requires Nut => 1.5;")).isEqualTo("requires Nut => '2.0';");
    assertThat(raised("requires 'Nut', \">= 1\";")).isEqualTo("requires 'Nut', \">= 2.0\";");
    assertThat(raised("requires 'Nut', '== 1';")).isEqualTo("requires 'Nut', '== 1';");
  }
}
