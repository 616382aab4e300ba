package dev.perlcustoms.lint.rules;

import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;

final class NoEffectImport extends ProblemRule {
  NoEffectImport() {
    super(
        Problem.Kind.NO_EFFECT_IMPORT,
        Severity.WARNING,
        """
        Part of an import list does nothing, and perl does not say so.

        That is a pattern or negation that matches nothing, a list for a module that has no
        `import`, or an unknown name given to Xporter.

        ```perl
        use POSIX qw(/^sig_/);        # no name starts like this
        use File::Spec qw(catfile);   # a class: File::Spec::Functions exports catfile
        ```
        """);
  }
}
