package dev.perlcustoms.project;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.config.OtherTextFiles;
import dev.perlcustoms.config.PerlFiles;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.usage.FileOutline;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.Trace;
import dev.perlcustoms.workspace.UnreadableFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The Perl files of a project at one snapshot, for questions that reach across them. */
public final class Project {

  /** What one check asked about its project, and so what its findings rest on. For one thread. */
  public static final class Queries {
    private final Trace trace = new Trace();
    private final Set<String> words = new HashSet<>();
    private boolean readAll;
    private boolean readOutlines;
    private boolean readTemplates;

    public Trace trace() {
      return trace;
    }

    /** What was searched for. The files that had a word are in the trace. */
    public Set<String> words() {
      return words;
    }

    /**
     * Whether it matters which files the project has, or what the {@link FileOutline} of any of
     * them or of {@link #outlinedPaths} is.
     */
    public boolean readOutlines() {
      return readOutlines;
    }

    /** Whether it matters which files are {@link #templates}. Their texts are in the trace. */
    public boolean readTemplates() {
      return readTemplates;
    }

    /** Whether any change to any file of the project may matter. */
    public boolean readAll() {
      return readAll;
    }
  }

  private final Snapshot snapshot;
  private final @Nullable Queries queries;
  private final Map<String, List<SourceFile>> mentions;
  private final Supplier<OtherTextFiles> others;
  private final OutlineGraphs graphs;
  private final Supplier<LoadGraph> loadGraph;
  private final Supplier<ClassHierarchy> hierarchy;
  private final Supplier<? extends Collection<Path>> paths;
  private final Supplier<ImmutableList<WordFilter.Indexed>> index;

  /**
   * @param paths asked for only when a rule needs other files; it should remember its answer
   */
  public Project(Snapshot snapshot, Supplier<? extends Collection<Path>> paths) {
    this(snapshot, paths, () -> new OtherTextFiles(ImmutableList.of(), /* complete= */ true));
  }

  Project(
      Snapshot snapshot,
      Supplier<? extends Collection<Path>> paths,
      Supplier<OtherTextFiles> others) {
    this(snapshot, paths, others, new OutlineGraphs());
  }

  private Project(
      Snapshot snapshot,
      Supplier<? extends Collection<Path>> paths,
      Supplier<OtherTextFiles> others,
      OutlineGraphs graphs) {
    this.others = others;
    this.snapshot = snapshot;
    this.paths = paths;
    this.index = Suppliers.memoize(this::index);
    this.queries = null;
    this.mentions = new ConcurrentHashMap<>();
    this.graphs = graphs;
    this.loadGraph =
        Suppliers.memoize(
            () ->
                graphs.loads(
                    () -> new LoadGraph(outlinedFiles(), snapshot.tracedBy(graphs.trace))));
    this.hierarchy =
        Suppliers.memoize(() -> graphs.hierarchy(() -> new ClassHierarchy(outlinedFiles())));
  }

  private Project(Project original, Queries queries) {
    this.snapshot = original.snapshot.tracedBy(queries.trace);
    this.paths = original.paths;
    this.index = original.index;
    this.queries = queries;
    this.mentions = original.mentions;
    this.others = original.others;
    this.graphs = original.graphs;
    this.loadGraph = original.loadGraph;
    this.hierarchy = original.hierarchy;
  }

  /** This project, noting what is asked of it. */
  public Project noting(Queries asked) {
    return new Project(this, asked);
  }

  public Collection<Path> paths() {
    return paths.get();
  }

  /** The files that a walk of the configuration's root finds. */
  public static Project of(Snapshot snapshot, Config config) {
    Supplier<Set<Path>> paths =
        Suppliers.memoize(
            () -> ImmutableSet.copyOf(PerlFiles.under(config.root(), config).files()));
    return new Project(
        snapshot, paths, Suppliers.memoize(() -> OtherTextFiles.under(config.root(), paths.get())));
  }

  /** The same files at another snapshot. */
  public Project at(Snapshot later) {
    return new Project(later, paths, others);
  }

  /**
   * The same files at a snapshot that differs only in the texts of some. Typing seldom changes an
   * outline, and then the graphs are kept.
   */
  Project afterEdits(Snapshot later, Collection<Path> edited) {
    boolean same =
        edited.stream()
            .allMatch(
                path ->
                    FileOutline.of(snapshot.source(path))
                        .equals(FileOutline.of(later.source(path))));
    return new Project(later, paths, others, same ? graphs : new OutlineGraphs());
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public LoadGraph loadGraph() {
    noteOutlines();
    return loadGraph.get();
  }

  public ClassHierarchy hierarchy() {
    noteOutlines();
    return hierarchy.get();
  }

  /** The installed files that the load graph has read, and the places where it missed one. */
  public Set<Path> outlinedPaths() {
    Set<Path> paths = new HashSet<>();
    graphs.trace.forEachPath(paths::add);
    return paths;
  }

  private void noteOutlines() {
    if (queries != null) {
      queries.readOutlines = true;
    }
  }

  private List<SourceFile> outlinedFiles() {
    List<SourceFile> files = Lists.transform(index.get(), WordFilter.Indexed::file);
    // Other threads are about to wait for this, so their cores are free.
    files.parallelStream().forEach(FileOutline::of);
    return files;
  }

  public boolean holds(Path file) {
    if (queries != null) {

      queries.trace.add(file);
    }
    return paths.get().contains(file);
  }

  /** Those that can be read. */
  public Stream<SourceFile> files() {
    if (queries != null) {
      queries.readAll = true;
    }
    return index.get().stream().map(WordFilter.Indexed::file);
  }

  /**
   * The files whose text holds this identifier or package name, be it only in a comment. This
   * parses nothing, so it is the way to narrow a search down.
   */
  public Stream<SourceFile> mentioning(String word) {
    List<SourceFile> files = mentions.get(word);
    if (files == null) {
      files =
          index.get().stream()
              .filter(
                  entry -> entry.vocabulary().mayHold(word) && entry.file().text().contains(word))
              .map(WordFilter.Indexed::file)
              .toList();
      mentions.put(word, files);
    }
    if (queries != null) {
      queries.words.add(word);
      files.forEach(file -> queries.trace.add(file.path()));
    }
    return files.stream();
  }

  /** The templates and other unchecked files that may hold Perl. */
  public ImmutableList<Path> templates() {
    if (queries != null) {
      queries.readTemplates = true;
    }
    return EmbeddedPerl.among(others.get());
  }

  /** Those of them that have this identifier. */
  public Stream<SourceFile> templatesMentioning(String word) {
    return templates().stream()
        .flatMap(path -> read(path).stream())
        .filter(file -> WordFilter.holds(file, word));
  }

  private ImmutableList<WordFilter.Indexed> index() {
    // Other threads are about to wait for this, so their cores are free.
    return paths.get().parallelStream()
        .flatMap(path -> read(path).stream())
        .map(WordFilter::index)
        .collect(toImmutableList());
  }

  public Optional<SourceFile> read(Path path) {
    try {
      return Optional.of(snapshot.source(path));
    } catch (UnreadableFileException e) {
      return Optional.empty();
    }
  }
}
