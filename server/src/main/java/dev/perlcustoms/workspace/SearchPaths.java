package dev.perlcustoms.workspace;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.eval.host.SearchPath;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.stream.Stream;

/** Finds the project that a file belongs to, and so where it looks for modules. Thread-safe. */
final class SearchPaths {
  private static final ImmutableList<String> MARKERS =
      ImmutableList.of(
          "perl-customs.toml",
          "Makefile.PL",
          "Build.PL",
          "cpanfile",
          "dist.ini",
          "minil.toml",
          ".git");

  private final Settings settings;
  private final PerlInstallation perl;
  private final FileView files;
  private final ConcurrentMap<Path, SearchPath> byFolder = new ConcurrentHashMap<>();

  private final Set<Path> layout = ConcurrentHashMap.newKeySet();

  SearchPaths(Settings settings, PerlInstallation perl, FileView files) {
    this.settings = settings;
    this.perl = perl;
    this.files = files;
  }

  SearchPath searchPath(Path path) {
    Path folder =
        files.entry(path).stamp.directory() || path.getParent() == null ? path : path.getParent();
    SearchPath known = byFolder.get(folder);
    if (known == null) {
      known = searchPathOfProject(root(folder));
      byFolder.put(folder, known);
    }
    return known;
  }

  /**
   * The nearest folder with a build file or a {@code lib}. A {@code t} with a {@code lib} is part
   * of the project above, and far from what the user named, a {@code lib} alone means nothing.
   */
  private Path root(Path start) {
    Path named =
        settings.roots().stream()
            .filter(start::startsWith)
            .max(Comparator.comparingInt(Path::getNameCount))
            .orElse(null);
    Path withLib = null;
    int above = 0;
    for (Path folder = start;
        folder != null && folder.getParent() != null;
        folder = folder.getParent()) {
      Path here = folder;
      if (MARKERS.stream().anyMatch(marker -> exists(here.resolve(marker)))) {
        return withLib != null
                && !withLib.endsWith("t")
                && !withLib.endsWith("xt")
                && !start.startsWith(here.resolve("lib"))
            ? withLib
            : here;
      }
      above += named != null && here.startsWith(named) ? 0 : 1;
      boolean near = above <= 2 || start.startsWith(here.resolve("lib"));
      if (near
          && here.getNameCount() > 1
          && !isLibraryFolder(here)
          && hasFolder(here.resolve("lib"))
          && (withLib == null || withLib.equals(here.resolve("t")))) {
        withLib = here;
      }
    }
    return withLib == null
        ? (named != null ? named : start)
        : withLib.endsWith("t") && withLib.getParent() != null ? withLib.getParent() : withLib;
  }

  /** A {@code lib} in one of these is a namespace, as in lib::relative. */
  private static boolean isLibraryFolder(Path folder) {
    return folder.endsWith("lib") || folder.endsWith("perl5");
  }

  private SearchPath searchPathOfProject(Path root) {
    Set<Path> folders = new LinkedHashSet<>();
    settings.includePaths().forEach(folder -> addWithArchitecture(folder, folders));
    Stream.of("lib", "t/lib", "local/lib/perl5")
        .map(root::resolve)
        .filter(this::hasFolder)
        .forEach(folder -> addWithArchitecture(folder, folders));
    if (settings.systemInc()) {
      PerlInstallation.fromEnvironment().forEach(folder -> addWithArchitecture(folder, folders));
      perl.folders().stream().filter(this::hasFolder).forEach(folders::add);
    }
    return new SearchPath(ImmutableList.copyOf(folders), null, root);
  }

  private void addWithArchitecture(Path folder, Set<Path> folders) {
    if (perl.architecture() != null) {
      Stream.of(perl.version() + "/" + perl.architecture(), perl.version(), perl.architecture())
          .map(folder::resolve)
          .filter(this::hasFolder)
          .forEach(folders::add);
    } else if (folder.endsWith("perl5")) {
      // Without perl, the architecture's folder is the one that holds compiled modules.
      File[] inner = folder.toFile().listFiles(each -> new File(each, "auto").isDirectory());
      Arrays.stream(inner == null ? new File[0] : inner)
          .sorted()
          .forEach(each -> folders.add(each.toPath()));
    }
    folders.add(folder);
  }

  /** The paths whose presence has decided a root or a search path so far. */
  Set<Path> layout() {
    return ImmutableSet.copyOf(layout);
  }

  private boolean exists(Path path) {
    layout.add(path);
    return files.entry(path).exists();
  }

  private boolean hasFolder(Path folder) {
    layout.add(folder);
    return files.hasFolder(folder);
  }
}
