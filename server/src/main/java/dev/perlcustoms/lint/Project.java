package dev.perlcustoms.lint;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.base.Suppliers;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.ImmutableList;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.config.PerlFiles;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.usage.Usages;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.UnreadableFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The Perl files of a project at one snapshot, for questions that reach across them. */
public final class Project {
  // Rules come back to the same few files, but those of a whole project would fill the heap.
  private static final LoadingCache<SourceFile, Usages> USAGES =
      CacheBuilder.newBuilder()
          .weakKeys()
          .maximumSize(64)
          .build(CacheLoader.from(file -> Usages.of(file.tree())));

  private final Snapshot snapshot;
  private final Supplier<? extends Collection<Path>> paths;
  private final Supplier<ImmutableList<Vocabulary.Indexed>> index;

  /**
   * @param paths asked for only when a rule needs other files; it should remember its answer
   */
  public Project(Snapshot snapshot, Supplier<? extends Collection<Path>> paths) {
    this.snapshot = snapshot;
    this.paths = paths;
    this.index = Suppliers.memoize(this::index);
  }

  /** The files that a walk of the configuration's root finds. */
  public static Project of(Snapshot snapshot, Config config) {
    return new Project(
        snapshot, Suppliers.memoize(() -> PerlFiles.under(config.root(), config).files()));
  }

  /** The same files at another snapshot. */
  public Project at(Snapshot later) {
    return new Project(later, paths);
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public static Usages usagesOf(SourceFile file) {
    return USAGES.getUnchecked(file);
  }

  public boolean holds(Path file) {
    return paths.get().contains(file);
  }

  /** Those that can be read. */
  public Stream<SourceFile> files() {
    return index.get().stream().map(Vocabulary.Indexed::file);
  }

  /**
   * The files whose text holds this identifier or package name, be it only in a comment. This
   * parses nothing, so it is the way to narrow a search down.
   */
  public Stream<SourceFile> mentioning(String word) {
    return index.get().stream()
        .filter(entry -> entry.vocabulary().mayHold(word) && entry.file().text().contains(word))
        .map(Vocabulary.Indexed::file);
  }

  private ImmutableList<Vocabulary.Indexed> index() {
    return paths.get().stream()
        .flatMap(path -> read(path).stream())
        .map(Vocabulary::index)
        .collect(toImmutableList());
  }

  Optional<SourceFile> read(Path path) {
    try {
      return Optional.of(snapshot.source(path));
    } catch (UnreadableFileException e) {
      return Optional.empty();
    }
  }
}
