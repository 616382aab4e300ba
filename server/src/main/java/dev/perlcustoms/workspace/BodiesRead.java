package dev.perlcustoms.workspace;

import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which {@link SubBodies} some work has looked into. Thread-safe. */
final class BodiesRead {
  /** Bit 0 stands for all bodies of the file, and the others for one each. */
  private final Map<Path, BitSet> byFile = new HashMap<>(2);

  /** Notes the body that holds an offset, if one does. */
  void add(SourceFile file, int offset) {
    int body = SubBodies.of(file).at(offset);
    if (body >= 0) {
      set(file.path(), body + 1);
    }
  }

  void addAllOf(Path file) {
    set(file, 0);
  }

  private synchronized void set(Path file, int bit) {
    byFile.computeIfAbsent(file, key -> new BitSet()).set(bit);
  }

  synchronized List<Path> paths() {
    List<Path> paths = new ArrayList<>();
    byFile.forEach(
        (file, bits) -> {
          if (bits.get(0)) {
            paths.add(SubBodies.pathOfAll(file));
          } else {
            bits.stream().forEach(bit -> paths.add(SubBodies.pathOf(file, bit - 1)));
          }
        });
    return paths;
  }
}
