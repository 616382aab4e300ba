package dev.perlcustoms.lint.rules;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.lint.CheckedFile;
import java.util.List;

final class IsaOverwritten extends ProblemRule {
  IsaOverwritten() {
    super(
        Problem.Kind.ISA_OVERWRITTEN,
        Severity.WARNING,
        """
        An assignment to `@ISA` drops parents that the package already had.

        Their methods, `import` among them, are silently lost.

        ```perl
        use parent 'Shop::Base';
        our @ISA = qw(Exporter);    # push our @ISA, qw(Exporter);
        ```

        Adding to the list instead is an unsafe fix, since it changes which methods are found.
        """);
  }

  @Override
  ImmutableList<Fix> fixes(CheckedFile file, Problem problem) {
    return file.topLevel().stream()
        .flatMap(top -> top.assignmentTo('@', "ISA").stream())
        .filter(assign -> file.span(assign).touches(problem.span().start()))
        .filter(assign -> !(assign.target() instanceof Expr.Declare our && our.parenthesized()))
        .map(IsaOverwritten::push)
        .collect(toImmutableList());
  }

  private static Fix push(Expr.Assign assign) {
    return Fix.unsafe(
        "Add to @ISA with push",
        List.of(
            Edit.insert(assign.start(), "push "),
            new Edit(/* start= */ assign.target().end(), /* end= */ assign.value().start(), ", ")));
  }
}
