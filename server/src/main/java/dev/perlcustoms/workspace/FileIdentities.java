package dev.perlcustoms.workspace;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives each file one path, however many links lead to it and in whatever letter case it is asked
 * for. That is the path by which a walk of the folders that the user named finds it.
 */
final class FileIdentities {
  private final Map<Path, Path> spellingOfReal = new HashMap<>();

  /**
   * @param folders those that the user named, then the tops of their repositories
   * @param links those that are the only way from these folders to a module
   */
  FileIdentities(List<Path> folders, List<Path> links) {
    folders.forEach(folder -> spellingOfReal.putIfAbsent(Disk.realPath(folder), folder));
    links.forEach(link -> spellingOfReal.putIfAbsent(Disk.realPath(link), link));
  }

  /** The identity of {@code path}, whose {@linkplain Disk#realPath real path} is {@code real}. */
  Path of(Path path, Path real) {
    for (Path above = real; above != null; above = above.getParent()) {
      Path spelling = spellingOfReal.get(above);
      if (spelling != null) {
        return spelling.equals(above) ? real : spelling.resolve(above.relativize(real));
      }
    }
    return inCaseOf(real, path);
  }

  /** A file outside the workspace keeps the folder that perl knows it by. */
  private static Path inCaseOf(Path real, Path path) {
    Path parent = path.getParent();
    Path realParent = real.getParent();
    String name = String.valueOf(real.getFileName());
    return parent == null
            || realParent == null
            || !name.equalsIgnoreCase(String.valueOf(path.getFileName()))
        ? path
        : inCaseOf(realParent, parent).resolve(name);
  }
}
