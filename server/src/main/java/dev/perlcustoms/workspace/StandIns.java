package dev.perlcustoms.workspace;

import dev.perlcustoms.workspace.layout.Templates;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The files that stand for modules: {@code Shop.pmc}, which perl loads in place of {@code Shop.pm},
 * and templates such as {@code Shop.pm.in}. One listing of a folder finds them all. Thread-safe.
 */
final class StandIns {
  private final Map<Path, Map<String, String>> byFolder = new ConcurrentHashMap<>();

  /** The name of the module's file that a file of this name would stand for. */
  static Optional<String> moduleOf(String name) {
    return isCompiled(name)
        ? Optional.of(name.substring(0, name.length() - 1))
        : Templates.product(name);
  }

  static boolean isCompiled(String name) {
    return name.endsWith(".pmc");
  }

  /** The name of the file that stands for this one. */
  @Nullable String of(Path file) {
    Path folder = file.getParent();
    return folder == null || !file.toString().endsWith(".pm")
        ? null
        : byFolder.computeIfAbsent(folder, StandIns::list).get(String.valueOf(file.getFileName()));
  }

  /** Has folders listed again. */
  void forget() {
    byFolder.clear();
  }

  private static Map<String, String> list(Path folder) {
    Map<String, String> found = new HashMap<>();
    for (String name : Disk.names(folder)) {
      moduleOf(name)
          .filter(module -> isCompiled(name) || !found.containsKey(module))
          .ifPresent(module -> found.put(module, name));
    }
    return Map.copyOf(found);
  }
}
