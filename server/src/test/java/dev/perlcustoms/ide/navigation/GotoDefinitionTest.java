package dev.perlcustoms.ide.navigation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.ide.EditorFixture;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GotoDefinitionTest {
  @TempDir Path root;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " leads to ",
      quoteCharacter = '§',
      textBlock =
          """
          use Sh<|>op; leads to lib/Shop.pm:1 Shop
          require Sh<|>op; leads to lib/Shop.pm:1 Shop
          use parent 'Sh<|>op'; leads to lib/Shop.pm:1 Shop
          use Shop; Sh<|>op::secret(); leads to lib/Shop.pm:1 Shop
          use Shop qw(to<|>tal); leads to lib/Shop.pm:9 total
          use Shop qw(:money !&ta<|>x); leads to lib/Shop.pm:11 tax
          use Shop qw(sec<|>ret); leads to lib/Shop.pm:12 secret
          use Shop qw(<|>:money); leads to lib/Shop.pm:6 money
          use Shop qw(/^to<|>/); leads to lib/Shop.pm:9 total
          use Shop; greet<|>; leads to lib/Shop.pm:8 greet
          use Shop ':money'; print "@{[ ta<|>x(1) ]}"; leads to lib/Shop.pm:11 tax
          use Shop; Shop->sec<|>ret; leads to lib/Shop.pm:12 secret
          use Shop; Shop->can('sec<|>ret'); leads to lib/Shop.pm:12 secret
          sub later { Shop::sec<|>ret() } leads to lib/Shop.pm:12 secret
          require Shop; Shop->import('to<|>tal'); leads to lib/Shop.pm:9 total
          use Tools frobnicate => { -as => 'frob' }; fr<|>ob(); leads to lib/Tools.pm:5 frobnicate
          use Tools frobnicate => { -as => 'fr<|>ob' }; leads to lib/Tools.pm:5 frobnicate
          use Tools -shiny => { -prefix => 'my_' }; my_pol<|>ish(); leads to lib/Tools.pm:6 polish
          use Tools 'polish'; pol<|>ish(); no Tools 'polish'; leads to lib/Tools.pm:6 polish
          use Shop 'total'; if (to<|>tal(1, leads to lib/Shop.pm:9 total
          use Shop qw(to<|>tal ta leads to lib/Shop.pm:9 total
          """)
  void findsTheDefinition(String code, String target) {
    assertThat(definitions(code + "\n")).containsExactly(target);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "use Shop 'total'; $h{to<|>tal};",
        "use Shop 'total'; package Other; to<|>tal();",
        "use Shop 'total'; # to<|>tal",
        "use No::Such::Mod<|>ule;"
      })
  void findsNothing(String code) {
    assertThat(definitions(code)).isEmpty();
  }

  @Test
  void findsALexical() {
    assertThat(definitions("use Shop '$RATE';\nmy $RATE;\nprint \"$RA<|>TE\";"))
        .containsExactly("main.pl:2 RATE");
    assertThat(definitions("use v5.36;\nsub f (@all) {\n<|>$all[0] }"))
        .containsExactly("main.pl:2 all");
    assertThat(definitions("use Shop 'tax';\nmy sub tax {}\nta<|>x();"))
        .containsExactly("main.pl:2 tax");
  }

  @Test
  void findsAnImportedVariable() {
    assertThat(definitions("use Shop '$RATE'; print \"<|>$RATE\";"))
        .singleElement()
        .asString()
        .startsWith("lib/Shop.pm:7");
  }

  @Test
  void followsReExportsAndAliases() {
    String workspace =
        """
        use Mall 'sum';
        su<|>m(1, 2);
        #- lib/Mall.pm
        package Mall;
        use Shop 'total';
        use Exporter 'import';
        our @EXPORT_OK = qw(sum);
        *sum = \\&total;
        1;
        """;
    assertThat(definitions(workspace)).containsExactly("lib/Shop.pm:9 total");
  }

  @Test
  void findsARequiredFile() {
    assertThat(definitions("require 'cho<|>res.pl';\n#- lib/chores.pl\n1;\n"))
        .containsExactly("lib/chores.pl:1");
  }

  @Test
  void linksWhatIsLoaded() {
    EditorFixture fixture =
        EditorFixture.of(root, "use Shop;\nuse Missing;\nrequire Tools;\nShop->secret;\n");
    assertThat(GotoDefinition.links(fixture.codebase(), fixture.file()))
        .map(link -> fixture.show(link.span()) + " " + root.relativize(link.target()))
        .containsExactly("main.pl:1 Shop lib/Shop.pm", "main.pl:3 Tools lib/Tools.pm");
  }

  private List<String> definitions(String workspace) {
    EditorFixture fixture = EditorFixture.of(root, workspace);
    return fixture.ask(GotoDefinition::at).map(jump -> fixture.show(jump.to())).orElse(List.of());
  }
}
