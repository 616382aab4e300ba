package dev.perlcustoms.lint.rules;

import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.lint.Suppressions;
import java.util.function.Consumer;

final class UnusedSuppression extends Rule {
  UnusedSuppression() {
    super(
        "unused-suppression",
        Severity.HINT,
        """
        A `## no customs` comment silences nothing, or names a rule that does not exist.

        A stale comment would hide the next real mistake on its line.

        ```perl
        use List::Util qw(first);    ## no customs (unused-import)
        print first { $_ } @ARGV;
        ```
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    for (Suppressions.Suppression idle : file.suppressions().idle()) {
      String code = idle.code();
      if (code != null && !code.equals(code())) {
        String reason =
            Rules.codes().contains(code)
                ? "nothing here is reported as %s.".formatted(code)
                : Rules.describeUnknown(code);
        report.accept(
            finding(idle.written(), "This silences nothing: " + reason)
                .about(code)
                .tagged(Finding.Tag.UNUSED));
      }
    }
  }
}
