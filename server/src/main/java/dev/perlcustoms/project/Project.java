package dev.perlcustoms.project;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.config.PerlFiles;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.usage.FileOutline;
import dev.perlcustoms.usage.Surroundings;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.UnreadableFileException;
import dev.perlcustoms.workspace.layout.Libraries;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The Perl files of a project at one snapshot, for questions that reach across them. */
public final class Project {
  /** The indexes of the checked files and of the templates, each made on first use. */
  private record Indexes(Supplier<WordIndex> code, Supplier<WordIndex> templates) {
    Indexes {
      code = Suppliers.memoize(code::get);
      templates = Suppliers.memoize(templates::get);
    }
  }

  private final Snapshot snapshot;
  private final Snapshot untraced;
  private final Supplier<? extends Collection<Path>> paths;
  private final Supplier<ImmutableList<Path>> templates;

  /** As they were before any {@linkplain #afterEdits edits}. */
  private final Indexes firstIndexes;

  private final Indexes indexes;
  private final OutlineGraphs graphs;
  private final Supplier<LoadGraph> loadGraph;
  private final Supplier<ClassHierarchy> hierarchy;
  private final @Nullable Queries queries;

  /**
   * @param paths asked for only when a rule needs other files; it should remember its answer
   */
  public Project(Snapshot snapshot, Supplier<? extends Collection<Path>> paths) {
    this(snapshot, paths, ImmutableList::of);
  }

  Project(
      Snapshot snapshot,
      Supplier<? extends Collection<Path>> paths,
      Supplier<ImmutableList<Path>> templates) {
    this(
        snapshot,
        paths,
        templates,
        new Indexes(() -> index(paths.get(), snapshot), () -> index(templates.get(), snapshot)),
        Map.of(),
        new OutlineGraphs());
  }

  private Project(
      Snapshot snapshot,
      Supplier<? extends Collection<Path>> paths,
      Supplier<ImmutableList<Path>> templates,
      Indexes first,
      Map<Path, SourceFile> edited,
      OutlineGraphs graphs) {
    this.snapshot = snapshot;
    this.paths = paths;
    this.templates = templates;
    this.firstIndexes = first;
    this.indexes =
        edited.isEmpty()
            ? first
            : new Indexes(
                () -> first.code().get().with(edited), () -> first.templates().get().with(edited));
    this.graphs = graphs;
    this.loadGraph =
        Suppliers.memoize(
            () ->
                graphs.loads(
                    () -> new LoadGraph(outlinedFiles(), snapshot.tracedBy(graphs.trace))));
    this.hierarchy =
        Suppliers.memoize(() -> graphs.hierarchy(() -> new ClassHierarchy(outlinedFiles())));
    this.untraced = snapshot;
    this.queries = null;
  }

  private Project(Project original, Queries queries) {
    this.snapshot = original.snapshot.tracedBy(queries.trace());
    this.paths = original.paths;
    this.templates = original.templates;
    this.firstIndexes = original.firstIndexes;
    this.indexes = original.indexes;
    this.graphs = original.graphs;
    this.loadGraph = original.loadGraph;
    this.hierarchy = original.hierarchy;
    this.untraced = original.untraced;
    this.queries = queries;
  }

  /** The files that a walk of the configuration's root finds. */
  public static Project of(Snapshot snapshot, Config config) {
    Supplier<Set<Path>> paths =
        Suppliers.memoize(
            () -> ImmutableSet.copyOf(PerlFiles.under(config.root(), config).files()));
    return new Project(
        snapshot, paths, Suppliers.memoize(() -> EmbeddedPerl.under(config.root(), paths.get())));
  }

  /** This project, noting what is asked of it. */
  public Project noting(Queries asked) {
    return new Project(this, asked);
  }

  /** The same files at another snapshot. */
  public Project at(Snapshot later) {
    return new Project(later, paths, templates);
  }

