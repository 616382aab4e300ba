package dev.perlcustoms.workspace;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.io.File;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How perl is started: where plenv or asdf will pick the project's version, but so that nothing
 * which the checkout supplies can run.
 *
 * @param name what the user calls it
 * @param file null if it was not found
 * @param folder where it is started
 */
record PerlProgram(
    String name, @Nullable Path file, @Nullable Path folder, Map<String, String> environment) {
  /** PERL5OPT would load code, and a folder in PERL5LIB could hold a Config.pm. */
  private static final List<String> DROPPED =
      List.of("PERL5OPT", "PERL5LIB", "PERLLIB", "PERL_USE_UNSAFE_INC", "PERL_UNICODE");

  private static final Pattern SEARCH_LIST = Pattern.compile("(?i)PATH|(?:DY)?LD_LIBRARY_PATH");

  /**
   * For the workspace of {@code files}; {@code chosen} is the user's own choice, and is trusted.
   */
  static PerlProgram find(@Nullable String chosen, FileView files, Map<String, String> variables) {
    List<Path> checkouts = files.repositories().stream().map(Disk::realPath).toList();
    Map<String, String> environment = new HashMap<>(variables);
    environment.keySet().removeAll(DROPPED);
    List<Path> path = List.of();
    for (Map.Entry<String, String> variable : environment.entrySet()) {
      if (SEARCH_LIST.matcher(variable.getKey()).matches()) {
        List<Path> folders = outside(checkouts, variable.getValue());
        variable.setValue(
            String.join(File.pathSeparator, Lists.transform(folders, Path::toString)));
        path = variable.getKey().equalsIgnoreCase("PATH") ? folders : path;
      }
    }
    // An empty list would mean the working folder.
    environment
        .entrySet()
        .removeIf(
            each -> each.getValue().isEmpty() && SEARCH_LIST.matcher(each.getKey()).matches());
    String name = chosen == null ? "perl" : chosen;
    Path file = locate(name, path);
    Path project = files.roots().of(files.base()).project();
    boolean inProject =
        project.getFileSystem() == FileSystems.getDefault()
            && Files.isDirectory(project)
            && VersionFiles.areHarmlessIn(project);
    return new PerlProgram(
        name, file, inProject ? project : file == null ? null : file.getRoot(), environment);
  }

  /** The folders of a list, less the relative ones and those in a checkout. */
  private static List<Path> outside(List<Path> checkouts, String list) {
    List<Path> kept = new ArrayList<>();
    for (String written : Splitter.on(File.pathSeparatorChar).omitEmptyStrings().split(list)) {
      parse(written.replace("\"", ""))
          .filter(Path::isAbsolute)
          .filter(folder -> checkouts.stream().noneMatch(Disk.realPath(folder)::startsWith))
          .ifPresent(kept::add);
    }
    return kept;
  }

  private static @Nullable Path locate(String name, List<Path> path) {
    Path written = parse(name).orElse(null);
    if (written == null) {
      return null;
    }
    Stream<Path> places =
        written.getParent() == null
            ? path.stream().map(folder -> folder.resolve(written))
            : Stream.of(written.toAbsolutePath());
    return places
        .flatMap(
            file ->
                File.separatorChar == '/'
                    ? Stream.of(file)
                    : Stream.of(file.resolveSibling(file.getFileName() + ".exe"), file))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst()
        .orElse(null);
  }

  private static Optional<Path> parse(String written) {
    try {
      return Optional.of(Path.of(written));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
