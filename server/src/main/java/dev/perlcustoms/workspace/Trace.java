package dev.perlcustoms.workspace;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Collects what was asked of a {@link Snapshot#tracedBy traced} snapshot. For one thread. */
public final class Trace {
  private final Set<Path> direct = new HashSet<>();
  private final Set<Units.Evaluated> units = new HashSet<>();

  public void add(Path path) {
    direct.add(path);
  }

  void add(Units.Evaluated unit) {
    units.add(unit);
  }

  void add(UnitInputs inputs) {
    direct.addAll(inputs.paths());
    units.addAll(inputs.loaded);
  }

  /**
   * Gives every path whose {@link Snapshot#fingerprint} bears on the answers, some more than once.
   * Call it after the last question, since an analysis loads some modules on demand.
   */
  public void forEachPath(Consumer<Path> visit) {
    direct.forEach(visit);
    Set<Units.Evaluated> visited = new HashSet<>(units);
    Deque<Units.Evaluated> pending = new ArrayDeque<>(units);
    while (!pending.isEmpty()) {
      Units.Evaluated unit = pending.remove();
      unit.inputs.paths().forEach(visit);
      for (Units.Evaluated dependency : unit.inputs.loaded) {
        if (visited.add(dependency)) {
          pending.add(dependency);
        }
      }
      if (units.contains(unit)) {
        unit.askedLater.paths.forEach(visit);
        unit.askedLater.units.stream().filter(visited::add).forEach(pending::add);
      }
    }
  }
}
