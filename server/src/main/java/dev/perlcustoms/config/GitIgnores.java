package dev.perlcustoms.config;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dev.perlcustoms.source.Encoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The ignore files that govern a folder, the nearest first. */
record GitIgnores(ImmutableList<PathPatterns> files) {
  /** Those above a folder, up to the top of its repository, or outside one, of its project. */
  static GitIgnores above(Path folder, Path projectRoot) {
    List<Path> upward = Stream.iterate(folder, Objects::nonNull, Path::getParent).toList();
    Path top =
        upward.stream()
            .filter(above -> Files.exists(above.resolve(".git")))
            .findFirst()
            .orElse(projectRoot);
    GitIgnores ignores = new GitIgnores(ImmutableList.of()).plus(top, ".git/info/exclude");
    for (Path above : Lists.reverse(upward)) {
      if (above.startsWith(top) && !above.equals(folder)) {
        ignores = ignores.enter(above);
      }
    }
    return ignores;
  }

  GitIgnores enter(Path folder) {
    return plus(folder, ".gitignore");
  }

  boolean ignore(Path path, boolean folder) {
    return files.stream()
        .flatMap(patterns -> patterns.verdict(path, folder).stream())
        .findFirst()
        .orElse(false);
  }

  private GitIgnores plus(Path folder, String name) {
    Path file = folder.resolve(name);
    if (!Files.isRegularFile(file) || file.toFile().length() > Config.MOST_BYTES) {
      return this;
    }
    try {
      List<String> lines = Encoding.decode(Files.readAllBytes(file)).text().lines().toList();
      return new GitIgnores(
          ImmutableList.<PathPatterns>builder()
              .add(PathPatterns.of(folder, lines))
              .addAll(files)
              .build());
    } catch (IOException e) {
      return this; // Git, too, goes on without a file it cannot read.
    }
  }
}
