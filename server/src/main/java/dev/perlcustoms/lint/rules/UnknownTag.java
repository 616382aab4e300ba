package dev.perlcustoms.lint.rules;

import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;

final class UnknownTag extends ProblemRule {
  UnknownTag() {
    super(
        Problem.Kind.UNKNOWN_TAG,
        Severity.ERROR,
        """
        An import list asks for a tag that the module does not have.

        Exporter dies. Exporter::Tiny silently takes the tag for an option and imports nothing
        for it, so there it is a warning.

        ```perl
        use Fcntl qw(:flocks);    # :flock
        ```

        Replacing the tag with a near one is an unsafe fix.
        """);
  }
}
