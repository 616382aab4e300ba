package dev.perlcustoms.ide.diagnostics;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.workspace.UnreadableFileException;
import java.nio.file.Path;

/** What {@code check} would say of a file. */
public final class FileFindings {
  private FileFindings() {}

  public static ImmutableList<Finding> in(Codebase codebase, Path file) {
    try {
      return codebase.linter(file).check(codebase.project(file), file);
    } catch (UnreadableFileException e) {
      return unchecked(file, String.valueOf(e.getMessage()));
    }
  }

  public static ImmutableList<Finding> unchecked(Path file, String reason) {
    return ImmutableList.of(Rules.UNCHECKED_FILE.of(file, reason));
  }
}
