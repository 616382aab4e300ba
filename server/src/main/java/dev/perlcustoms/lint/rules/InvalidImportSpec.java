package dev.perlcustoms.lint.rules;

import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;

final class InvalidImportSpec extends ProblemRule {
  InvalidImportSpec() {
    super(
        Problem.Kind.INVALID_IMPORT_SPEC,
        Severity.ERROR,
        """
        An import list is written in a form that the module's exporter does not take.

        It is an error where perl dies, and a warning where the form is silently ignored.

        ```perl
        use List::Util qw(first, max);                # a comma in qw() is part of the name
        use POSIX qr/^SIG/;                           # Exporter wants the string '/^SIG/'
        use List::Util first => { -as => 'find' };    # Exporter cannot rename
        use Shop ':all' => { prefix => 'shop_' };     # -prefix after a name or tag,
        use Shop { -prefix => 'shop_' }, ':all';      # and prefix before the list
        ```

        Where the right form is plain, writing it is an unsafe fix.
        """);
  }
}
