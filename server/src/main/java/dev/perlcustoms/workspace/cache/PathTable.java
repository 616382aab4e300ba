package dev.perlcustoms.workspace.cache;

import com.google.common.collect.MapMaker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Gives each path an index, which it keeps. Thread-safe. */
public final class PathTable {
  private final List<Path> paths;
  private final Map<Path, Integer> indexes = new ConcurrentHashMap<>();
  private final Map<Object, IndexSet> sets = new MapMaker().weakKeys().makeMap();

  /** These paths have their places in the list as their indexes. */
  public PathTable(List<Path> first) {
    paths = new ArrayList<>(first);
    for (int i = 0; i < first.size(); i++) {
      indexes.put(first.get(i), i);
    }
  }

  public int indexOf(Path path) {
    Integer index = indexes.get(path);
    return index != null ? index : indexes.computeIfAbsent(path, this::append);
  }

  private synchronized int append(Path path) {
    paths.add(path);
    return paths.size() - 1;
  }

  public void addAll(Iterable<Path> some, BitSet into) {
    some.forEach(path -> into.set(indexOf(path)));
  }

  /** The paths of some object, which are gathered once for as long as it lives. */
  public IndexSet pathsOf(Object owner, Consumer<BitSet> gather) {
    IndexSet known = sets.get(owner);
    if (known == null) {
      BitSet gathered = new BitSet();
      gather.accept(gathered);
      known = IndexSet.of(gathered);
      sets.put(owner, known);
    }
    return known;
  }

  public synchronized List<Path> paths() {
    return List.copyOf(paths);
  }
}
