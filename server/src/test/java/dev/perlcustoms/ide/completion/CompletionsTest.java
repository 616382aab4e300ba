package dev.perlcustoms.ide.completion;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.EditorFixture;
import dev.perlcustoms.ide.KeptFindings;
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
        "use Shop qw/\n  total\n  <|>\n/;",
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
    assertThat(labels("use Shop qw(:money $RATE);\n<|>"))
        .contains("total", "tax")
        .doesNotContain("greet", "$RATE");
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
    assertThat(labels("sub frobnicate {}\nfrobn<|>")).containsExactly("frobnicate");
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
        "sub tot<|>",
        "my $tot<|>",
        "my ($x, @tot<|>",
        "use v5.36; sub f ($tot<|>) {}",
        "s/a/b/g<|>",
        "print <<E<|>",
        "if (-d<|>",
        "my %h = (a =><|>",
        "$x ? 1 :<|>",
        "$x %<|>",
        "/a$<|>/",
        "print \"\\$a<|>\";",
        "print 1<|>",
        "use Tools qw<|>",
        "\n=pod\n\ntot<|>\n"
      })
  void staysQuiet(String code) {
    assertThat(labels("use Shop 'total';\n" + code)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "return",
        "my",
        "die",
        "sub",
        "else",
        "x",
        "s",
        "total",
        "frobnicate",
        "parse",
        "item",
        "foo(par",
        "$h{par",
        "$count",
        "$a",
        "Shop",
        "Shop::tot_up"
      })
  void theFirstOfferLeavesACompleteWordAsItIs(String code) {
    Completion.Choices choices =
        choices(
            EditorFixture.of(
                root,
                "sub parse_line {} sub items {} sub diet {} $h{parts} = $counter = $args;\n"
                    + code
                    + "<|>"));
    assertThat(choices.items().stream().limit(1))
        .allMatch(first -> first.text().equals(choices.word().text()) && first.addImport() == null);
  }

  @Test
  void putsPerlsWordsThenWhatIsInScopeBeforeNewImports() {
    assertThat(
            labels(
                """
                use Shop 'greet';
                sub grow {}
                gr<|>
                #- lib/Grim.pm
                package Grim;
                use Exporter 'import';
                our @EXPORT_OK = qw(grin GRIM);
                sub grin {} sub GRIM {}
                """))
        .containsExactly("grep", "greet", "grow", "grin");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"print $re<|>;\n} }", "if ($re<|>", "foo(1, [ $re<|>\n} }", "print \"a $re<|>"})
  void offersTheVariablesInScopeNearestFirst(String code) {
    assertThat(
            labels(
                "use v5.36; our $region; { my $retired } my %rest;\n"
                    + "sub f ($request) { state @recent;\n"
                    + "for my $record (1) {\n"
                    + code))
        .containsExactly("$record", "@recent", "$request", "%rest", "$region");
  }

  @Test
  void letsTheEditorNarrowAListOnlyIfAnyOfItMayBeSelected() {
    assertThat(choices(EditorFixture.of(root, "use strict; my ($self, $selves); $se<|>")).partial())
        .isFalse();
    assertThat(choices(EditorFixture.of(root, "use strict; my $RAW; $RA<|>")).partial()).isTrue();
  }

  @Test
  void offersWhatOnlyTheCatalogueKnowsLast() {
    assertThat(
            choices(EditorFixture.of(root, "use Path::Ti<|>\n#- lib/Path/Tidy.pm\n1;\n")).items())
        .map(item -> item.label() + " " + item.origin())
        .startsWith("Path::Tidy ")
        .contains("Path::Tiny not installed");
  }

  @Test
  void offersTheKeysThatTheFileHas() {
    assertThat(labels("my %h = (colour => 1); $h{'column'}; $h{col<|>}"))
        .containsExactly("col", "column", "colour");
  }

  @Test
  void leavesPerlItselfToAnotherServerOnRequest() {
    EditorFixture fixture = EditorFixture.of(root, "sub prize {}\npri<|>");
    Codebase plain =
        Codebase.open(
            fixture.codebase().projects().settings(),
            new Codebase.Options(
                ImmutableMap.of(), /* generalFeatures= */ false, KeptFindings.NONE));
    assertThat(choices(fixture).items()).map(Completion::label).contains("print", "prize");
    assertThat(Completions.at(plain, KnownExports::new, fixture.file(), fixture.offset()).items())
        .map(Completion::label)
        .containsExactly("prize");
  }

  @Test
  void loadsAClassThatItCompletes() {
    assertThat(accept("use strict;\nToo<|>->new;", "Tools"))
        .isEqualTo("use strict;\nuse Tools ();\nTools->new;");
    assertThat(accept("use Tools;\nToo<|>->new;", "Tools")).isEqualTo("use Tools;\nTools->new;");
  }

  @Test
  void listsAPackagesPublicSubsFirst() {
    assertThat(
            labels(
                """
                Deep::<|>
                #- lib/Deep.pm
                package Deep;
                use Shop 'tax';
                sub _hidden {} sub shown {}
                #- lib/Deep/Down.pm
                package Deep::Down;
                """))
        .containsExactly("shown", "_hidden", "Deep::Down");
    assertThat(accept("print $Shop::RA<|>", "$RATE")).isEqualTo("print $Shop::RATE");
  }

  @Test
  void offersAnEmptyModuleItsPackageLine() {
    assertThat(labels("#- lib/Shop/Till.pm\npa<|>")).first().isEqualTo("package Shop::Till;");
    assertThat(labels("#- lib/Shop/Till.pm\npackage <|>")).containsExactly("Shop::Till");
  }

  @Test
  void describesAnItemOnRequest() {
    EditorFixture fixture = EditorFixture.of(root, "tot<|>");
    Completion.Subject total = item(choices(fixture), "total").subject();
    Descriptions.Description description =
        Descriptions.of(fixture.codebase(), fixture.file(), total);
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
        .filter(item -> item.label().equals(label) && item.kind() != Completion.Kind.WORD)
        .findFirst()
        .orElseThrow();
  }

  private static Completion.Choices choices(EditorFixture fixture) {
    KnownExports catalog = new KnownExports();
    fixture.codebase().files().forEach(file -> catalog.read(fixture.codebase(), file));
    return Completions.at(fixture.codebase(), () -> catalog, fixture.file(), fixture.offset());
  }
}
