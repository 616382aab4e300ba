package dev.perlcustoms.lint;

import com.google.common.collect.ImmutableListMultimap;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.project.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * A rule that judges a project as a whole, and may report on a file that is no checked Perl, such
 * as {@code cpanfile}. It takes notes on each file and then judges by them all. Notes are cached
 * with their file's findings, so after an edit only the changed files are read again.
 */
public abstract class ProjectRule extends Rule {
  /**
   * What a rule noted in the Perl files under a project's root.
   *
   * @param byFile in the order of the paths
   * @param complete false if some file could not be read, so that a missing note proves nothing
   */
  public record Notes(Path root, ImmutableListMultimap<Path, String> byFile, boolean complete) {}

  protected ProjectRule(String code, Severity severity, String help) {
    super(code, severity, help);
  }

  /** The files that it may report on. If a run covers none of them, the project is not judged. */
  protected abstract List<Path> subjects(Project project, Path root);

  /** What it needs to know of one file, such as the names of the modules that it loads. */
  protected abstract List<String> takeNotes(CheckedFile file);

  protected abstract void judge(Project project, Notes notes, Consumer<Finding> report);

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {}
}
