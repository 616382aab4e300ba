package dev.perlcustoms.ide.diagnostics;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSortedSet;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Linter;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.workspace.UnreadableFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** What {@code check} would say of a file. */
public final class LintFindings {
  /** An editor asks for code actions at each move of the cursor. Any change makes a new project. */
  private static final LoadingCache<Project, Map<Path, ImmutableList<Finding>>> OF_OPEN_FILES =
      CacheBuilder.newBuilder()
          .weakKeys()
          .build(CacheLoader.from(project -> new ConcurrentHashMap<>()));

  private LintFindings() {}

  public static ImmutableList<Finding> in(Codebase codebase, Path file) {
    Map<Path, ImmutableList<Finding>> known =
        codebase.openFiles().contains(file)
            ? OF_OPEN_FILES.getUnchecked(codebase.project(file))
            : new HashMap<>();
    try {
      ImmutableList<Finding> all = known.get(file);
      if (all == null) {
        all = check(codebase, file);
        known.put(file, all);
      }
      return codebase.newAmong(all);
    } catch (UnreadableFileException e) {
      return unchecked(file, String.valueOf(e.getMessage()));
    }
  }

  private static ImmutableList<Finding> check(Codebase codebase, Path file) {
    Linter linter = codebase.linter(file);
    Project project = codebase.project(file);
    Path root = codebase.config(file).root();
    boolean isManifest = linter.subjects(project, root).contains(file);
    Stream<Finding> ofProject =
        isManifest
            ? linter.checkProject(project, root).stream()
                .filter(it -> it.span().file().path().equals(file))
            : Stream.empty();
    Stream<Finding> ofFile =
        isManifest && !codebase.isPerl(file)
            ? Stream.empty()
            : codebase
                .keptFindings()
                .of(codebase, file)
                .orElseGet(() -> linter.check(project, file))
                .stream();
    return Stream.concat(ofFile, ofProject).map(EditorWords::of).collect(toImmutableList());
  }

  /**
   * The files that may have findings: those with Perl in them, and the likes of {@code cpanfile}.
   */
  public static ImmutableSortedSet<Path> checkedFiles(Codebase codebase) {
    Map<Path, Path> anyFileByRoot = new HashMap<>();
    codebase.files().stream()
        .filter(codebase::isPerl)
        .forEach(file -> anyFileByRoot.putIfAbsent(codebase.config(file).root(), file));
    ImmutableSortedSet.Builder<Path> files =
        ImmutableSortedSet.<Path>naturalOrder().addAll(codebase.files());
    anyFileByRoot.forEach(
        (root, file) -> files.addAll(codebase.linter(file).subjects(codebase.project(file), root)));
    return files.build();
  }

  public static ImmutableList<Finding> unchecked(Path file, String reason) {
    return ImmutableList.of(Rules.UNCHECKED_FILE.of(file, reason));
  }
}
