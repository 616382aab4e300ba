package dev.perlcustoms.lint.rules;

import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;

final class UnimportOptions extends ProblemRule {
  UnimportOptions() {
    super(
        Problem.Kind.UNIMPORT_OPTIONS,
        Severity.WARNING,
        """
        A `no` line gives options to a name.

        Exporter::Tiny warns, and ignores them. Name the sub as it was installed.

        ```perl
        use Shop total => { -as => 'sum' };
        no Shop total => { -as => 'sum' };    # no Shop 'sum';
        ```
        """);
  }
}
