package dev.perlcustoms.lint.rules.dependency;

import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.deps.Status;
import dev.perlcustoms.deps.Verdict;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.lint.CheckedFile;
import java.util.Optional;

final class NonCoreDependency extends DeclarationRule {
  /** Parts of perl itself, which nobody can install. */
  private static final ImmutableSet<String> BUILT_IN =
      ImmutableSet.of(
          "feature", "mro", "builtin", "overloading", "deprecate", "arybase", "re", "utf8", "open");

  NonCoreDependency() {
    super(
        "non-core-dependency",
        Status.NOT_CORE,
        """
        An undeclared module comes with some perls, but not with all that the project supports.

        The project's oldest perl lacks it, or the version that is asked for, or a later perl \
        dropped it.

        ```perl
        use parent 'Shop';    # came with 5.10.1, and cpanfile has: requires 'perl', '5.008';
        use CGI;              # dropped in 5.22
        ```

        The oldest perl is the one that the manifest names, or that the file asks for with \
        `use v5.14`. The fix adds a line to `cpanfile`.
        """);
  }

  @Override
  String message(Verdict verdict, String manifestName) {
    String module = verdict.use().module();
    return "%s is not declared, and %s. %s"
        .formatted(
            module,
            verdict.reason(),
            BUILT_IN.contains(module)
                ? "Require a later perl."
                : "Add it to " + manifestName + ".");
  }

  @Override
  Optional<Fix> fix(CheckedFile file, Verdict verdict, CpanfileEdits cpanfile) {
    return BUILT_IN.contains(verdict.use().module())
        ? Optional.empty()
        : super.fix(file, verdict, cpanfile);
  }
}