  /**
   * The same files at a snapshot that differs only in the texts of some, which must include all
   * that were edited before. Typing seldom changes an outline, and then the graphs are kept.
   */
  Project afterEdits(Snapshot later, Collection<Path> edited) {
    Map<Path, SourceFile> texts = Maps.toMap(edited, later::source);
    boolean same =
        texts.values().stream()
            .allMatch(
                now -> FileOutline.of(snapshot.source(now.path())).equals(FileOutline.of(now)));
    return new Project(
        later, paths, templates, firstIndexes, texts, same ? graphs : new OutlineGraphs());
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public Collection<Path> paths() {
    return paths.get();
  }

  public boolean holds(Path file) {
    if (queries != null) {
      queries.trace().add(file);
    }
    return paths.get().contains(file);
  }

  /** Whether a file lies in one of its project's folders of tests. */
  public boolean isAmongTests(Path file) {
    return Libraries.holdsTests(file.resolveSibling(""), snapshot.projectRoot(file));
  }

  public Optional<SourceFile> read(Path path) {
    return read(path, snapshot);
  }

  /** The file, if it has a word. If it has not, the answer outlasts most edits to its subs. */
  public Optional<SourceFile> readIfItHas(Path path, String word) {
    if (queries != null) {
      queries.trace().add(path);
      queries.words().add(word);
    }
    return read(path, untraced).filter(file -> Vocabulary.holds(file, word)).map(this::restOn);
  }

  /** Empty if the file cannot be read. */
  public Optional<FileOutline> outlineOf(Path path) {
    if (queries != null) {
      queries.trace().add(path);
    }
    return read(path, untraced).map(FileOutline::of);
  }

  /** Says that a check looks into the subs of a file that it has from a symbol table. */
  @CanIgnoreReturnValue
  public SourceFile restOn(SourceFile file) {
    if (queries != null) {
      queries.trace().addText(file.path());
    }
    return file;
  }

  /** Says that a check looks into the body of one sub. */
  public void restOnSub(@Nullable Definition sub) {
    Block body = sub == null || sub.syntax() == null ? null : sub.syntax().body();
    if (queries != null && sub != null && sub.span() != null && body != null) {
      queries.trace().addSub(sub.span().file(), body.start());
    }
  }

  private static Optional<SourceFile> read(Path path, Snapshot snapshot) {
    try {
      return Optional.of(snapshot.source(path));
    } catch (UnreadableFileException e) {
      return Optional.empty();
    }
  }

  /** Those that can be read. */
  public Stream<SourceFile> files() {
    note(Queries.Whole.TEXTS);
    return indexes.code().get().files().stream();
  }

  /**
   * The files whose text holds a word of a {@link Vocabulary}, be it only in a comment. This parses
   * nothing, so it is the way to narrow a search down.
   */
  public Stream<SourceFile> mentioning(String word) {
    Stream<SourceFile> files = indexes.code().get().holding(word);
    if (queries == null) {
      return files;
    }
    queries.words().add(word);
    // A search that stops early does not rest on the files that it never came to.
    return files.peek(file -> queries.trace().addText(file.path()));
  }

  /** Those of them that have it in their code. */
  public Stream<SourceFile> withCodeMentioning(String word) {
    return mentioning(word).filter(file -> Surroundings.isInCode(file, word));
  }

  /** The templates and other unchecked files that may hold Perl. */
  public ImmutableList<Path> templates() {
    note(Queries.Whole.TEMPLATES);
    return templates.get();
  }

  /** Those of them that have this identifier. */
  public Stream<SourceFile> templatesMentioning(String word) {
    note(Queries.Whole.TEMPLATES);
    return indexes.templates().get().holding(word);
  }

  public LoadGraph loadGraph() {
    note(Queries.Whole.OUTLINES);
    return loadGraph.get();
  }

  public ClassHierarchy hierarchy() {
    note(Queries.Whole.OUTLINES);
    return hierarchy.get();
  }

  /** The installed files that the load graph has read, and the places where it missed one. */
  public Set<Path> outlinedPaths() {
    Set<Path> outlined = new HashSet<>();
    graphs.trace.forEachPath(outlined::add);
    return outlined;
  }

  private void note(Queries.Whole read) {
    if (queries != null) {
      queries.wholes().add(read);
    }
  }

  // Other threads are about to wait for these two, so their cores are free.

  private List<SourceFile> outlinedFiles() {
    List<SourceFile> files = indexes.code().get().files();
    files.parallelStream().forEach(FileOutline::of);
    return files;
  }

  private static WordIndex index(Collection<Path> paths, Snapshot snapshot) {
    return WordIndex.of(
        paths.parallelStream().flatMap(path -> read(path, snapshot).stream()).toList());
  }
}
