package dev.perlcustoms.lint.rules;

import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;

final class AsOnTag extends ProblemRule {
  AsOnTag() {
    super(
        Problem.Kind.AS_ON_TAG,
        Severity.ERROR,
        """
        A tag is given one new name with `-as`.

        A tag stands for several subs, and they cannot share a name.

        ```perl
        use Shop ':prices' => { -as => 'price' };
        ```

        Rename them together with `-prefix` or `-suffix`, or list each with its own `-as`.
        """);
  }
}
