package dev.perlcustoms.ide;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedSet;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.config.Level;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.lint.Linter;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.project.Projects;
import dev.perlcustoms.semantics.Origins;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.UnreadableFileException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The editor's folders and buffers at one moment. Immutable and thread-safe. */
public final class Codebase {
  private final Projects projects;
  private final ImmutableMap<String, Level> levels;

  private final @Nullable LastEdit lastEdit;

  private Codebase(Projects projects, Map<String, Level> levels, @Nullable LastEdit lastEdit) {
    this.lastEdit = lastEdit;
    this.projects = projects;
    this.levels = ImmutableMap.copyOf(levels);
  }

  /** The disk as it is. The {@code levels} of rules win over each project's own. */
  public static Codebase open(Settings settings, Map<String, Level> levels) {
    return new Codebase(
        Projects.open(
            new Projects.Opening(settings, settings.roots(), Rules.codes(), /* strict= */ false)),
        levels,
        null);
  }

  public Projects projects() {
    return projects;
  }

  public Codebase withText(Path file, String text) {
    return new Codebase(projects.withText(file, text), levels, lastEditOutside(file));
  }

  /** After the user's own edit of an open file. Findings wait until they are done with it. */
  public Codebase withEdit(Path file, String before, Edit edit) {
    boolean goesOn =
        lastEdit != null
            && lastEdit.file().equals(file)
            && readable(file).filter(source -> lastEdit.isContinuedBy(edit, source)).isPresent();
    return new Codebase(
        projects.withText(file, Edit.apply(before, List.of(edit))),
        levels,
        LastEdit.of(file, edit, lastEdit != null && goesOn ? lastEdit.settledText() : before));
  }

  /** After the user has typed nothing for a moment. */
  public Codebase paused() {
    return lastEdit == null ? this : new Codebase(projects, levels, lastEdit.afterPause());
  }

  /** After a file was saved, which says that the user is done with it. */
  public Codebase saved(Path file) {
    return new Codebase(projects, levels, lastEditOutside(file));
  }

  public Optional<LastEdit> lastEdit() {
    return Optional.ofNullable(lastEdit);
  }

  private @Nullable LastEdit lastEditOutside(Path file) {
    return lastEdit == null || lastEdit.file().equals(file) ? null : lastEdit;
  }

  public Codebase withoutText(Path file) {
    return new Codebase(projects.withoutText(file), levels, lastEditOutside(file));
  }

  /** After files changed on disk. */
  public Codebase withChanges(Collection<Path> paths) {
    return new Codebase(projects.withChanges(paths), levels, lastEdit);
  }

  /** After files were created or deleted, or a configuration changed. */
  public Codebase rescanned() {
    return new Codebase(projects.rescanned(), levels, lastEdit);
  }

  /** After looking at the disk again; this very object if nothing has changed there. */
  public Codebase refreshed() {
    Projects refreshed = projects.refreshed();
    return refreshed == projects ? this : new Codebase(refreshed, levels, lastEdit);
  }

  public Optional<String> whyNoPerl() {
    return projects.whyNoPerl();
  }

  /** What is wrong with the configuration files read so far; defaults stand in for them. */
  public ImmutableList<String> complaints() {
    return projects.complaints();
  }

  /** The Perl files of all folders, and the open ones. */
  public ImmutableSortedSet<Path> files() {
    return projects.files();
  }

  public Set<Path> openFiles() {
    return projects.openFiles();
  }

  public boolean hasFolders() {
    return !projects.settings().roots().isEmpty();
  }

  /** Whether a file is the user's to change, unlike an installed module that they have opened. */
  public boolean owns(Path file) {
    return Collections.binarySearch(projects.named().files(), file) >= 0
        || (openFiles().contains(file) && (!hasFolders() || !Files.exists(file)));
  }

  /** The files whose code holds an identifier or package name; none is evaluated to tell. */
  public ImmutableList<Path> filesWith(String word) {
    return projects.filesWith(word);
  }

  /** A path as short as the workspace allows. */
  public String display(Path file) {
    return projects.settings().roots().stream()
        .filter(file::startsWith)
        .max(Comparator.comparingInt(Path::getNameCount))
        .map(root -> root.relativize(file))
        .orElse(file)
        .toString();
  }

  Config config(Path file) {
    return projects.configOf(file);
  }

  public Linter linter(Path file) {
    Map<String, Level> merged = new HashMap<>(config(file).rules());
    merged.putAll(levels);
    return new Linter(Rules.ALL, merged);
  }

  public Project project(Path file) {
    return projects.projectOf(file);
  }

  public Snapshot snapshot(Path file) {
    return project(file).snapshot();
  }

  /** Throws {@link UnreadableFileException}, as does every question about such a file. */
  public SourceFile source(Path file) {
    return snapshot(file).source(file);
  }

  public FileAnalysis analyze(Path file) {
    return snapshot(file).analyze(file);
  }

  public Optional<SourceFile> readable(Path file) {
    try {
      return Optional.of(source(file));
    } catch (UnreadableFileException e) {
      return Optional.empty();
    }
  }

  public Optional<FileAnalysis> readAnalysis(Path file) {
    return readable(file).map(source -> analyze(file));
  }

  public Optional<Path> locate(FileAnalysis client, String module) {
    return snapshot(client.file().path()).locate(module, client.searchPath());
  }

  /** The file that {@code require} or {@code do} finds. */
  public Optional<Path> locateFile(FileAnalysis client, String path) {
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
  public Optional<ModuleInterface> interfaceOf(FileAnalysis client, String module) {
    // The snapshot's answer outlives an edit of the client, so it is taken wherever it is the same.
    Optional<Path> loaded = client.symbols().declaration(module).map(span -> span.file().path());
    return loaded.isPresent() && !loaded.equals(locate(client, module))
        ? Optional.of(client.symbols().interfaceOf(module))
        : snapshot(client.file().path()).interfaceOf(module, client.searchPath());
  }

  /** What a name leads to, even in a package that its file leaves to others to load. */
  public Optional<Definition> resolve(FileAnalysis client, Mention.OfName mention) {
    String owner = mention.packageName();
    if (mention.definition() != null || Origins.packagesOf(client).contains(owner)) {
      return Optional.ofNullable(mention.definition());
    }
    return locate(client, owner)
        .flatMap(this::readAnalysis)
        .flatMap(module -> module.symbols().symbol(owner, mention.name()))
        .map(Symbol::definition);
  }
}
