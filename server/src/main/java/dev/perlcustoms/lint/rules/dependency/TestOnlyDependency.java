package dev.perlcustoms.lint.rules.dependency;

import dev.perlcustoms.deps.Status;
import dev.perlcustoms.deps.Verdict;

final class TestOnlyDependency extends DeclarationRule {
  TestOnlyDependency() {
    super(
        "test-only-dependency",
        Status.TEST_ONLY,
        """
        A module is needed at run time, but declared only for tests, the build or authors.

        The tests pass, and an installation with `--notest` fails.

        ```perl
        on test => sub { requires 'Path::Tiny' };    # but lib/Shop.pm uses it
        ```

        The fix declares it for run time too, in `cpanfile`.
        """);
  }

  @Override
  String message(Verdict verdict, String manifestName) {
    return "%s is used at run time, but %s.".formatted(verdict.use().module(), verdict.reason());
  }
}
