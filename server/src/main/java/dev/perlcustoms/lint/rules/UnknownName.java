package dev.perlcustoms.lint.rules;

import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.project.Namespaces;
import dev.perlcustoms.semantics.resolve.Resolution;
import dev.perlcustoms.usage.Guard;
import dev.perlcustoms.usage.Usage;
import java.util.function.Consumer;

final class UnknownName extends Rule {
  UnknownName() {
    super(
        "unknown-name",
        Severity.WARNING,
        """
        A full name asks a package for a sub or variable that it does not have.

        Perl compiles the call, and dies with "Undefined subroutine" when it is reached. A misspelt
        variable is simply a new one, so setting it does nothing.

        ```perl
        Carp::Confess('no rate');        # Carp::confess
        $Data::Dumper::Sortkey = 1;      # Sortkeys
        ```

        A variable is reported only if it is nearly one of that package's. A call in an `eval` may be
        meant for another version or platform, so there it has to be plainly a slip. Replacing the name
        with a near one is an unsafe fix.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    for (Usage usage : file.usages().all()) {
      if (usage.isQualified() && isJudged(usage)) {
        file.absence(file.resolver().resolve(usage))
            .filter(
                absent ->
                    usage.site().guard() != Guard.TRAP
                        || absent.evidence() == Resolution.Evidence.SLIP)
            .ifPresent(
                absent -> {
                  String message =
                      "%s has no %s \"%s\"."
                          .formatted(
                              absent.searched(),
                              usage.sigil() == '&' ? "sub" : "variable",
                              usage.symbol());
                  report.accept(
                      Guesses.assuming(
                          Guesses.add(
                              finding(file.source().span(usage.nameStart(), usage.end()), message)
                                  .about(usage.symbol()),
                              absent.near()),
                          file.resolver().packages().assumptionAbout(absent.searched())));
                });
      }
    }
  }

  private static boolean isJudged(Usage usage) {
    return usage.needsSub()
        || (usage.kind() == Usage.Kind.VARIABLE && !Namespaces.isBuiltIn(usage.owner()));
  }
}
