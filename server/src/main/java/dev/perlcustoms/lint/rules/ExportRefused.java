package dev.perlcustoms.lint.rules;

import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;

final class ExportRefused extends ProblemRule {
  ExportRefused() {
    super(
        Problem.Kind.EXPORT_REFUSED,
        Severity.ERROR,
        """
        An import list asks for a name that the module lists but refuses to export.

        The name is in `@EXPORT_FAIL`, and the module's `export_fail` does not let it through.
        Modules do this for what a platform lacks. Exporter dies.

        ```perl
        package Shop;
        our @EXPORT_OK   = qw(total refund);
        our @EXPORT_FAIL = qw(refund);    # use Shop qw(refund) dies
        ```
        """);
  }
}
