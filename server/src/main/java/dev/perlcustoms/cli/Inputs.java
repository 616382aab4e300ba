package dev.perlcustoms.cli;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.config.PerlFiles;
import dev.perlcustoms.lint.Project;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The files named on a command line, each with its project. Thread-safe once they are found. */
final class Inputs {
  private final Terminal terminal;
  private final Settings settings;
  private final ImmutableList<Path> named;
  private final Map<Settings, Snapshot> snapshots = new ConcurrentHashMap<>();
  private final Map<Path, Config> configByFolder = new ConcurrentHashMap<>();
  private final Map<Path, Config> configByRoot = new ConcurrentHashMap<>();
  private final Map<Path, Project> projectByRoot = new ConcurrentHashMap<>();
  private final Supplier<PerlFiles> found = Suppliers.memoize(this::find);

  /**
   * @throws CannotRun if a path does not exist
   */
  Inputs(Terminal terminal, SearchOptions options, List<String> paths) {
    for (String path : paths) {
      if (!Files.exists(terminal.resolve(path))) {
        throw new CannotRun(path + ": no such file or folder");
      }
    }
    this.terminal = terminal;
    this.named = paths.stream().map(terminal::resolve).distinct().collect(toImmutableList());
    Stream<Path> folders = named.stream().filter(Files::isDirectory);
    this.settings =
        options.settings(
            terminal, Stream.concat(folders, Stream.of(terminal.folder())).distinct().toList());
    if (settings.systemInc()) {
      snapshot(settings).whyNoPerl().ifPresent(why -> withoutPerl(why, options.perl != null));
    }
  }

  /** The named files, and the Perl files in the named folders. */
  PerlFiles found() {
    return found.get();
  }

  /** The configuration that governs a file or folder. */
  Config configOf(Path path) {
    Path folder = Files.isDirectory(path) ? path : requireNonNull(path.getParent());
    return configByFolder.computeIfAbsent(folder, this::readConfig);
  }

  Project projectOf(Path path) {
    Config config = configOf(path);
    return projectByRoot.computeIfAbsent(
        config.root(),
        root ->
            new Project(snapshot(config.addTo(settings)), Suppliers.memoize(() -> filesOf(root))));
  }

  private PerlFiles find() {
    Set<Path> files = new TreeSet<>();
    Map<Path, String> unreadable = new TreeMap<>();
    for (Path path : named) {
      if (Files.isDirectory(path)) {
        PerlFiles walked = PerlFiles.under(path, this::configOf);
        files.addAll(walked.files());
        unreadable.putAll(walked.unreadable());
      } else {
        configOf(path); // A mistake in it stops the run before any work is done.
        files.add(path);
      }
    }
    return new PerlFiles(ImmutableList.copyOf(files), ImmutableMap.copyOf(unreadable));
  }

  /** All that may use a project's modules, even if only one file of it is checked. */
  private Collection<Path> filesOf(Path root) {
    Set<Path> files = new TreeSet<>();
    // A lone script's root may be a home folder, or hold the whole system.
    boolean tooWide =
        root.getNameCount() <= 1 || root.equals(Path.of(System.getProperty("user.home")));
    if (!tooWide && !named.contains(root)) {
      files.addAll(PerlFiles.under(root, configOf(root)).files());
    }
    files.addAll(found().files());
    return files;
  }

  private Config readConfig(Path folder) {
    Optional<Path> file = Config.locate(folder);
    return file.isPresent()
        ? configByRoot.computeIfAbsent(file.get(), path -> Config.read(path, Rules.codes()))
        : configByRoot.computeIfAbsent(snapshot(settings).projectRoot(folder), Config::defaults);
  }

  private Snapshot snapshot(Settings wanted) {
    return snapshots.computeIfAbsent(wanted, Snapshot::open);
  }

  private void withoutPerl(String why, boolean askedFor) {
    if (askedFor) {
      throw new CannotRun("--perl: " + why);
    }
    terminal.warn(why + "; going on without perl's own modules");
  }
}
