package dev.perlcustoms.lint;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names by which {@code use} finds files. */
public final class ModuleNames {
  private static final Pattern MODULE_FILE = Pattern.compile("(?U)(\\w+(::\\w+)*)\\.pm");

  private ModuleNames() {}

  /** A file's name as a module, under the innermost folder of the search path that holds it. */
  public static Optional<String> of(Path file, List<Path> searchPath) {
    return searchPath.stream()
        .filter(file::startsWith)
        .max(Comparator.comparingInt(Path::getNameCount))
        .map(folder -> folder.relativize(file).toString())
        .map(path -> MODULE_FILE.matcher(path.replace(file.getFileSystem().getSeparator(), "::")))
        .filter(Matcher::matches)
        .map(name -> name.group(1));
  }
}
