package dev.perlcustoms.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.perlcustoms.lint.rules.Rules;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ListingCommandsTest extends CommandTest {
  @Test
  void importsListsNamesWithTheirDefinitions() {
    given("use Shop qw(tax);\n");
    assertThat(run("imports", "main.pl").out())
        .isEqualTo("main.pl:1: use Shop\n    tax  lib/Shop.pm:10\n");
    assertThat(run("imports", "--format", "json", "main.pl").json())
        .isEqualTo(
            JsonParser.parseString(
                """
                {"statements": [{"file": "main.pl", "line": 1, "module": "Shop",
                  "exporter": "Exporter", "complete": true, "removed": [],
                  "symbols": [{"name": "tax", "package": "main", "exportedAs": "tax",
                    "lexical": false, "definition": {"file": "lib/Shop.pm", "line": 10}}]}]}
                """));
  }

  @Test
  void importsListsOnlyWhatIsCertain() {
    given(
        """
        use Till;
        #- lib/Till.pm
        package Till;
        use Exporter 'import';
        our @EXPORT = qw(ring);
        push @EXPORT, 'lock' if -e '/etc/till';
        """);
    assertThat(run("imports", "main.pl").out())
        .contains("    ring", "perhaps more, because")
        .doesNotContain("    lock");
  }

  @Test
  void exportsTakesAModuleOrAFile() {
    given("");
    String text = run("exports", "Shop").out();
    assertThat(text)
        .startsWith(
            "Shop 1.5  lib/Shop.pm\nIt exports with Exporter.\n\nBy default\n    greet  lib/Shop.pm:8\n")
        .containsPattern(":sums +total tax")
        .isEqualTo(run("exports", "lib/Shop.pm").out());
    assertThat(run("exports", "--format", "json", "Shop").json().toString())
        .contains(
            "{\"name\":\"greet\",\"default\":true,\"definition\":{\"file\":\"lib/Shop.pm\",\"line\":8}");
  }

  @Test
  void explainGivesARulesHelpOrListsAll() {
    assertThat(run("explain", "unused-import").out())
        .startsWith("unused-import (hint)\n\nA name is");
    assertThat(run("explain").out()).hasLineCount(Rules.ALL.size());
  }

  @Test
  void theRulesPageIsCurrent() {
    assertThat(Path.of("../docs/rules.md"))
        .as("run: bin/perl-customs explain --all > docs/rules.md")
        .usingCharset(UTF_8)
        .hasContent(run("explain", "--all").out());
  }

  @Test
  void completionKnowsCommandsOptionsAndCodes() {
    assertThat(run("completion").out())
        .contains("complete -F", "imports", "--unsafe-fixes", "unused-import");
  }

  @Test
  void theExampleProjectHasOneFindingOfEachSeverity() {
    folder = Path.of("../test-fixtures/bookshop").toAbsolutePath().normalize();
    assertThat(findings())
        .containsExactly(
            "bin/inventory missing-import",
            "bin/receipt unknown-export",
            "lib/Bookshop/Stock.pm unused-import");
  }

  @Test
  void importsSaysThatPerlRefusesAStatement() {
    given("use Shop qw(totl);\n");
    assertThat(run("imports", "main.pl").out())
        .contains("perl refuses this: ", "totl")
        .doesNotContain("perhaps more");
  }

  @Test
  void importsTakesNoSigilForANewName() {
    given(
        """
        use Win32::TieRegistry;
        #- lib/Win32/TieRegistry.pm
        package Win32::TieRegistry;
        our $Registry;
        sub import { *{caller() . '::Registry'} = \\$Registry }
        1;
        """);
    assertThat(run("imports", "main.pl").out()).contains("$Registry").doesNotContain("renames");
  }

  @Test
  void listingsSayWhatTheyAssume() {
    given("use Path::Tiny qw(path);\n");
    for (List<String> command :
        List.of(List.of("imports", "main.pl"), List.of("exports", "Path::Tiny"))) {
      assertThat(run(command.get(0), command.get(1), "--no-system-inc").out())
          .contains("This assumes Path::Tiny", " path");
      assertThat(run(command.get(0), command.get(1), "--no-system-inc", "--format=json").out())
          .contains("\"assumes\": \"Path::Tiny ");
    }
  }
}
