package dev.perlcustoms.workspace;

import dev.perlcustoms.workspace.tree.SmallFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The files by which plenv and asdf choose a perl for a folder. */
public final class VersionFiles {
  private static final List<String> NAMES = List.of(".perl-version", ".tool-versions");

  /** Both tools follow a path that stands in place of a version, and would run what is there. */
  private static final Pattern PATH = Pattern.compile("[/\\\\:]|\\.\\.");

  private VersionFiles() {}

  /** Those in and above a folder. Two folders with the same ones get the same perl. */
  public static List<Path> governing(Path folder) {
    List<Path> found = new ArrayList<>();
    for (Path above = folder; above != null; above = above.getParent()) {
      for (String name : NAMES) {
        if (Disk.stamp(above.resolve(name)).exists()) {
          found.add(above.resolve(name));
        }
      }
    }
    return found;
  }

  /** Whether perl can be started in a folder without the checkout choosing the program. */
  static boolean areHarmlessIn(Path folder) {
    for (Path file : governing(folder)) {
      String text = SmallFiles.text(file);
      if (text.isEmpty() || text.lines().anyMatch(line -> namesPath(file, line))) {
        return false;
      }
    }
    return true;
  }

  private static boolean namesPath(Path file, String line) {
    // Only asdf has comments, and they often hold addresses.
    boolean comment = file.endsWith(".tool-versions") && line.startsWith("#");
    return !comment && PATH.matcher(line).find();
  }
}
