package dev.perlcustoms.config;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.tree.PathPatterns;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A project's configuration. All paths are absolute.
 *
 * @param root the folder of its {@code perl-customs.toml}, or without one, the project's root
 * @param include files to check that do not look like Perl
 * @param rules levels by rule code
 * @param perlVersion the perl that the project runs on, such as {@code 5.40.0}; null if it does not
 *     say
 */
public record Config(
    Path root,
    ImmutableList<Path> includePaths,
    ImmutableList<Path> stubPaths,
    PathPatterns include,
    PathPatterns exclude,
    ImmutableMap<String, Level> rules,
    @Nullable String perlVersion) {

  public static final String FILE_NAME = "perl-customs.toml";

  /** The configuration of a project that has no file. */
  public static Config defaults(Path root) {
    Path stubs = root.resolve("stubs");
    return new Config(
        root,
        ImmutableList.of(),
        Files.isDirectory(stubs) ? ImmutableList.of(stubs) : ImmutableList.of(),
        PathPatterns.of(root, List.of()),
        PathPatterns.of(root, List.of()),
        ImmutableMap.of(),
        null);
  }

  /** The nearest configuration file in or above a folder. */
  public static Optional<Path> locate(Path folder) {
    return Stream.iterate(folder, Objects::nonNull, Path::getParent)
        .map(above -> above.resolve(FILE_NAME))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /**
   * Reads a configuration file.
   *
   * @param ruleCodes the keys that its {@code [rules]} table may have
   * @throws ConfigException at the first thing wrong in it
   */
  public static Config read(Path file, Set<String> ruleCodes) {
    return new ConfigReader(file, ruleCodes).read();
  }

  /** {@code settings} with this project's folders after its own, and its version of perl. */
  public Settings addTo(Settings settings) {
    return new Settings(
        settings.roots(),
        concat(settings.includePaths(), includePaths),
        concat(settings.stubPaths(), stubPaths),
        settings.systemInc(),
        settings.perl(),
        perlVersion == null ? settings.perlVersion() : perlVersion);
  }

  /** Whether a file is excluded or a stub, itself or through a folder above it. */
  public boolean leavesOut(Path file) {
    for (Path at = file; at != null && at.startsWith(root); at = at.getParent()) {
      if (leavesOutEntry(at, /* folder= */ !at.equals(file))) {
        return true;
      }
    }
    return false;
  }

  boolean leavesOutEntry(Path path, boolean folder) {
    return stubPaths.contains(path) || exclude.verdict(path, folder).orElse(false);
  }

  private static ImmutableList<Path> concat(List<Path> first, List<Path> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().collect(toImmutableList());
  }
}
