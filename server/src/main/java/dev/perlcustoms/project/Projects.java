package dev.perlcustoms.project;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Iterables;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.config.PerlFiles;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The projects around some files and folders at one moment, with an editor's unsaved texts. Each
 * has its own configuration, and those that look for modules in the same places share a snapshot.
 * The command line and the server both start here. Immutable and thread-safe.
 */
public final class Projects {
  /**
   * What to open.
   *
   * @param paths the files and folders that the user named or opened
   * @param ruleCodes the rules that a configuration may name
   * @param strict whether a faulty configuration throws {@link ConfigException}; otherwise it is a
   *     {@linkplain #complaints complaint}, and the defaults stand in for it
   */
  public record Opening(
      Settings settings,
      ImmutableList<Path> paths,
      ImmutableSet<String> ruleCodes,
      boolean strict) {}

  private final Opening opening;
  private final ProjectFolders folders;
  private final ImmutableMap<Path, String> buffers;

  // These are filled on demand. Snapshots are handed on to the next moment; the rest is not.
  private final Map<Settings, Snapshot> snapshots = new ConcurrentHashMap<>();
  private final Map<Path, Project> byRoot = new ConcurrentHashMap<>();
  private final Map<List<Object>, Project> byScope = new ConcurrentHashMap<>();

  /** The latest project of each root since which nothing but open texts has changed. */
  private final Map<Path, Project> beforeEdits = new HashMap<>();

  private final Supplier<ImmutableSortedSet<Path>> files = Suppliers.memoize(this::namedAndOpen);

  private Projects(Opening opening, ProjectFolders folders, Map<Path, String> buffers) {
    this.opening = opening;
    this.folders = folders;
    this.buffers = ImmutableMap.copyOf(buffers);
  }

  /** The disk as it is. */
  public static Projects open(Opening opening) {
    Snapshot snapshot = Snapshot.open(opening.settings());
    Projects projects = new Projects(opening, new ProjectFolders(opening, snapshot), Map.of());
    projects.snapshots.put(opening.settings(), snapshot);
    return projects;
  }

  public Projects withText(Path file, String text) {
    Map<Path, String> edited = new HashMap<>(buffers);
    edited.put(file, text);
    Projects next = next(folders, edited, snapshot -> snapshot.withText(file, text));
    if (buffers.containsKey(file)) {
      next.beforeEdits.putAll(beforeEdits);
      next.beforeEdits.putAll(byRoot);
    }
    return next;
  }

  public Projects withoutText(Path file) {
    Map<Path, String> remaining = new HashMap<>(buffers);
    remaining.remove(file);
    return next(folders, remaining, snapshot -> snapshot.withoutText(file));
  }

  /** After files changed on disk, under any of their names. */
  public Projects withChanges(Collection<Path> paths) {
    Set<Path> changed = new HashSet<>(paths);
    paths.forEach(path -> changed.add(identity(path)));
    return next(folders, buffers, snapshot -> snapshot.withChanges(changed));
  }

  /**
   * The path by which {@link #files} and all answers know a file: see {@link Snapshot#identity}.
   */
  public Path identity(Path path) {
    return snapshot(settings()).identity(path);
  }

  /** After files were created or deleted, or a configuration changed. */
  public Projects rescanned() {
    return next(new ProjectFolders(opening, snapshot(settings())), buffers, snapshot -> snapshot);
  }

  /** After looking at the disk again; this very object if nothing has changed there. */
  public Projects refreshed() {
    Projects refreshed = next(folders, buffers, Snapshot::refreshed);
    if (refreshed.folders.isOutOfDate()) {
      return refreshed.rescanned();
    }
    return snapshots.entrySet().containsAll(refreshed.snapshots.entrySet()) ? this : refreshed;
  }

  private Projects next(
      ProjectFolders found, Map<Path, String> open, UnaryOperator<Snapshot> change) {
    Projects next = new Projects(opening, found, open);
    snapshots.forEach((key, snapshot) -> next.snapshots.put(key, change.apply(snapshot)));
    return next;
  }

  public Settings settings() {
    return opening.settings();
  }

  public Optional<String> whyNoPerl() {
    return snapshot(settings()).whyNoPerl();
  }

  /** What is wrong with the configuration files read so far. */
  public ImmutableList<String> complaints() {
    return folders.complaints();
  }

  /** The named files, and the Perl files in the named folders, as they are on disk. */
  public PerlFiles named() {
    return folders.named();
  }

  /** Those, and the files that an editor has open. */
  public ImmutableSortedSet<Path> files() {
    return files.get();
  }

  public ImmutableSet<Path> openFiles() {
    return buffers.keySet();
  }

  /** The files whose code holds an identifier or package name; none is evaluated to tell. */
  public ImmutableList<Path> filesWith(String word) {
    return files().stream()
        .limit(1)
        .flatMap(any -> projectOf(any).withCodeMentioning(word))
        .filter(file -> files().contains(file.path()))
        .map(SourceFile::path)
        .collect(toImmutableList());
  }

  /** The configuration that governs a file or folder. */
  public Config configOf(Path path) {
    return folders.config(
        Files.isDirectory(path) ? path : requireNonNullElse(path.getParent(), path));
  }

  /** It has all the files that may use its modules, even if only one of them was named. */
  public Project projectOf(Path path) {
    Config config = configOf(path);
    return byRoot.computeIfAbsent(config.root(), root -> projectOf(config));
  }

  /** The distributions of a folder that was named have the same files, and share their indexes. */
  private Project projectOf(Config config) {
    Snapshot snapshot = snapshotOf(config);
    Path scope = folders.scopeOf(config.root());
    Supplier<ImmutableSortedSet<Path>> paths =
        Suppliers.memoize(() -> scope.equals(config.root()) ? filesOf(config) : files());
    Project earlier = beforeEdits.get(config.root());
    return byScope.computeIfAbsent(
        List.of(snapshot, scope),
        key ->
            earlier != null && earlier.snapshot().settings().equals(snapshot.settings())
                ? earlier.afterEdits(snapshot, buffers.keySet())
                : new Project(snapshot, paths, () -> folders.templates(scope, paths.get())));
  }

  private ImmutableSortedSet<Path> filesOf(Config config) {
    List<Path> more = folders.besideNamed(config);
    return more.isEmpty() ? files() : ImmutableSortedSet.copyOf(Iterables.concat(files(), more));
  }

  private ImmutableSortedSet<Path> namedAndOpen() {
    return ImmutableSortedSet.copyOf(Iterables.concat(named().files(), buffers.keySet()));
  }

  private Snapshot snapshotOf(Config config) {
    Snapshot own = snapshot(ProjectSettings.of(config, snapshot(settings())));
    return config.perlVersion() != null
        ? own
        : ProjectSettings.newerPerl(config.root(), own)
            .map(version -> snapshot(own.settings().withPerlVersion(version)))
            .orElse(own);
  }

  private Snapshot snapshot(Settings wanted) {
    Snapshot shared = requireNonNull(snapshots.get(settings()));
    return snapshots.computeIfAbsent(
        wanted,
        key -> {
          Snapshot snapshot = shared.withSettings(key);
          for (Map.Entry<Path, String> buffer : buffers.entrySet()) {
            snapshot = snapshot.withText(buffer.getKey(), buffer.getValue());
          }
          return snapshot;
        });
  }
}
