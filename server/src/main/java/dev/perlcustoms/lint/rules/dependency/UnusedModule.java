package dev.perlcustoms.lint.rules.dependency;

import dev.perlcustoms.deps.IdleUses;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.edit.Layout;
import dev.perlcustoms.facts.Assumption;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import java.util.List;
import java.util.function.Consumer;

final class UnusedModule extends Rule {
  UnusedModule() {
    super(
        "unused-module",
        Severity.HINT,
        """
        A `use` line loads a module from which nothing is imported, called or inherited.

        ```perl
        use Data::Dumper;    # Dumper is never called
        use Carp ();         # nor is any Carp::croak
        ```

        A line stays if the module's name stands anywhere in the file's code or strings, or if this \
        or another file or template of the project counts on it to load a package. So do pragmas, plugins, \
        lines that ask for a version, and modules that do more as they load than define their own \
        packages. Names that are written in a list are left to `unused-import`.

        Deleting the line is an unsafe fix: a user of your module, or a configuration file, may \
        count on it.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    for (ImportStatement use : IdleUses.in(file)) {
      Assumption assumed = use.assumption();
      Edit deletion = new Layout(file.source()).delete(use.syntax().start(), use.syntax().end());
      report.accept(
          finding(
                  file.span(use.syntax().module()),
                  use.module()
                      + " is loaded but never used."
                      + (assumed == null ? "" : " " + assumed.note()))
              .about(use.module())
              .tagged(Finding.Tag.UNUSED)
              .withFix(Fix.unsafe("Remove `use " + use.module() + "`", List.of(deletion))));
    }
  }
}
