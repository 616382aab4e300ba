package dev.perlcustoms.lint.rules;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import java.util.function.Consumer;

/** A rule whose findings are met during evaluation, where perl itself would meet them. */
abstract class ProblemRule extends Rule {
  private final Problem.Kind kind;

  ProblemRule(Problem.Kind kind, Severity severity, String help) {
    super(kind.code(), severity, help);
    this.kind = kind;
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    file.problems()
        .filter(problem -> problem.kind() == kind && file.holds(problem.span()))
        .map(
            problem ->
                new Finding(
                    code(),
                    problem.severity(),
                    problem.span(),
                    problem.message(),
                    problem.symbol(),
                    problem.related(),
                    null,
                    fixes(file, problem)))
        .forEach(report);
  }

  ImmutableList<Fix> fixes(CheckedFile file, Problem problem) {
    return problem.suggestions().stream()
        .map(meant -> Fix.guess(problem.span(), meant))
        .collect(toImmutableList());
  }
}
