package dev.perlcustoms.cache;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.perlcustoms.lint.FileReport;
import dev.perlcustoms.lint.Linter;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.project.Queries;
import dev.perlcustoms.workspace.Trace;
import dev.perlcustoms.workspace.cache.CacheFolder;
import dev.perlcustoms.workspace.cache.IndexSet;
import dev.perlcustoms.workspace.cache.PathTable;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The reports of one project's files under one set of rules. A file is checked again only if
 * something that its check looked at has changed: its own text, a module that it loads, a place
 * where a module was missing, another file that now holds a word that it searched for, or who loads
 * whom. Thread-safe.
 */
public final class ProjectCache {
  /** Paths keep their indexes from run to run, so once this many are of no use we start afresh. */
  private static final int MOST_DEAD_PATHS = 20_000;

  private final CacheFolder folder;
  private final String key;
  private final Project project;
  private final Linter linter;

  private final Memo earlier;
  private final Changes changes;
  private final Map<Path, Memo.Entry> stillTrue = new HashMap<>();
  private final Map<Path, Memo.Entry> fresh = new ConcurrentHashMap<>();
  private final Map<Integer, Shape> freshShapes = new ConcurrentHashMap<>();
  private final PathTable table;

  /** {@code identity} holds all else that findings depend on: our build, and the configuration. */
  public ProjectCache(CacheFolder folder, String identity, Project project, Linter linter) {
    this.folder = folder;
    this.key = identity + "\n" + project.snapshot().environment();
    this.project = project;
    this.linter = linter;
    this.earlier = folder.read(key).flatMap(ProjectCache::decode).orElse(Memo.EMPTY);
    this.table = new PathTable(earlier.paths());
    this.changes = new Changes(earlier, project, table);
    if (!changes.moveSearchPaths()) {
      for (Memo.Entry entry : earlier.entries()) {
        if (!changes.affect(entry)) {
          stillTrue.put(earlier.paths().get(entry.file()), entry);
        }
      }
    }
  }

  private static Optional<Memo> decode(byte[] bytes) {
    try {
      return Optional.of(Memo.of(bytes));
    } catch (InvalidPathException writtenInAnotherLocale) {
      return Optional.empty();
    }
  }

  public FileReport report(Path file) {
    Memo.Entry entry = stillTrue.get(file);
    if (entry != null) {
      return ReportCodec.read(entry.report(), project.snapshot());
    }
    Queries queries = new Queries();
    FileReport report = linter.report(project.noting(queries), file);
    fresh.put(file, entryOf(file, queries, report));
    freshShapes.put(table.indexOf(file), Shape.of(project.snapshot().source(file)));
    return report;
  }

  /** How many files had to be checked. */
  int misses() {
    return fresh.size();
  }

  private Memo.Entry entryOf(Path file, Queries queries, FileReport report) {
    Trace trace = queries.trace();
    trace.addText(file);
    ReportCodec.filesIn(report).forEach(other -> trace.addText(other.path()));
    BitSet inputs = new BitSet();
    trace.addTo(inputs, table);
    return new Memo.Entry(
        table.indexOf(file),
        IndexSet.of(inputs),
        List.copyOf(queries.words()),
        queries.wholes(),
        NamedLine.in(report),
        ReportCodec.write(report));
  }

  /** Writes what was learnt, together with what is still true of files that were not asked for. */
  public void save() {
    if (fresh.isEmpty()) {
      return;
    }
    List<Memo.Entry> entries =
        ImmutableList.copyOf(Iterables.concat(fresh.values(), stillTrue.values()));
    IndexSet layout = joined(project.snapshot().layout(), earlier.layout());
    IndexSet outlined = joined(project.outlinedPaths(), earlier.outlined());
    Map<Integer, Long> members = members(anyRead(entries, Queries.Whole.OUTLINES));
    Map<Integer, Shape> shapes =
        new HashMap<>(Maps.filterKeys(earlier.shapes(), index -> !changes.touches(index)));
    shapes.putAll(freshShapes);
    long templates =
        anyRead(entries, Queries.Whole.TEMPLATES) ? Changes.hashOfTemplates(project) : 0;
    List<Path> paths = table.paths();
    List<Long> fingerprints = new ArrayList<>(Collections.nCopies(paths.size(), 0L));
    Memo memo =
        new Memo(paths, fingerprints, layout, members, shapes, outlined, templates, entries);

    BitSet live = memo.livePaths();
    live.stream().forEach(i -> fingerprints.set(i, project.snapshot().fingerprint(paths.get(i))));
    boolean overgrown =
        paths.size() - live.cardinality() > Math.max(MOST_DEAD_PATHS, live.cardinality());
    folder.write(key, (overgrown ? Memo.EMPTY : memo).toBytes());
  }

  /** What this run has looked at, and what the entries that it keeps rest on. */
  private IndexSet joined(Set<Path> now, IndexSet before) {
    BitSet all = new BitSet();
    table.addAll(now, all);
    if (!stillTrue.isEmpty()) {
      before.addTo(all);
    }
    return IndexSet.of(all);
  }

  private Map<Integer, Long> members(boolean withOutlines) {
    Map<Integer, Long> members = new HashMap<>();
    for (Path path : project.paths()) {
      int index = table.indexOf(path);
      long known = changes.touches(index) ? 0 : earlier.members().getOrDefault(index, 0L);
      members.put(index, known == 0 && withOutlines ? Changes.hashOfOutline(project, path) : known);
    }
    return members;
  }

  private static boolean anyRead(List<Memo.Entry> entries, Queries.Whole whole) {
    return entries.stream().anyMatch(entry -> entry.wholes().contains(whole));
  }
}
