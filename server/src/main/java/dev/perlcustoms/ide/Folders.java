package dev.perlcustoms.ide;

import static com.google.common.collect.ImmutableSortedSet.toImmutableSortedSet;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSortedSet;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.config.ConfigException;
import dev.perlcustoms.config.PerlFiles;
import dev.perlcustoms.lint.rules.Rules;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The Perl files and configurations in the workspace's folders, each read once. Thread-safe. */
final class Folders {
  private final List<Path> roots;
  private final UnaryOperator<Path> projectRoot;
  private final Supplier<ImmutableSortedSet<Path>> files = Suppliers.memoize(this::walk);
  private final Map<Path, Config> configByFolder = new ConcurrentHashMap<>();
  private final Map<Path, Config> configByRoot = new ConcurrentHashMap<>();
  private final Set<String> complaints = ConcurrentHashMap.newKeySet();

  /** For each configuration file looked for, a number that changes with it; 0 if there was none. */
  private final Map<Path, Long> stamps = new ConcurrentHashMap<>();

  Folders(List<Path> roots, UnaryOperator<Path> projectRoot) {
    this.roots = roots;
    this.projectRoot = projectRoot;
  }

  ImmutableSortedSet<Path> files() {
    return files.get();
  }

  /** The same object for all folders of one project. */
  Config config(Path folder) {
    return configByFolder.computeIfAbsent(folder, this::findConfig);
  }

  /** What is wrong with the configuration files met so far. */
  ImmutableList<String> complaints() {
    return ImmutableList.sortedCopyOf(complaints);
  }

  boolean isOutOfDate() {
    return stamps.entrySet().stream().anyMatch(stamp -> stamp(stamp.getKey()) != stamp.getValue())
        || !files().equals(walk());
  }

  private Config findConfig(Path folder) {
    for (Path above = folder; above != null; above = above.getParent()) {
      Path file = above.resolve(Config.FILE_NAME);
      if (stamps.computeIfAbsent(file, Folders::stamp) != 0) {
        return configByRoot.computeIfAbsent(
            above, root -> read(file).orElseGet(() -> Config.defaults(root)));
      }
    }
    return configByRoot.computeIfAbsent(projectRoot.apply(folder), Config::defaults);
  }

  private Optional<Config> read(Path file) {
    try {
      return Optional.of(Config.read(file, Rules.codes()));
    } catch (ConfigException e) {
      complaints.add("%s:%d: %s".formatted(e.file(), e.line(), e.getMessage()));
      return Optional.empty();
    }
  }

  private static long stamp(Path file) {
    return file.toFile().isFile() ? file.toFile().lastModified() + file.toFile().length() + 1 : 0;
  }

  private ImmutableSortedSet<Path> walk() {
    return roots.stream()
        .flatMap(root -> PerlFiles.under(root, this::config).files().stream())
        .collect(toImmutableSortedSet(Comparator.naturalOrder()));
  }
}
