package dev.perlcustoms.lint.rules.dependency;

import dev.perlcustoms.deps.UnusedRequirements;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.ProjectRule;
import dev.perlcustoms.manifest.Manifests;
import dev.perlcustoms.manifest.Requirement;
import dev.perlcustoms.project.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

final class UnusedDependency extends ProjectRule {
  UnusedDependency() {
    super(
        "unused-dependency",
        Severity.HINT,
        """
        The manifest requires a module that no file of the project loads or names.

        ```perl
        requires 'XML::Simple';    # the last use of it is gone
        ```

        A module counts as needed if a sibling from its distribution is used, or if its name \
        stands in a string or a template. Plugins, drivers, servers, recommended modules and the tools of the \
        configure, build and develop phases are never reported.

        Deleting the line from `cpanfile` is an unsafe fix: a configuration file or a script may \
        name the module.
        """);
  }

  @Override
  protected List<Path> subjects(Project project, Path root) {
    return UnreadableManifest.manifestsIn(project, root);
  }

  @Override
  protected List<String> takeNotes(CheckedFile file) {
    FileVerdicts judged = FileVerdicts.of(file);
    return UnusedRequirements.neededBy(file.source(), judged.verdicts(), judged.manifests());
  }

  @Override
  protected void judge(Project project, Notes notes, Consumer<Finding> report) {
    if (!notes.complete()) {
      return;
    }
    Manifests manifests = project.snapshot().manifests(notes.root());
    Optional<CpanfileEdits> cpanfile = CpanfileEdits.of(manifests);
    for (Requirement unused :
        UnusedRequirements.among(manifests, Set.copyOf(notes.byFile().values()), project)) {
      report.accept(
          finding(
                  unused.span(),
                  "%s is required, but nothing in the project loads or names it."
                      .formatted(unused.module()))
              .about(unused.module())
              .tagged(Finding.Tag.UNUSED)
              .withFixes(
                  cpanfile
                      .flatMap(edits -> edits.remove(unused))
                      .map(
                          edit ->
                              Fix.unsafe(
                                  "Remove " + unused.module() + " from cpanfile", List.of(edit)))
                      .stream()
                      .toList()));
    }
  }
}
