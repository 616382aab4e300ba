package dev.perlcustoms.ide;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedSet;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.config.Level;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Linter;
import dev.perlcustoms.lint.baseline.Baseline;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.project.Projects;
import dev.perlcustoms.semantics.search.FileNames;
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
  /**
   * What the user has chosen in the editor.
   *
   * @param levels of rules; they win over each project's own
   * @param generalFeatures whether to serve keywords and lexicals, which a second server may do
   */
  public record Options(
      ImmutableMap<String, Level> levels, boolean generalFeatures, KeptFindings kept) {
    public static final Options DEFAULT =
        new Options(ImmutableMap.of(), /* generalFeatures= */ true, KeptFindings.NONE);
  }

  private final Projects projects;
  private final Options options;
  private final AcceptedFindings accepted;
  private final @Nullable LastEdit lastEdit;

  private Codebase(
      Projects projects, Options options, AcceptedFindings accepted, @Nullable LastEdit lastEdit) {
    this.lastEdit = lastEdit;
    this.projects = projects;
    this.options = options;
    this.accepted = accepted;
  }

  /** The disk as it is. */
  public static Codebase open(Settings settings, Options options) {
    return new Codebase(
        Projects.open(
            new Projects.Opening(settings, settings.roots(), Rules.codes(), /* strict= */ false)),
        options,
        new AcceptedFindings(),
        null);
  }

  public boolean hasGeneralFeatures() {
    return options.generalFeatures();
  }

  public KeptFindings keptFindings() {
    return options.kept();
  }

  public Projects projects() {
    return projects;
  }

  public Codebase withText(Path file, String text) {
    return new Codebase(projects.withText(file, text), options, accepted, lastEditOutside(file));
  }

  /** After the user's own edit of an open file. Findings wait until they are done with it. */
  public Codebase withEdit(Path file, String before, Edit edit) {
    boolean goesOn =
        lastEdit != null
            && lastEdit.file().equals(file)
            && readable(file).filter(source -> lastEdit.isContinuedBy(edit, source)).isPresent();
    return new Codebase(
        projects.withText(file, Edit.apply(before, List.of(edit))),
        options,
        accepted,
        LastEdit.of(file, edit, lastEdit != null && goesOn ? lastEdit.settledText() : before));
  }

  /** After the user has typed nothing for a moment. */
  public Codebase paused() {
    return lastEdit == null
        ? this
        : new Codebase(projects, options, accepted, lastEdit.afterPause());
  }

  /** After a file was saved, which says that the user is done with it. */
  public Codebase saved(Path file) {
    return new Codebase(projects, options, accepted, lastEditOutside(file));
  }

  public Optional<LastEdit> lastEdit() {
    return Optional.ofNullable(lastEdit);
  }

  private @Nullable LastEdit lastEditOutside(Path file) {
    return lastEdit == null || lastEdit.file().equals(file) ? null : lastEdit;
  }

  public Codebase withoutText(Path file) {
    return new Codebase(projects.withoutText(file), options, accepted, lastEditOutside(file));
  }

  /** After files changed on disk. */
  public Codebase withChanges(Collection<Path> paths) {
    return new Codebase(
        projects.withChanges(paths),
        options,
        paths.stream().anyMatch(path -> path.endsWith(Baseline.FILE_NAME))
            ? new AcceptedFindings()
            : accepted,
        lastEdit);
  }

  /** After files were created or deleted, or a configuration changed. */
  public Codebase rescanned() {
    return new Codebase(projects.rescanned(), options, accepted, lastEdit);
  }

  /** After looking at the disk again; this very object if nothing has changed there. */
  public Codebase refreshed() {
    Projects refreshed = projects.refreshed();
    AcceptedFindings reread = accepted.refreshed();
    return refreshed == projects && reread == accepted
        ? this
        : new Codebase(refreshed, options, reread, lastEdit);
  }

  public Optional<String> whyNoPerl() {
    return projects.whyNoPerl();
  }

  /** What is wrong with the configuration files read so far; defaults stand in for them. */
  public ImmutableList<String> complaints() {
    return ImmutableList.<String>builder()
        .addAll(projects.complaints())
        .addAll(accepted.complaints())
        .build();
  }

  /** Those of one file's findings that its project's baseline does not hold. */
  public ImmutableList<Finding> newAmong(List<Finding> findings) {
    return accepted.newAmong(findings);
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

  /** Whether {@code check} takes a file for one of the workspace's Perl files. */
  public boolean isPerl(Path file) {
    return Collections.binarySearch(projects.named().files(), file) >= 0;
  }

  /** Whether a file is the user's to change, unlike an installed module that they have opened. */
  public boolean owns(Path file) {
    return isPerl(file) || (openFiles().contains(file) && (!hasFolders() || !Files.exists(file)));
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

  public Config config(Path file) {
    return projects.configOf(file);
  }

  public Linter linter(Path file) {
    Map<String, Level> merged = new HashMap<>(config(file).rules());
    merged.putAll(options.levels());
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

  public FileNames namesIn(Path file) {
    return FileNames.in(project(file), file);
  }
}
