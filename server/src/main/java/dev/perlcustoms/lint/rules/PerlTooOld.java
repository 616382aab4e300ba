package dev.perlcustoms.lint.rules;

import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.source.SourceFile;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

final class PerlTooOld extends ProblemRule {
  PerlTooOld() {
    super(
        Problem.Kind.PERL_TOO_OLD,
        Severity.WARNING,
        """
        The code needs a newer perl than the one that was asked for its modules.

        The need comes from `use v5.40`, the manifest or `perlVersion`. It is reported once, in the
        first file that shows it, in the place of each core module that this perl lacks or has too old.

        ```perl
        use v5.40;    # under perl 5.36
        ```

        Name the right perl with `--perl`, or with `perlPath` in the editor.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    super.check(
        file,
        finding -> {
          if (!isReportedEarlier(file, finding.symbol())) {
            report.accept(finding);
          }
        });
  }

  private static boolean isReportedEarlier(CheckedFile file, @Nullable String version) {
    Project project = file.project();
    return project
        .files()
        .map(SourceFile::path)
        .filter(other -> other.compareTo(file.source().path()) < 0)
        .sorted()
        .flatMap(other -> project.snapshot().analyze(other).problems().stream())
        .anyMatch(
            problem ->
                problem.kind() == Problem.Kind.PERL_TOO_OLD
                    && Objects.equals(problem.symbol(), version));
  }
}
