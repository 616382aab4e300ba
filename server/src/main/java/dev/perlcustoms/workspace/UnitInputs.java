package dev.perlcustoms.workspace;

import com.google.common.collect.Lists;
import dev.perlcustoms.eval.load.Host;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** What a result rests on: the paths that were looked at, and the units that were used. */
final class UnitInputs implements Host.Evidence {

  private final FileView.Entry[] entries;
  final List<Units.Evaluated> loaded;
  final BodiesRead bodies;

  UnitInputs(Map<Path, FileView.Entry> seen, List<Units.Evaluated> loaded, BodiesRead bodies) {
    this.bodies = bodies;

    this.entries = seen.values().toArray(new FileView.Entry[0]);
    this.loaded = List.copyOf(new LinkedHashSet<>(loaded));
  }

  List<Path> paths() {
    return Lists.transform(Arrays.asList(entries), entry -> entry.path);
  }

  /** Whether each path is still as it was seen. */
  boolean filesAreAsIn(FileView files) {
    for (FileView.Entry entry : entries) {
      if (files.entry(entry.path) != entry) {
        return false;
      }
    }
    return true;
  }
}
