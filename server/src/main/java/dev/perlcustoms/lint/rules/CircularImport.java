package dev.perlcustoms.lint.rules;

import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;

final class CircularImport extends ProblemRule {
  CircularImport() {
    super(
        Problem.Kind.CIRCULAR_IMPORT,
        Severity.WARNING,
        """
        Modules use each other, so that one sees the other's export lists before they are assigned.

        `use` runs while a file is compiled, and `our @EXPORT_OK = ...` only after that. What the
        second module gets then depends on which of them a program loads first. The message names
        the cycle.

        ```perl
        package Shop;
        use Till qw(ring);    # Till says: use Shop qw(total);
        our @EXPORT_OK = qw(total);
        ```

        Move the shared subs to a third module, or assign the lists in a `BEGIN` block above the
        `use` line.
        """);
  }
}
