package dev.perlcustoms.project;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.config.ConfigException;
import dev.perlcustoms.config.PerlFiles;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.tree.FolderWalk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The Perl files under some paths, and the configurations that govern them. Thread-safe. */
final class ProjectFolders {
  private final Projects.Opening opening;
  private final Snapshot snapshot;
  private final Supplier<PerlFiles> named = Suppliers.memoize(this::walkNamed);
  private final Map<Path, Config> configByFolder = new ConcurrentHashMap<>();
  private final Map<Path, Config> configByRoot = new ConcurrentHashMap<>();
  private final Map<Path, ImmutableList<Path>> filesByRoot = new ConcurrentHashMap<>();
  private final Map<Path, ImmutableList<Path>> templatesByRoot = new ConcurrentHashMap<>();
  private final Set<String> complaints = ConcurrentHashMap.newKeySet();

  /** For each configuration file looked for, a number that changes with it; 0 if there was none. */
  private final Map<Path, Long> stamps = new ConcurrentHashMap<>();

  ProjectFolders(Projects.Opening opening, Snapshot snapshot) {
    this.opening = opening;
    this.snapshot = snapshot;
  }

  /** The named files, and the Perl files in the named folders. */
  PerlFiles named() {
    return named.get();
  }

  /** The outermost named folder whose walk has gone through a project's root, or else that root. */
  Path scopeOf(Path root) {
    return opening.paths().stream()
        .filter(
            folder ->
                root.startsWith(folder) && !root.equals(folder) && !FolderWalk.isTooWide(folder))
        .min(Comparator.comparingInt(Path::getNameCount))
        .filter(folder -> named().files().stream().anyMatch(file -> file.startsWith(root)))
        .orElse(root);
  }

  /** The files of a project that may lie outside what was named. */
  ImmutableList<Path> besideNamed(Config config) {
    Path root = config.root();
    return FolderWalk.isTooWide(root) || opening.paths().contains(root)
        ? ImmutableList.of()
        : filesByRoot.computeIfAbsent(root, key -> PerlFiles.under(root, config).files());
  }

  /** Those of a project; none if its root is too wide to search. */
  ImmutableList<Path> templates(Path root, Collection<Path> checked) {
    return FolderWalk.isTooWide(root)
        ? ImmutableList.of()
        : templatesByRoot.computeIfAbsent(root, key -> EmbeddedPerl.under(root, checked));
  }

  /** The same object for all folders of one project. */
  Config config(Path folder) {
    return configByFolder.computeIfAbsent(folder, this::findConfig);
  }

  ImmutableList<String> complaints() {
    return ImmutableList.sortedCopyOf(complaints);
  }

  boolean isOutOfDate() {
    return stamps.entrySet().stream().anyMatch(stamp -> stamp(stamp.getKey()) != stamp.getValue())
        || !named().files().equals(walkNamed().files());
  }

  private Config findConfig(Path folder) {
    for (Path above = folder; above != null; above = above.getParent()) {
      Path file = above.resolve(Config.FILE_NAME);
      if (stamps.computeIfAbsent(file, ProjectFolders::stamp) != 0) {
        return configByRoot.computeIfAbsent(
            above, root -> read(file).orElseGet(() -> Config.defaults(root)));
      }
    }
    return configByRoot.computeIfAbsent(snapshot.projectRoot(folder), Config::defaults);
  }

  private Optional<Config> read(Path file) {
    try {
      return Optional.of(Config.read(file, opening.ruleCodes()));
    } catch (ConfigException e) {
      if (opening.strict()) {
        throw e;
      }
      complaints.add("%s:%d: %s".formatted(e.file(), e.line(), e.getMessage()));
      return Optional.empty();
    }
  }

  private static long stamp(Path file) {
    try {
      return Files.isRegularFile(file)
          ? Files.getLastModifiedTime(file).toMillis() + Files.size(file) + 1
          : 0;
    } catch (IOException gone) {
      return 0;
    }
  }

  private PerlFiles walkNamed() {
    Set<Path> files = new TreeSet<>();
    Map<Path, String> unreadable = new TreeMap<>();
    for (Path path : opening.paths()) {
      if (Files.isDirectory(path)) {
        PerlFiles walked = PerlFiles.under(path, this::config);
        // From a part of a project, a link may lead to a module that has a name of its own
        // elsewhere.
        boolean whole = path.equals(config(path).root());
        walked.files().forEach(file -> files.add(whole ? file : asModule(file)));
        unreadable.putAll(walked.unreadable());
      } else if (Files.exists(path)) {
        config(requireNonNull(path.getParent())); // A mistake in it stops a run before any work.
        files.add(asModule(path));
      }
    }
    return new PerlFiles(ImmutableList.copyOf(files), ImmutableMap.copyOf(unreadable));
  }

  /** A script keeps the name by which it is run, since that decides its {@code $FindBin::Bin}. */
  private Path asModule(Path file) {
    return file.toString().endsWith(".pm") ? snapshot.identity(file) : file;
  }
}
