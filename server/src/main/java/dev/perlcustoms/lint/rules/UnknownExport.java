package dev.perlcustoms.lint.rules;

import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;

final class UnknownExport extends ProblemRule {
  UnknownExport() {
    super(
        Problem.Kind.UNKNOWN_EXPORT,
        Severity.ERROR,
        """
        An import list asks for a name that the module does not offer.

        The exporter dies while the file is compiled. The name may be misspelt, lack its sigil,
        or be defined in the module but missing from its export lists.

        ```perl
        use List::Util qw(frist);    # first
        ```

        Replacing the name with a near one is an unsafe fix.
        """);
  }
}
