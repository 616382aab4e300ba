package dev.perlcustoms.ide.navigation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.ide.EditorFixture;
import dev.perlcustoms.semantics.search.SearchProgress;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FindReferencesTest {
  private static final String CLIENTS =
      """
      #- by_tag.pl
      use Shop ':money';
      total(1, 2);
      #- lib/Mall.pm
      package Mall;
      use Shop 'total';
      use Exporter 'import';
      our @EXPORT = qw(sum);
      *sum = \\&total;
      1;
      #- through_alias.pl
      use Mall;
      sum(1, 2);
      #- unrelated.pl
      sub total { 0 }
      total();
      """;

  @TempDir Path root;

  @Test
  void followsTagsAliasesAndReExportsIntoClosedFiles() {
    EditorFixture fixture = EditorFixture.of(root, "Shop::to<|>tal();\n" + CLIENTS);
    assertThat(everywhere(fixture))
        .map(reference -> fixture.show(reference.span()))
        .containsExactly(
            "by_tag.pl:2 total",
            "lib/Mall.pm:2 total",
            "lib/Mall.pm:4 sum",
            "lib/Mall.pm:5 sum",
            "lib/Mall.pm:5 total",
            "lib/Shop.pm:5 total",
            "lib/Shop.pm:6 total",
            "lib/Shop.pm:9 total",
            "main.pl:1 total",
            "through_alias.pl:2 sum");
  }

  @Test
  void findsTheUsersOfATag() {
    EditorFixture fixture = EditorFixture.of(root, "use Shop ':mo<|>ney';\n" + CLIENTS);
    assertThat(everywhere(fixture))
        .map(reference -> fixture.show(reference.span()))
        .containsExactly("by_tag.pl:1 money", "lib/Shop.pm:6 money", "main.pl:1 money");
  }

  @Test
  void highlightsBothNamesOfARenamedImport() {
    EditorFixture fixture =
        EditorFixture.of(
            root, "use Tools frobnicate => { -as => 'frob' };\nfr<|>ob();\n$h{frob};\n");
    assertThat(fixture.ask(FindReferences::inFile))
        .map(reference -> fixture.show(reference.span()))
        .containsExactly("main.pl:1 frobnicate", "main.pl:1 frob", "main.pl:2 frob");
  }

  @Test
  void highlightsALexicalButNotOneThatShadowsIt() {
    EditorFixture fixture =
        EditorFixture.of(
            root,
            "my %s<|>een;\n$seen{a}++;\n{ my %seen; $seen{b} }\nprint \"@seen{1}\", $seen;\n");
    assertThat(fixture.ask(FindReferences::inFile))
        .map(reference -> reference.span().line() + " " + reference.defines())
        .containsExactly("1 true", "2 false", "4 false");
  }

  @Test
  void countsTheImportersOfEachExportedSub() {
    EditorFixture fixture = EditorFixture.of(root, CLIENTS);
    assertThat(Importers.of(fixture.codebase(), root.resolve("lib/Shop.pm")))
        .map(sub -> sub.name().text() + " " + fixture.show(sub.importers()))
        .containsExactly(
            "greet []",
            "total [by_tag.pl:1 :money, lib/Mall.pm:2 total, through_alias.pl:1 Mall]",
            "tax [by_tag.pl:1 :money]");
  }

  private static List<FindReferences.Reference> everywhere(EditorFixture fixture) {
    return FindReferences.inWorkspace(
        fixture.codebase(), fixture.file(), fixture.offset(), SearchProgress.NONE);
  }
}
