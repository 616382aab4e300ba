package dev.perlcustoms.lint.rules;

import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;

final class VersionTooLow extends ProblemRule {
  VersionTooLow() {
    super(
        Problem.Kind.VERSION_TOO_LOW,
        Severity.ERROR,
        """
        A `use` line asks for a newer version of a module than the one that is found.

        Perl refuses to compile the file, as it does when the module has no `$VERSION` at all.

        ```perl
        use List::Util 99 qw(first);
        ```

        Upgrade the module, or check that an older copy is not earlier on the search path.
        """);
  }
}
