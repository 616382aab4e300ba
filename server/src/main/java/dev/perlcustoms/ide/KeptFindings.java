package dev.perlcustoms.ide;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Multimaps;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.cache.FindingCache;
import dev.perlcustoms.cache.ProjectCache;
import dev.perlcustoms.lint.FileReport;
import dev.perlcustoms.lint.Finding;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Lets a server that has just started answer from the cache of {@code check}, before it has
 * evaluated anything. Once it has, checking a file is quicker than asking the cache. Thread-safe.
 */
public final class KeptFindings {
  public static final KeptFindings NONE = new KeptFindings(null);

  private final @Nullable FindingCache cache;
  private volatile boolean starting = true;

  public KeptFindings(@Nullable FindingCache cache) {
    this.cache = cache;
  }

  /** An open file's findings, which are kept for the next start; empty if the start is over. */
  public Optional<ImmutableList<Finding>> of(Codebase codebase, Path file) {
    return starting && codebase.lastEdit().isEmpty() && codebase.openFiles().contains(file)
        ? throughCache(codebase, List.of(file)).stream().findFirst().map(FileReport::findings)
        : Optional.empty();
  }

  public void endStart() {
    starting = false;
  }

  /** Keeps the findings of the open files, which the next start is likely to ask for. */
  public void keepOpenFiles(Codebase codebase) {
    if (!starting) {
      Multimaps.index(codebase.openFiles(), file -> codebase.config(file).root())
          .asMap()
          .values()
          .forEach(files -> throughCache(codebase, List.copyOf(files)));
    }
  }

  /** The files are of one project. */
  @CanIgnoreReturnValue
  private List<FileReport> throughCache(Codebase codebase, List<Path> files) {
    // Any other open file joins the project, and would outdate what check has kept.
    if (cache == null || !codebase.openFiles().stream().allMatch(codebase::isPerl)) {
      return List.of();
    }
    Path any = files.get(0);
    ProjectCache kept =
        cache.open(codebase.project(any), codebase.config(any).root(), codebase.linter(any));
    List<FileReport> reports = files.stream().map(kept::report).toList();
    kept.save();
    return reports;
  }
}
