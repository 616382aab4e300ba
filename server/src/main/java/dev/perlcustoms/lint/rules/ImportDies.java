package dev.perlcustoms.lint.rules;

import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;

final class ImportDies extends ProblemRule {
  ImportDies() {
    super(
        Problem.Kind.IMPORT_DIES,
        Severity.ERROR,
        """
        A module's own `import` dies on the arguments that it is given, or the module ends in a false value.

        It is reported only where evaluation reaches the `die` or `croak` for certain. The
        message is the module's.

        ```perl
        package Shop;
        sub import { die "Shop needs a currency" if @_ < 2 }    # use Shop; dies
        ```
        """);
  }
}
