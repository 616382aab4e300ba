package dev.perlcustoms.workspace;

import dev.perlcustoms.workspace.tree.SmallFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The files by which plenv and asdf choose a perl for a folder. */
public final class VersionFiles {
  private static final List<String> NAMES = List.of(".perl-version", ".tool-versions");

  /** Both tools follow a path that stands in place of a version, and would run what is there. */
  private static final Pattern PATH = Pattern.compile("[/\\\\:]|\\.\\.");

  private VersionFiles() {}

  /** The nearest folder with such a file; empty if there is none, or if any above names a path. */
  public static Optional<Path> folderFor(Path project) {
    Path nearest = null;
    for (Path folder = project; folder != null; folder = folder.getParent()) {
      for (String name : NAMES) {
        Path file = folder.resolve(name);
        if (!Disk.stamp(file).exists()) {
          continue;
        }
        String text = SmallFiles.text(file);
        if (text.isEmpty() || text.lines().anyMatch(line -> namesPath(name, line))) {
          return Optional.empty();
        }
        nearest = nearest == null ? folder : nearest;
      }
    }
    return Optional.ofNullable(nearest);
  }

  private static boolean namesPath(String fileName, String line) {
    // Only asdf has comments, and they often hold addresses.
    boolean comment = fileName.equals(".tool-versions") && line.startsWith("#");
    return !comment && PATH.matcher(line).find();
  }
}
