package dev.perlcustoms.ide.completion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.ide.EditorFixture;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompletionsTest {
  @TempDir Path root;

  @ParameterizedTest
  @ValueSource(strings = {"use Sho<|>", "require Sho<|>;", "use parent qw(Sho<|>);"})
  void offersModules(String code) {
    assertThat(labels(code)).first().isEqualTo("Shop");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "use Shop qw(total <|>);",
        "use Shop qw(<|> total);",
        "use Shop qw(total <|>\nprint tax(1);\n",
        "use Shop qw/\n  total\n  t<|>\n/;",
        "use Shop 'total', '<|>",
        "use Shop 1.0 ('total', <|>);"
      })
  void offersWhatIsNotYetListed(String code) {
    assertThat(labels(code))
        .contains("tax", "$RATE", "greet", ":money")
        .doesNotContain("total", "secret");
  }

  @Test
  void quotesANameOutsideQuotes() {
    assertThat(accept("use Shop ta<|>;", "tax")).isEqualTo("use Shop 'tax';");
    assertThat(accept("use Shop qw(:mo<|>);", ":money")).isEqualTo("use Shop qw(:money);");
    assertThat(accept("use Shop qw(:money !t<|>);", "tax")).isEqualTo("use Shop qw(:money !tax);");
  }

  @Test
  void offersTheOptionsOfTheExporterAtHand() {
    assertThat(labels("use Tools polish => { -prefix => 'x', <|> };"))
        .contains("-as", "-suffix")
        .doesNotContain("-prefix", "polish");
    assertThat(labels("use Tools { <|> }, 'polish';")).contains("into", "prefix");
    assertThat(labels("use Tools -<|>;")).contains("-shiny", "-all");
    assertThat(labels("use Tools polish => { -as => <|> };")).isEmpty();
    assertThat(labels("use Shop total => { <|> };")).isEmpty();
    assertThat(accept("use Tools polish => { -a<|> };", "-as"))
        .isEqualTo("use Tools polish => { -as =>  };");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "our @EXPORT_OK = qw(one <|>);",
        "our %EXPORT_TAGS = (a => [qw(two)], b => [qw(one <|>)]);",
        "push @EXPORT, 'one', '<|>';"
      })
  void offersOwnSubsInAnExportList(String list) {
    assertThat(
            labels(
                "package Mine;\nuse Exporter 'import';\n"
                    + list
                    + "\nour $X;\nsub one {}\nsub two {}\n"))
        .containsExactly("two", "$X");
  }

  @Test
  void offersImportedNamesInCode() {
    assertThat(labels("use Shop qw(:money $RATE);\n<|>")).containsExactlyInAnyOrder("total", "tax");
    assertThat(accept("use Shop qw($RATE);\nprint \"$RA<|>\";", "$RATE")).endsWith("\"$RATE\";");
  }

  @Test
  void addsTheImportInTheStyleOfTheFile() {
    assertThat(accept("use Shop qw( tax );\ntot<|>", "total"))
        .isEqualTo("use Shop qw( tax total );\ntotal");
    assertThat(accept("use Shop qw( tax );\nfrobn<|>", "frobnicate"))
        .isEqualTo("use Shop qw( tax );\nuse Tools qw( frobnicate );\nfrobnicate");
  }

  @Test
  void offersNoImportThatWouldReplaceAnOwnSub() {
    assertThat(labels("sub frobnicate {}\nfrobn<|>")).isEmpty();
  }

  @Test
  void offersTheSubsOfAPackage() {
    assertThat(accept("Shop::se<|>", "secret")).isEqualTo("Shop::secret");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# use Sh<|>",
        "# tot<|>",
        "print 'tot<|>';",
        "$x->tot<|>",
        "sub tot<|>",
        "\n=pod\n\ntot<|>\n"
      })
  void staysQuiet(String code) {
    assertThat(labels("use Shop 'total';\n" + code)).isEmpty();
  }

  @Test
  void describesAnItemOnRequest() {
    EditorFixture fixture = EditorFixture.of(root, "tot<|>");
    Completion.Subject total = item(choices(fixture), "total").subject();
    Completions.Description description =
        Completions.describe(fixture.codebase(), fixture.file(), total);
    assertThat(description.signature()).isEqualTo("total($price, $count)");
    assertThat(description.documentation().plain()).isEqualTo("Adds it all up.");
  }

  private List<String> labels(String workspace) {
    return choices(EditorFixture.of(root, workspace)).items().stream()
        .map(Completion::label)
        .toList();
  }

  /** The text after choosing an item. */
  private String accept(String workspace, String label) {
    EditorFixture fixture = EditorFixture.of(root, workspace);
    Completion.Choices choices = choices(fixture);
    Completion item = item(choices, label);
    Edit word = Edit.replace(choices.word(), item.text());
    return Edit.apply(
        fixture.source().text(),
        item.addImport() == null ? List.of(word) : List.of(word, item.addImport()));
  }

  private static Completion item(Completion.Choices choices, String label) {
    return choices.items().stream()
        .filter(item -> item.label().equals(label))
        .findFirst()
        .orElseThrow();
  }

  private static Completion.Choices choices(EditorFixture fixture) {
    KnownExports catalog = new KnownExports();
    fixture.codebase().files().forEach(file -> catalog.read(fixture.codebase(), file));
    return Completions.at(fixture.codebase(), () -> catalog, fixture.file(), fixture.offset());
  }
}
