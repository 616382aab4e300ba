package dev.perlcustoms.cache;

import com.google.common.collect.Iterables;
import dev.perlcustoms.lint.FileReport;
import dev.perlcustoms.lint.Linter;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.workspace.cache.CacheFolder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The findings of one project's files under one set of rules. A file is checked again only if
 * something that its check looked at has changed: its own text, a module that it loads, a place
 * where a module was missing, or another file that now holds a word that it searched for.
 * Thread-safe.
 */
public final class ProjectCache {

  private final CacheFolder folder;
  private final String key;
  private final Project project;
  private final Linter linter;
  private final Memo earlier;
  private final Map<Path, Memo.Entry> stillTrue = new HashMap<>();
  private final Map<Path, Memo.Entry> fresh = new ConcurrentHashMap<>();
  private final PathTable table = new PathTable();

  /** {@code identity} holds all else that findings depend on: our build, and the configuration. */
  public ProjectCache(CacheFolder folder, String identity, Project project, Linter linter) {
    this.folder = folder;
    this.key = identity + "\n" + project.snapshot().environment();
    this.project = project;
    this.linter = linter;
    this.earlier = folder.read(key).flatMap(ProjectCache::decode).orElse(Memo.EMPTY);
    BitSet changed = changedPaths();
    if (!earlier.entries().isEmpty() && !changed.intersects(earlier.layout())) {
      keepUnaffected(changed);
    }
  }

  private static Optional<Memo> decode(byte[] bytes) {
    try {
      return Optional.of(Memo.of(bytes));
    } catch (InvalidPathException writtenInAnotherLocale) {
      return Optional.empty();
    }
  }

  private BitSet changedPaths() {
    BitSet changed = new BitSet();
    IntStream.range(0, earlier.paths().size())
        .parallel()
        .filter(
            i ->
                project.snapshot().fingerprint(earlier.paths().get(i))
                    != earlier.fingerprints().get(i))
        .boxed()
        .toList()
        .forEach(changed::set);
    return changed;
  }

  private void keepUnaffected(BitSet changed) {
    Set<Path> unchanged =
        earlier.members().stream()
            .filter(i -> !changed.get(i))
            .mapToObj(earlier.paths()::get)
            .collect(Collectors.toSet());
    List<Path> arrived = project.paths().stream().filter(path -> !unchanged.remove(path)).toList();
    Set<Path> newcomers = new HashSet<>(arrived);
    IntStream.range(0, arrived.isEmpty() ? 0 : earlier.paths().size())
        .filter(i -> newcomers.contains(earlier.paths().get(i)))
        .forEach(changed::set);
    // What is left of the unchanged has left the project, as a newly ignored file does.
    earlier.members().stream()
        .filter(i -> unchanged.contains(earlier.paths().get(i)))
        .forEach(changed::set);
    boolean same = arrived.isEmpty() && !changed.intersects(earlier.members());
    Project news = new Project(project.snapshot(), () -> arrived);
    Map<String, Boolean> mentioned = new HashMap<>();
    for (Memo.Entry entry : earlier.entries()) {
      if ((changed.isEmpty() || Arrays.stream(entry.inputs()).noneMatch(changed::get))
          && (same
              || (!entry.readAll()
                  && entry.words().stream()
                      .noneMatch(
                          word ->
                              mentioned.computeIfAbsent(
                                  word, w -> news.mentioning(w).findAny().isPresent()))))) {
        stillTrue.put(earlier.paths().get(entry.file()), entry);
      }
    }
  }

  public FileReport report(Path file) {
    Memo.Entry entry = stillTrue.get(file);
    if (entry != null) {
      return ReportCodec.read(entry.report(), project.snapshot());
    }
    Project.Queries queries = new Project.Queries();
    FileReport report = linter.report(project.noting(queries), file);
    fresh.put(file, entryOf(file, queries, report));
    return report;
  }

  /** How many files had to be checked. */
  int misses() {
    return fresh.size();
  }

  /** Writes what was learnt, together with what is still true of files that were not asked for. */
  public void save() {
    if (fresh.isEmpty()) {
      return;
    }
    List<Memo.Entry> entries = new ArrayList<>(fresh.values());
    int[] renumbered = new int[earlier.paths().size()];
    stillTrue.forEach(
        (file, entry) -> {
          BitSet inputs = new BitSet();
          for (int old : entry.inputs()) {
            renumbered[old] =
                renumbered[old] > 0 ? renumbered[old] : 1 + table.indexOf(earlier.paths().get(old));
            inputs.set(renumbered[old] - 1);
          }
          entries.add(
              new Memo.Entry(
                  table.indexOf(file),
                  inputs.stream().toArray(),
                  entry.words(),
                  entry.readAll(),
                  entry.report()));
        });

    BitSet layout =
        table.indexesOf(
            Iterables.concat(
                project.snapshot().layout(),
                stillTrue.isEmpty()
                    ? List.of()
                    : earlier.layout().stream().mapToObj(earlier.paths()::get).toList()));
    BitSet members = table.indexesOf(project.paths());
    List<Long> fingerprints = table.paths.stream().map(project.snapshot()::fingerprint).toList();
    folder.write(key, new Memo(table.paths, fingerprints, layout, members, entries).toBytes());
  }

  private Memo.Entry entryOf(Path file, Project.Queries queries, FileReport report) {
    BitSet inputs = new BitSet();

    queries.trace().forEachPath(path -> inputs.set(table.indexOf(path)));
    ReportCodec.filesIn(report).forEach(other -> inputs.set(table.indexOf(other.path())));
    return new Memo.Entry(
        table.indexOf(file),
        inputs.stream().toArray(),
        List.copyOf(queries.words()),
        queries.readAll(),
        ReportCodec.write(report));
  }

  private static final class PathTable {
    final List<Path> paths = new ArrayList<>();
    private final Map<Path, Integer> indexes = new HashMap<>();

    synchronized int indexOf(Path path) {
      Integer index = indexes.get(path);
      if (index == null) {
        index = paths.size();
        indexes.put(path, index);
        paths.add(path);
      }
      return index;
    }

    BitSet indexesOf(Iterable<Path> some) {
      BitSet set = new BitSet();
      some.forEach(path -> set.set(indexOf(path)));
      return set;
    }
  }
}
