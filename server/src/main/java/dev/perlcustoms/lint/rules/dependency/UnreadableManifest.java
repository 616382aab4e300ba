package dev.perlcustoms.lint.rules.dependency;

import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.ProjectRule;
import dev.perlcustoms.manifest.Manifest;
import dev.perlcustoms.project.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

final class UnreadableManifest extends ProjectRule {
  UnreadableManifest() {
    super(
        "unreadable-manifest",
        Severity.HINT,
        """
        A part of a manifest cannot be read, so what it declares is not known in full.

        Manifests are evaluated and never run, so this is a syntax error, or a list that comes \
        from a file, a program or the environment.

        ```perl
        requires $_ for `cat modules.txt`;
        ```

        The rest of the manifest still counts. A module that the unread part may declare is not \
        reported as undeclared.
        """);
  }

  static List<Path> manifestsIn(Project project, Path root) {
    return project.snapshot().manifests(root).all().stream()
        .map(manifest -> manifest.file().path())
        .toList();
  }

  @Override
  protected List<Path> subjects(Project project, Path root) {
    return manifestsIn(project, root);
  }

  @Override
  protected List<String> takeNotes(CheckedFile file) {
    return List.of();
  }

  @Override
  protected void judge(Project project, Notes notes, Consumer<Finding> report) {
    for (Manifest.Fault fault : project.snapshot().manifests(notes.root()).faults()) {
      report.accept(
          finding(
              fault.span(),
              "%s cannot be read in full: %s."
                  .formatted(fault.span().file().path().getFileName(), fault.reason())));
    }
  }
}
