package dev.perlcustoms.workspace.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.perlcustoms.facts.Assumption;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.testing.ProjectText;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Evaluation with the bundled catalogue, on a machine that has no module at all. */
class AbsentModulesTest {
  @TempDir Path root;

  private FileAnalysis analyze(String text) {
    new ProjectText(text).writeTo(root);
    ImmutableList<Path> stubs = ImmutableList.of(root.resolve("stubs"));
    return Snapshot.open(
            new Settings(ImmutableList.of(root), ImmutableList.of(), stubs, false, null))
        .analyze(root.resolve("main.pl"));
  }

  private ImportStatement lastUse(String text) {
    return Iterables.getLast(analyze(text).statements());
  }

  private static List<String> imported(ImportStatement statement) {
    return statement.imports().stream()
        .map(Import::symbol)
        .filter(Symbol::certain)
        .map(Symbol::name)
        .toList();
  }

  @Test
  void anAbsentModuleIsReportedWithWhatToInstallAndStillImports() {
    ImportStatement use = lastUse("use URI::Escape;");

    assertThat(imported(use))
        .containsExactlyInAnyOrder("uri_escape", "uri_escape_utf8", "uri_unescape");
    assertThat(use.complete()).isTrue();
    assertThat(use.assumption().distribution()).isEqualTo("URI");
    assertThat(use.problems())
        .singleElement()
        .satisfies(
            problem -> {
              assertThat(problem.kind()).isEqualTo(Problem.Kind.MODULE_NOT_FOUND);
              assertThat(problem.message()).contains("cpanm URI::Escape", "liburi-perl");
            });
  }

  @Test
  void eachLineThatNamesItIsReported() {
    ImportStatement use =
        lastUse(
            """
            use Mine;
            use URI::Escape ();
            #- lib/Mine.pm
            package Mine; use URI::Escape; 1;
            """);

    assertThat(use.problems())
        .extracting(Problem::kind)
        .containsExactly(Problem.Kind.MODULE_NOT_FOUND);
  }

  @Test
  void aNearMissIsAWarningThatNamesTheRelease() {
    ImportStatement use = lastUse("use URI::Escape qw(uri_escpae);");

    assertThat(use.problems())
        .filteredOn(problem -> problem.kind() == Problem.Kind.UNKNOWN_EXPORT)
        .singleElement()
        .satisfies(
            problem -> {
              assertThat(problem.severity()).isEqualTo(Severity.WARNING);
              assertThat(problem.suggestions()).contains("uri_escape");
              assertThat(problem.message()).containsPattern("assumes URI::Escape \\d");
            });
  }

  @Test
  void tagsAndRenamingAreFollowed() {
    assertThat(imported(lastUse("use HTTP::Status qw(:constants);"))).contains("HTTP_OK");
    assertThat(imported(lastUse("use List::MoreUtils uniq => {-as => 'distinct_of'};")))
        .containsExactly("distinct_of");
  }

  @Test
  void aListThatCannotBeFollowedLeavesNothingCertain() {
    ImportStatement use = lastUse("use URI::Escape qw(uri_escape !/escape/);");

    assertThat(imported(use)).isEmpty();
    assertThat(use.complete()).isFalse();
  }

  @Test
  void aClassImportsNothingAndItsMethodsAreInherited() {
    SymbolTable symbols =
        analyze("package Mine; use parent 'HTTP::Request'; use HTTP::Response;").symbols();

    assertThat(symbols.whyOpen("Mine")).isEmpty();
    assertThat(symbols.lineage("Mine")).contains("HTTP::Request", "HTTP::Message");
    assertThat(symbols.method("Mine", "decoded_content").orElseThrow().definition().packageName())
        .isEqualTo("HTTP::Message");
    assertThat(symbols.assumptions()).extracting(Assumption::module).contains("HTTP::Response");
  }

  @Test
  void anImportedKeywordMaySetUpAClassInAScript() {
    SymbolTable symbols =
        analyze("package Mine; use MooseX::ClassAttribute; class_has 'size';").symbols();

    assertThat(symbols.whyOpen("Mine")).isPresent();
  }

  @Test
  void anExporterThatShowsNoNameMayOfferAny() {
    assertThat(lastUse("use Wx::Event qw(EVT_MENU);").problems())
        .extracting(Problem::kind)
        .containsExactly(Problem.Kind.MODULE_NOT_FOUND);
  }

  @Test
  void aModuleThatShowsNoSubMayHaveAny() {
    assertThat(analyze("use APR::Base64 ();").symbols().whyOpen("APR::Base64")).isPresent();
  }

  @Test
  void anImportedKeywordStillActsAfterItsPackageIsCleaned() {
    SymbolTable symbols =
        analyze(
                """
                use Mine;
                #- lib/Mine.pm
                package Mine;
                use Moose;
                use MooseX::MethodAttributes;
                extends 'Elsewhere';
                no Moose;
                1;
                """)
            .symbols();

    assertThat(symbols.methodOrder("Mine").reason()).contains("not installed");
  }

  @Test
  void anImportedKeywordMaySetUpItsCaller() {
    SymbolTable symbols =
        analyze(
                """
                use Mine;
                #- lib/Mine.pm
                package Mine; use MooseX::ClassAttribute; class_has 'size'; 1;
                """)
            .symbols();

    assertThat(symbols.whyOpen("Mine")).isPresent();
  }

  @Test
  void aNewerReleaseIsNotAssumed() {
    ImportStatement use = lastUse("use URI::Escape 999 qw(uri_escape_more);");

    assertThat(use.assumption()).isNull();
    assertThat(use.complete()).isFalse();
    assertThat(use.problems())
        .extracting(Problem::kind)
        .containsExactly(Problem.Kind.MODULE_NOT_FOUND);
  }

  @Test
  void norIsOneOfWhoseDistributionAManifestRequiresANewerRelease() {
    String project = "use URI::Escape;\n#- cpanfile\nrequires 'URI', '%s';\n";

    assertThat(lastUse(project.formatted("1.0")).assumption()).isNotNull();
    assertThat(lastUse(project.formatted("999")).assumption()).isNull();
  }

  @Test
  void aGuardedModuleStaysAbsent() {
    assertThat(analyze("BEGIN { eval { require URI::Escape } }").symbols().assumptions()).isEmpty();
  }

  @Test
  void anInstalledModuleOrAStubWins() {
    for (String folder : List.of("lib", "stubs")) {
      ImportStatement use =
          lastUse(
              """
              use URI::Escape;
              #- %s/URI/Escape.pm
              package URI::Escape; use Exporter 'import'; our @EXPORT = 'from_%s'; sub from_%s {} 1;
              """
                  .formatted(folder, folder, folder));

      assertThat(imported(use)).containsExactly("from_" + folder);
      assertThat(use.assumption()).isNull();
    }
  }
}
