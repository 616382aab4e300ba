package dev.perlcustoms.ide.diagnostics;

import static com.google.common.collect.ImmutableList.toImmutableList;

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
import java.util.stream.Stream;

/** What {@code check} would say of a file. */
public final class LintFindings {
  private LintFindings() {}

  public static ImmutableList<Finding> in(Codebase codebase, Path file) {
    Linter linter = codebase.linter(file);
    Project project = codebase.project(file);
    Path root = codebase.config(file).root();
    try {
      boolean isManifest = linter.subjects(project, root).contains(file);
      Stream<Finding> ofProject =
          isManifest
              ? linter.checkProject(project, root).stream()
                  .filter(it -> it.span().file().path().equals(file))
              : Stream.empty();
      Stream<Finding> ofFile =
          isManifest && !codebase.isPerl(file)
              ? Stream.empty()
              : linter.check(project, file).stream();
      return codebase.newAmong(Stream.concat(ofFile, ofProject).toList()).stream()
          .map(EditorWords::of)
          .collect(toImmutableList());
    } catch (UnreadableFileException e) {
      return unchecked(file, String.valueOf(e.getMessage()));
    }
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
