package dev.perlcustoms.workspace.tree;

import com.google.common.base.Joiner;
import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What git ignores in one folder: all that a pattern matches, unless it is tracked. */
final class GitIgnores {
  /** The top of a work tree. Its index is read only once a pattern has matched. */
  private record Checkout(
      Path top,
      boolean ignoresCase,
      Supplier<@Nullable TrackedFiles> index,
      Map<String, String> environment) {}

  /** An ignore file, and those that it overrides. */
  private record Patterns(PathPatterns nearest, @Nullable Patterns outer) {}

  private final Checkout checkout;
  private final @Nullable Patterns patterns;

  /** Whether a folder above is ignored, which no pattern further down can undo. */
  private final boolean ignoresAll;

  private GitIgnores(Checkout checkout, @Nullable Patterns patterns, boolean ignoresAll) {
    this.checkout = checkout;
    this.patterns = patterns;
    this.ignoresAll = ignoresAll;
  }

  /**
   * Those of a folder that was asked for, and so is not ignored itself. Outside a repository the
   * ignore files count from the project's root down.
   */
  static GitIgnores of(Path folder, Path projectRoot, Map<String, String> environment) {
    List<Path> upward = Stream.iterate(folder, Objects::nonNull, Path::getParent).toList();
    Path top =
        upward.stream()
            .filter(above -> Files.exists(above.resolve(".git")))
            .findFirst()
            .orElse(folder.startsWith(projectRoot) ? projectRoot : folder);
    GitIgnores ignores = ofCheckout(top, environment);
    for (Path above : Lists.reverse(upward)) {
      if (above.startsWith(top)) {
        ignores = ignores.plus(above, above.resolve(".gitignore"));
      }
    }
    return ignores;
  }

  private static GitIgnores ofCheckout(Path top, Map<String, String> environment) {
    Path dotGit = top.resolve(".git");
    if (!Files.exists(dotGit)) {
      return new GitIgnores(new Checkout(top, false, () -> null, environment), null, false);
    }
    // In a submodule or a second work tree, .git is a file that names the real folder.
    Path gitFolder = follow(dotGit, "gitdir:").orElse(dotGit);
    Path common = follow(gitFolder.resolve("commondir"), "").orElse(gitFolder);
    GitConfig config = new GitConfig(top, common, environment);
    Supplier<@Nullable TrackedFiles> index =
        Suppliers.memoize(() -> new TrackedFiles(gitFolder, config.hashBytes()));
    GitIgnores none =
        new GitIgnores(new Checkout(top, config.ignoresCase(), index, environment), null, false);
    return config
        .excludesFile()
        .map(file -> none.plus(top, file))
        .orElse(none)
        .plus(top, common.resolve("info/exclude"));
  }

  private static Optional<Path> follow(Path file, String label) {
    String text = SmallFiles.text(file).strip();
    try {
      return text.isEmpty() || !text.startsWith(label)
          ? Optional.empty()
          : Optional.of(file.resolveSibling(text.substring(label.length()).strip()));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Those of a folder in this one, which holds {@code children}. */
  GitIgnores enter(Path folder, List<Path> children) {
    Path dotGit = folder.getFileSystem().getPath(".git");
    Path ignoreFile = folder.getFileSystem().getPath(".gitignore");
    boolean isCheckout = false;
    boolean hasPatterns = false;
    for (Path child : children) {
      isCheckout |= child.endsWith(dotGit);
      hasPatterns |= child.endsWith(ignoreFile);
    }
    GitIgnores inner =
        isCheckout
            ? ofCheckout(folder, checkout.environment)
            : new GitIgnores(checkout, patterns, matches(folder, /* folder= */ true));
    return hasPatterns ? inner.plus(folder, folder.resolve(ignoreFile)) : inner;
  }

  boolean ignore(Path path, boolean folder) {
    return matches(path, folder) && !tracks(path);
  }

  /** Whether a file, or any file in a folder, is under version control. */
  boolean tracks(Path path) {
    TrackedFiles index = checkout.index.get();
    return index != null && index.tracks(Joiner.on('/').join(checkout.top.relativize(path)));
  }

  private boolean matches(Path path, boolean folder) {
    for (Patterns each = patterns; each != null && !ignoresAll; each = each.outer) {
      Optional<Boolean> verdict = each.nearest.verdict(path, folder);
      if (verdict.isPresent()) {
        return verdict.get();
      }
    }
    return ignoresAll;
  }

  private GitIgnores plus(Path base, Path file) {
    List<String> lines = SmallFiles.text(file).lines().toList();
    return lines.isEmpty()
        ? this
        : new GitIgnores(
            checkout,
            new Patterns(PathPatterns.asInGit(base, lines, checkout.ignoresCase), patterns),
            ignoresAll);
  }
}
