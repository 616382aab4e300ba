package dev.perlcustoms.lint.rules.dependency;

import dev.perlcustoms.deps.ModuleUse;
import dev.perlcustoms.deps.Status;
import dev.perlcustoms.deps.Verdict;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.manifest.Manifests;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** A rule that reports the uses with one {@link Status}, in a project that has a manifest. */
abstract class DeclarationRule extends Rule {
  private final Status status;

  DeclarationRule(String code, Status status, String help) {
    super(code, Severity.HINT, help);
    this.status = status;
  }

  abstract String message(Verdict verdict, String manifestName);

  /** The fix for a finding, if there is one. */
  Optional<Fix> fix(CheckedFile file, Verdict verdict, CpanfileEdits cpanfile) {
    ModuleUse use = verdict.use();
    // A misspelt or private name in the cpanfile would break its installation.
    boolean exists =
        file.project().snapshot().locate(use.module(), file.analysis().searchPath()).isPresent();
    String title = "Add %s to cpanfile".formatted(use.module());
    return Optional.of(
        new Fix(title, exists && !cpanfile.isGenerated(), List.of())
            .alsoIn(
                cpanfile.file(),
                List.of(cpanfile.add(use.module(), use.version(), verdict.phase()))));
  }

  @Override
  protected final void check(CheckedFile file, Consumer<Finding> report) {
    FileVerdicts judged = FileVerdicts.of(file);
    Set<String> reported = new HashSet<>();
    for (Verdict verdict : judged.verdicts()) {
      if (verdict.status() == status && reported.add(verdict.use().module())) {
        Manifests manifests = judged.manifests();
        report.accept(
            finding(verdict.use().span(), message(verdict, manifests.all().get(0).fileName()))
                .about(verdict.use().module())
                .seeAlso(
                    verdict.declarations().isEmpty() ? null : verdict.declarations().get(0).span(),
                    "It is declared here")
                .withFixes(
                    CpanfileEdits.of(manifests)
                        .flatMap(cpanfile -> fix(file, verdict, cpanfile))
                        .stream()
                        .toList()));
      }
    }
  }
}
