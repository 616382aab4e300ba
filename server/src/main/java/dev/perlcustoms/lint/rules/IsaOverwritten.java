package dev.perlcustoms.lint.rules;

import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;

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
}
