package dev.perlcustoms.lint;

import dev.perlcustoms.edit.ImportEdits;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.semantics.SemanticFile;
import java.nio.file.Path;

/** A file as rules see it: what its names mean, its suppression comments, and how to edit it. */
public final class CheckedFile extends SemanticFile {
  private final Suppressions suppressions;

  /**
   * @throws dev.perlcustoms.workspace.UnreadableFileException if it cannot be analysed
   */
  public CheckedFile(Project project, Path path) {
    super(project, path);
    this.suppressions = Suppressions.of(source());
  }

  public Suppressions suppressions() {
    return suppressions;
  }

  public ImportEdits importEdits() {
    return new ImportEdits(analysis());
  }
}
