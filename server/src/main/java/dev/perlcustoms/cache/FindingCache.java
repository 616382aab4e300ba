package dev.perlcustoms.cache;

import dev.perlcustoms.lint.Linter;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.workspace.cache.CacheFolder;
import java.nio.file.Path;

/**
 * Where {@code check} and the server keep findings.
 *
 * @param build what tells this build of ours from every other
 */
public record FindingCache(CacheFolder folder, String build) {
  /** What is kept of one project under one set of rules, as far as it still holds. */
  public ProjectCache open(Project project, Path root, Linter linter) {
    return new ProjectCache(
        folder,
        String.join("\n", build, root.toString(), linter.describeLevels()),
        project,
        linter);
  }
}
