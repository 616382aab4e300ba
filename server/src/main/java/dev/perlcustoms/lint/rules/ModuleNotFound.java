package dev.perlcustoms.lint.rules;

import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;

final class ModuleNotFound extends ProblemRule {
  ModuleNotFound() {
    super(
        Problem.Kind.MODULE_NOT_FOUND,
        Severity.ERROR,
        """
        A `use` line names a module that is not on the search path.

        Perl stops with "Can't locate ... in @INC". The message says where we looked.

        ```perl
        use List::Utils qw(first);    # the module is List::Util
        ```

        Install the module, or name its folder with `-I` or with `includePaths` in
        `perl-customs.toml`. Replacing the name with a near one is an unsafe fix.
        """);
  }
}
