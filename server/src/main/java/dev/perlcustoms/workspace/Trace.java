package dev.perlcustoms.workspace;

import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.workspace.cache.IndexSet;
import dev.perlcustoms.workspace.cache.PathTable;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Collects what was asked of a {@link Snapshot#tracedBy traced} snapshot. A file's path stands for
 * all of it but its {@link SubBodies}, which have paths of their own. For one thread.
 */
public final class Trace {
  private final Set<Path> direct = new HashSet<>();
  private final BodiesRead bodies = new BodiesRead();
  private final Set<Units.Evaluated> units = new HashSet<>();

  public void add(Path path) {
    direct.add(path);
  }

  /** Adds a file with all its subs. */
  public void addText(Path file) {
    direct.add(file);
    bodies.addAllOf(file);
  }

  /** Adds a file with the sub that holds an offset. */
  public void addSub(SourceFile file, int offset) {
    direct.add(file.path());
    bodies.add(file, offset);
  }

  void add(Units.Evaluated unit) {
    units.add(unit);
  }

  void add(UnitInputs inputs) {
    direct.addAll(inputs.paths());
    direct.addAll(inputs.bodies.paths());
    units.addAll(inputs.loaded);
  }

  /**
   * Adds every path whose {@link Snapshot#fingerprint} bears on the answers. Call it after the last
   * question, since an analysis loads some modules on demand.
   */
  public void addTo(BitSet indexes, PathTable table) {
    table.addAll(direct, indexes);
    table.addAll(bodies.paths(), indexes);
    for (Units.Evaluated unit : units) {
      pathsBelow(unit, table).addTo(indexes);
      table.addAll(unit.askedLater.paths, indexes);
      table.addAll(unit.askedLater.bodies.paths(), indexes);
      unit.askedLater.units.forEach(later -> pathsBelow(later, table).addTo(indexes));
    }
  }

  /** Gives each of those paths once, but for those of bodies. */
  public void forEachPath(Consumer<Path> visit) {
    PathTable table = new PathTable(List.of());
    addTo(new BitSet(), table);
    table.paths().stream().filter(path -> !SubBodies.standsForBodies(path)).forEach(visit);
  }

  /** Most files load the same modules, so the table remembers each one's. */
  private static IndexSet pathsBelow(Units.Evaluated unit, PathTable table) {
    return table.pathsOf(
        unit,
        indexes -> {
          table.addAll(unit.inputs.paths(), indexes);
          table.addAll(unit.inputs.bodies.paths(), indexes);
          unit.inputs.loaded.forEach(loaded -> pathsBelow(loaded, table).addTo(indexes));
        });
  }
}
