package dev.perlcustoms.lint.rules.dependency;

import dev.perlcustoms.deps.Status;
import dev.perlcustoms.deps.Verdict;

final class UndeclaredDependency extends DeclarationRule {
  UndeclaredDependency() {
    super(
        "undeclared-dependency",
        Status.UNDECLARED,
        """
        The code loads a module that the project's manifest does not declare.

        It works where the module happens to be installed, and fails on a new machine.

        ```perl
        use Path::Tiny;    # and cpanfile has no: requires 'Path::Tiny';
        ```

        One module of a distribution declares the others. A module that is loaded under an `eval` \
        or a condition need not be declared. A project with no manifest gets no hints; \
        [`deps`](dependencies.md) writes one.

        The fix adds a line to `cpanfile`, in the file's phase. It is safe if the module is \
        installed and the cpanfile is not generated.
        """);
  }

  @Override
  String message(Verdict verdict, String manifestName) {
    return "%s is not declared. Add it to %s, in the %s phase."
        .formatted(verdict.use().module(), manifestName, verdict.phase().word());
  }
}
