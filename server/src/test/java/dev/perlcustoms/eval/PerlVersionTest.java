package dev.perlcustoms.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.testing.ProjectText;
import dev.perlcustoms.testing.TinyWorkspace;
import dev.perlcustoms.testing.TinyWorkspace.Machine;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PerlVersionTest {
  @TempDir Path root;

  private FileAnalysis analyze(String project) {
    TinyWorkspace workspace = new TinyWorkspace(root);
    new ProjectText(project).writeTo(root);
    return workspace.analyze(workspace.open(Machine.AS_IT_IS), "main.pl");
  }

  @Test
  void aFileForANewerPerlGetsOneFindingInPlaceOfErrorsAboutCoreModules() {
    List<Problem> problems =
        TinyWorkspace.problems(analyze("use v5.98; use List::Util 99; use Carp 99;"));
    assertThat(problems).extracting(Problem::kind).containsExactly(Problem.Kind.PERL_TOO_OLD);
    assertThat(problems.get(0).message()).contains("5.98.0", "--perl");
  }

  @Test
  void aModuleOfTheProjectsPerlIsMissedOnlyForPerlsAge() {
    TinyWorkspace workspace = new TinyWorkspace(root);
    workspace.write("main.pl", "use source::encoding 'ascii'; use Carp 99;");
    Snapshot installed = workspace.open(Machine.AS_IT_IS);
    Snapshot newer = installed.withSettings(installed.settings().withPerlVersion("5.98.0"));
    assertThat(TinyWorkspace.problems(workspace.analyze(newer, "main.pl")))
        .extracting(Problem::kind, problem -> problem.span().text())
        .containsExactly(tuple(Problem.Kind.PERL_TOO_OLD, "source::encoding"));
  }

  @Test
  void aNameThatAnOldCoreModuleLacksIsOnlyAWarning() {
    assertThat(TinyWorkspace.problems(analyze("use v5.98; use List::Util 'yet_to_come';")))
        .extracting(Problem::kind, Problem::severity)
        .containsExactlyInAnyOrder(
            tuple(Problem.Kind.PERL_TOO_OLD, Severity.WARNING),
            tuple(Problem.Kind.UNKNOWN_EXPORT, Severity.WARNING));
    assertThat(TinyWorkspace.problems(analyze("use v5.40; use builtin 'nope'; use parent 'Nope';")))
        .filteredOn(problem -> problem.severity() == Severity.ERROR)
        .hasSize(2);
  }

  @Test
  void aFilesVersionDecidesWhatPerlHas() {
    String probe =
        " our @GOT = ($] >= 5.098 ? 'new' : 'old', main->can('import') ? 'import' : ());";
    assertThat(analyze("use v5.98;" + probe).symbols().array("main", "GOT").texts())
        .containsExactly("new", "import");
    assertThat(analyze("use v5.10;" + probe).symbols().array("main", "GOT").texts())
        .startsWith("old");
  }

  @Test
  void aClassChecksItsParentsVersion() {
    assertThat(
            TinyWorkspace.problems(
                analyze("use feature 'class'; class Shape 1.0 {} class Circle :isa(Shape 2.0) {}")))
        .extracting(Problem::kind)
        .containsExactly(Problem.Kind.VERSION_TOO_LOW);
  }

  @Test
  void moduleTrueNeedsNoTrueValue() {
    assertThat(
            TinyWorkspace.problems(
                analyze(
                    """
        use Modern;
        #- lib/Modern.pm
        package Modern; use v5.38; sub only { }
        """)))
        .extracting(Problem::kind)
        .doesNotContain(Problem.Kind.IMPORT_DIES);
  }
}
