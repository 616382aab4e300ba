package dev.perlcustoms.lint.rules;

import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.usage.Guard;
import dev.perlcustoms.usage.Usage;
import java.util.List;
import java.util.function.Consumer;

final class ModuleNotFound extends ProblemRule {
  ModuleNotFound() {
    super(
        Problem.Kind.MODULE_NOT_FOUND,
        Severity.ERROR,
        """
        A `use` or `require` names a module that is not on the search path.

        Perl stops with "Can't locate ... in @INC". The message says where we looked.

        ```perl
        use List::Utils qw(first);    # the module is List::Util
        ```

        A `require` is not reported in an `eval` or under a condition. It is a warning, or a hint if it
        stands in a sub and is not nearly the name of a module that exists,
        since that is how optional modules are loaded.

        Install the module, or name its folder with `-I` or with `includePaths` in
        `perl-customs.toml`. Replacing the name with a near one is an unsafe fix.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    super.check(file, report);
    for (Usage usage : file.usages().all()) {
      if (usage.kind() == Usage.Kind.REQUIRE
          && usage.site().guard() == Guard.NONE
          && isAbsent(file, usage.fullName())) {
        String module = usage.fullName();
        List<String> near = file.resolver().packagesNear(module);
        boolean expected = !usage.site().inSub() || !near.isEmpty();
        report.accept(
            Guesses.add(
                finding(file.span(usage), "Cannot find %s.".formatted(module))
                    .about(module)
                    .withSeverity(expected ? Severity.WARNING : Severity.HINT),
                near));
      }
    }
  }

  private static boolean isAbsent(CheckedFile file, String module) {
    return file.project().snapshot().locate(module, file.analysis().searchPath()).isEmpty()
        && !file.resolver().packages().exists(module)
        && file.problems().noneMatch(problem -> module.equals(problem.symbol()))
        && file.project().loadGraph().declaring(module).isEmpty()
        && !RunTimeLoads.mayFind(file, ModuleName.of(module).key());
  }
}
