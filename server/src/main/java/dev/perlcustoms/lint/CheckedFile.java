package dev.perlcustoms.lint;

import dev.perlcustoms.edit.ImportEdits;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.semantics.Doubt;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.semantics.resolve.Resolution;
import dev.perlcustoms.semantics.resolve.Resolver;
import java.nio.file.Path;
import java.util.Optional;

/** A file as rules see it: what its names mean, its suppression comments, and how to edit it. */
public final class CheckedFile extends SemanticFile {
  private final Suppressions suppressions;
  private final Resolver resolver;

  /**
   * @throws dev.perlcustoms.workspace.UnreadableFileException if it cannot be analysed
   */
  public CheckedFile(Project project, Path path) {
    super(project, path);
    this.suppressions = Suppressions.of(source());
    this.resolver = new Resolver(this);
  }

  public Suppressions suppressions() {
    return suppressions;
  }

  public ImportEdits importEdits() {
    return new ImportEdits(analysis());
  }

  public Resolver resolver() {
    return resolver;
  }

  /** Empty unless the name is absent. What keeps it from being judged is noted for the report. */
  public Optional<Resolution.Absent> absence(Resolution resolution) {
    if (resolution instanceof Resolution.Unknown unknown
        && unknown.doubt() != null
        // Most objects are of unknown class, and no remedy would change that.
        && unknown.doubt().cause() != Doubt.Cause.UNKNOWN_CLASS) {
      noteUnjudged(unknown.doubt());
    }
    return resolution instanceof Resolution.Absent absent ? Optional.of(absent) : Optional.empty();
  }
}
