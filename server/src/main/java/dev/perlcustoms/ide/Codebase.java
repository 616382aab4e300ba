package dev.perlcustoms.ide;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Multimaps;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.config.Level;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.lint.Linter;
import dev.perlcustoms.lint.Project;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.UnreadableFileException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The editor's folders and buffers at one moment. Each project in it has its own configuration, and
 * those that look for modules in the same places share a snapshot. Immutable and thread-safe.
 */
public final class Codebase {
  private final Settings settings;
  private final ImmutableMap<String, Level> levels;
  private final Folders folders;
  private final ImmutableMap<Path, String> buffers;

  // These are filled on demand. Snapshots are handed on to the next codebase; the rest is not.
  private final Map<Settings, Snapshot> snapshots = new ConcurrentHashMap<>();
  private final Map<Config, Project> projects = new ConcurrentHashMap<>();
  private final Supplier<ImmutableListMultimap<Config, Path>> filesByProject =
      Suppliers.memoize(() -> Multimaps.index(files(), this::config));

  private Codebase(
      Settings settings, Map<String, Level> levels, Folders folders, Map<Path, String> buffers) {
    this.settings = settings;
    this.levels = ImmutableMap.copyOf(levels);
    this.folders = folders;
    this.buffers = ImmutableMap.copyOf(buffers);
  }

  /** The disk as it is. The {@code levels} of rules win over each project's own. */
  public static Codebase open(Settings settings, Map<String, Level> levels) {
    Snapshot snapshot = Snapshot.open(settings);
    Codebase codebase = new Codebase(settings, levels, foldersOf(snapshot), Map.of());
    codebase.snapshots.put(settings, snapshot);
    return codebase;
  }

  private static Folders foldersOf(Snapshot snapshot) {
    return new Folders(snapshot.settings().roots(), snapshot::projectRoot);
  }

  public Codebase withText(Path file, String text) {
    Map<Path, String> edited = new HashMap<>(buffers);
    edited.put(file, text);
    return next(folders, edited, snapshot -> snapshot.withText(file, text));
  }

  public Codebase withoutText(Path file) {
    Map<Path, String> remaining = new HashMap<>(buffers);
    remaining.remove(file);
    return next(folders, remaining, snapshot -> snapshot.withoutText(file));
  }

  /** After files changed on disk. */
  public Codebase withChanges(Collection<Path> paths) {
    return next(folders, buffers, snapshot -> snapshot.withChanges(paths));
  }

  /** After files were created or deleted, or a configuration changed. */
  public Codebase rescanned() {
    return next(foldersOf(snapshot(settings)), buffers, snapshot -> snapshot);
  }

  /** After looking at the disk again; this very object if nothing has changed there. */
  public Codebase refreshed() {
    Codebase refreshed = next(folders, buffers, Snapshot::refreshed);
    if (refreshed.folders.isOutOfDate()) {
      return refreshed.rescanned();
    }
    return snapshots.entrySet().containsAll(refreshed.snapshots.entrySet()) ? this : refreshed;
  }

  private Codebase next(Folders found, Map<Path, String> open, UnaryOperator<Snapshot> change) {
    Codebase next = new Codebase(settings, levels, found, open);
    snapshots.forEach((key, snapshot) -> next.snapshots.put(key, change.apply(snapshot)));
    return next;
  }

  public Optional<String> whyNoPerl() {
    return snapshot(settings).whyNoPerl();
  }

  /** What is wrong with the configuration files read so far; defaults stand in for them. */
  public ImmutableList<String> complaints() {
    return folders.complaints();
  }

  /** The Perl files of all folders, and the open ones. */
  public ImmutableSortedSet<Path> files() {
    return folders.files().containsAll(buffers.keySet())
        ? folders.files()
        : ImmutableSortedSet.<Path>naturalOrder()
            .addAll(folders.files())
            .addAll(buffers.keySet())
            .build();
  }

  Set<Path> openFiles() {
    return buffers.keySet();
  }

  boolean hasFolders() {
    return !settings.roots().isEmpty();
  }

