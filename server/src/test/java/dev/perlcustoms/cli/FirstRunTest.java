package dev.perlcustoms.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import org.junit.jupiter.api.Test;

/** What a person reads after the findings: absent modules, what was passed over, and counts. */
class FirstRunTest extends CommandTest {
  private static final String PROJECT =
      """
      use Acme::Absent;
      use Till;
      #- b.pl
      use Acme::Absent;
      use Acme::Lost;
      #- lib/Till.pm
      package Till;
      use Exporter 'import';
      our @EXPORT = qw(ring);
      push @EXPORT, 'lock' if -e '/etc/till';
      sub ring {} sub lock {}
      1;
      """;

  @Test
  void namesEachAbsentModuleAndTheSearchPathOnce() {
    given(PROJECT);
    Run run = run("check", "--no-system-inc");
    assertThat(run.status()).isOne();
    assertThat(run.out())
        .contains(
            """
            error: Cannot find 2 modules. [module-not-found]
                Module        Uses  First at
                Acme::Absent     2  b.pl:1:5
                Acme::Lost       1  b.pl:2:5
            """)
        .containsOnlyOnce("looked for in:\n    lib\n")
        .contains("with -I", "cpanm", "3 errors")
        .doesNotContain("^^^");
    assertThat(findings()).filteredOn(it -> it.endsWith("module-not-found")).hasSize(3);
    assertThat(run("check", "--format=concise").out()).hasLineCount(3);
  }

  @Test
  void saysHowToInstallWhatTheCatalogueKnows() {
    given("use HTTP::Status ();\nuse HTTP::Request ();\nuse Acme::Lost;\n");
    assertThat(run("check", "--no-system-inc").out())
        .containsSubsequence(
            "To install 2 of them from CPAN:\n    cpanm HTTP::Status\n",
            "    sudo apt-get install libhttp-message-perl\n",
            "perhaps misspelt",
            "    cpanm Acme::Lost\n");
  }

  @Test
  void endsWithWhatCouldNotBeJudged() {
    given(PROJECT);
    assertThat(run("check").out())
        .containsSubsequence(
            "Checked 4 files",
            "In 2 files, because of modules that are not installed:\n    Acme::Absent (2), Acme::Lost (1)\n    Install them",
            "In 1 file, because of modules whose loading or import cannot be followed:\n    Till (1)");
    JsonObject absent =
        run("check", "--format=json").json().getAsJsonArray("unjudged").get(0).getAsJsonObject();
    assertThat(absent.toString())
        .startsWith("{\"cause\":\"absent-module\",\"files\":2,\"remedy\":\"Install them")
        .contains("{\"name\":\"Acme::Absent\",\"files\":2,\"firstFile\":\"b.pl\",\"reason\":");
  }

  @Test
  void statisticsCountEachRule() {
    given("use Shop qw(tax total);\nnowhere();\n#- b.pl\nuse Shop qw(tax);\n");
    Run run = run("check", "--statistics");
    assertThat(run.status()).isOne();
    assertThat(run.out())
        .startsWith(
            """
            Findings  Files  Fixable  Severity  Rule
                   3      2        3  hint      unused-import
                   1      1        0  warning   missing-import
            """);
    JsonObject json = run("check", "--statistics", "--format=json").json();
    assertThat(json.getAsJsonArray("diagnostics")).hasSize(4);
    assertThat(json.getAsJsonArray("statistics").get(0))
        .hasToString(
            "{\"code\":\"unused-import\",\"severity\":\"hint\",\"findings\":3,\"files\":2,\"fixable\":3}");
    assertThat(run("check", "--statistics", "--format=sarif").status()).isEqualTo(2);
  }

  @Test
  void helpIsACommand() {
    assertThat(run("help")).isEqualTo(run("--help"));
    assertThat(run("help", "check")).isEqualTo(run("check", "--help"));
    assertThat(run("help", "chekc").err()).contains("did you mean 'check'?");
  }
}
