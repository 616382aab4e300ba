package dev.perlcustoms.lint.rules.dependency;

import static java.util.Objects.requireNonNull;

import dev.perlcustoms.deps.Status;
import dev.perlcustoms.deps.Verdict;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.manifest.Requirement;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

final class OutdatedDependency extends DeclarationRule {
  OutdatedDependency() {
    super(
        "outdated-dependency",
        Status.OUTDATED,
        """
        A `use` line asks for a later version than the manifest declares.

        An installer keeps an older release that it finds, and perl then refuses it.

        ```perl
        use Path::Tiny 0.125;    # and cpanfile has: requires 'Path::Tiny', '0.100';
        ```

        The fix raises the version in `cpanfile`, unless that is a pin or has an upper bound.
        """);
  }

  @Override
  String message(Verdict verdict, String manifestName) {
    return "%s: %s. Raise the version in %s."
        .formatted(verdict.use().module(), verdict.reason(), manifestName);
  }

  @Override
  Optional<Fix> fix(CheckedFile file, Verdict verdict, CpanfileEdits cpanfile) {
    String module = verdict.use().module();
    String version = requireNonNull(verdict.use().version());
    Optional<Requirement> own =
        verdict.declarations().stream()
            .filter(declared -> declared.module().equals(module))
            .min(Comparator.comparing(Requirement::phase));
    if (own.isEmpty()) {
      return super.fix(file, verdict, cpanfile);
    }
    return cpanfile
        .raise(own.get(), version)
        .map(
            edit ->
                new Fix(
                        "Require %s %s in cpanfile".formatted(module, version),
                        !cpanfile.isGenerated(),
                        List.of())
                    .alsoIn(cpanfile.file(), List.of(edit)));
  }
}