  /** Whether a file is the user's to change, unlike an installed module that they have opened. */
  public boolean owns(Path file) {
    return folders.files().contains(file)
        || (buffers.containsKey(file) && (!hasFolders() || !Files.exists(file)));
  }

  /** The files whose code holds an identifier or package name; none is evaluated to tell. */
  public ImmutableList<Path> filesWith(String word) {
    return filesByProject.get().keySet().stream()
        .flatMap(config -> project(config).mentioning(word))
        .filter(file -> Places.isInCode(file, word))
        .map(SourceFile::path)
        .sorted()
        .collect(toImmutableList());
  }

  /** A path as short as the workspace allows. */
  String display(Path file) {
    return settings.roots().stream()
        .filter(file::startsWith)
        .max(Comparator.comparingInt(Path::getNameCount))
        .map(root -> root.relativize(file))
        .orElse(file)
        .toString();
  }

  Config config(Path file) {
    return folders.config(requireNonNullElse(file.getParent(), file));
  }

  Linter linter(Path file) {
    Map<String, Level> merged = new HashMap<>(config(file).rules());
    merged.putAll(levels);
    return new Linter(Rules.ALL, merged);
  }

  public Project project(Path file) {
    return project(config(file));
  }

  private Project project(Config config) {
    return projects.computeIfAbsent(
        config,
        key -> new Project(snapshot(key.addTo(settings)), () -> filesByProject.get().get(key)));
  }

  Snapshot snapshot(Path file) {
    return project(file).snapshot();
  }

  private Snapshot snapshot(Settings wanted) {
    return snapshots.computeIfAbsent(
        wanted,
        key -> {
          Snapshot snapshot = Snapshot.open(key);
          for (Map.Entry<Path, String> buffer : buffers.entrySet()) {
            snapshot = snapshot.withText(buffer.getKey(), buffer.getValue());
          }
          return snapshot;
        });
  }

  /** Throws {@link UnreadableFileException}, as does every question about such a file. */
  public SourceFile source(Path file) {
    return snapshot(file).source(file);
  }

  public FileAnalysis analyze(Path file) {
    return snapshot(file).analyze(file);
  }

  Optional<SourceFile> readable(Path file) {
    try {
      return Optional.of(source(file));
    } catch (UnreadableFileException e) {
      return Optional.empty();
    }
  }

  Optional<FileAnalysis> readAnalysis(Path file) {
    return readable(file).map(source -> analyze(file));
  }

  Optional<Path> locate(FileAnalysis client, String module) {
    return snapshot(client.file().path()).locate(module, client.searchPath());
  }

  /** The file that {@code require} or {@code do} finds. */
  Optional<Path> locateFile(FileAnalysis client, String path) {
    Path file = client.file().path();
    List<Path> places =
        path.startsWith("./") || path.startsWith("../")
            ? List.of(snapshot(file).projectRoot(file), file.resolve(".."))
            : client.searchPath();
    try {
      return places.stream()
          .map(folder -> folder.resolve(path).normalize())
          .filter(found -> readable(found).isPresent())
          .findFirst();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** A package as the client has loaded it, or else as its search path has it. */
  Optional<ModuleInterface> interfaceOf(FileAnalysis client, String module) {
    // The snapshot's answer outlives an edit of the client, so it is taken wherever it is the same.
    Optional<Path> loaded = client.symbols().declaration(module).map(span -> span.file().path());
    return loaded.isPresent() && !loaded.equals(locate(client, module))
        ? Optional.of(client.symbols().interfaceOf(module))
        : snapshot(client.file().path()).interfaceOf(module, client.searchPath());
  }

  /** What a name leads to, even in a package that its file leaves to others to load. */
  Optional<Definition> resolve(FileAnalysis client, Mention.OfName mention) {
    String owner = mention.packageName();
    if (mention.definition() != null || Outline.packagesOf(client).contains(owner)) {
      return Optional.ofNullable(mention.definition());
    }
    return locate(client, owner)
        .flatMap(this::readAnalysis)
        .flatMap(module -> module.symbols().symbol(owner, mention.name()))
        .map(Symbol::definition);
  }
}
