package dev.perlcustoms.workspace;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.workspace.layout.Libraries;
import dev.perlcustoms.workspace.tree.FolderWalk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the project, and the repository, that a folder belongs to. Thread-safe. */
final class ProjectRoots {
  private static final ImmutableList<String> BUILD_FILES =
      ImmutableList.of(
          "perl-customs.toml", "Makefile.PL", "Build.PL", "cpanfile", "dist.ini", "minil.toml");
  private static final ImmutableList<String> BESIDE_A_PROJECTS_LIB =
      ImmutableList.of("t", "bin", "script");

  /** How far above what the user named a {@code lib} alone still makes a project. */
  private static final int MOST_LEVELS_ABOVE = 2;

  /**
   * The folders that matter to the files of one folder.
   *
   * @param workingFolder where its programs are taken to be started
   * @param repository where library folders are searched for; null if that would be too wide
   */
  record Roots(Path project, Path workingFolder, @Nullable Path repository) {
    /**
     * Whose libraries come first: the project's, or for a {@code t} with a cpanfile, those above.
     */
    Path owner() {
      return project.startsWith(workingFolder) ? workingFolder : project;
    }
  }

  private final Map<Path, Roots> byFolder = new ConcurrentHashMap<>();
  private final List<Path> named;
  private final Predicate<Path> exists;
  private final Predicate<Path> isFolder;

  ProjectRoots(List<Path> named, Predicate<Path> exists, Predicate<Path> isFolder) {
    this.named = named;
    this.exists = exists;
    this.isFolder = isFolder;
  }

  Roots of(Path folder) {
    return byFolder.computeIfAbsent(folder, this::find);
  }

  /** The folders that have been asked about. */
  Set<Path> asked() {
    return byFolder.keySet();
  }

  private Roots find(Path start) {
    List<Path> upward = new ArrayList<>();
    for (Path at = start; at != null && at.getParent() != null; at = at.getParent()) {
      upward.add(at);
    }
    Path marked = first(upward, folder -> hasBuildFile(folder) || isCheckout(folder));
    List<Path> around = named.stream().filter(start::startsWith).toList();
    Path nearestNamed =
        around.stream().max(Comparator.comparingInt(Path::getNameCount)).orElse(null);
    if (marked != null) {
      Path inner = innerProject(upward.subList(0, upward.indexOf(marked)), marked);
      // A checkout with no build file at its top may be a mere container of projects.
      Path project =
          hasBuildFile(marked) && !isFolder.test(inner.resolve("stubs")) ? marked : inner;
      Path repository = repository(upward, project, nearestNamed);
      boolean testsOnly =
          (inner.endsWith("t") || inner.endsWith("xt"))
              && repository != null
              && !repository.equals(inner);
      return new Roots(project, testsOnly ? inner.resolveSibling("") : inner, repository);
    }
    Path withLib = nearestWithLib(upward, nearestNamed);
    if (withLib != null
        && nearestNamed != null
        && withLib.startsWith(nearestNamed)
        && upward.contains(nearestNamed)
        && hasLib(nearestNamed)) {
      withLib = innerProject(upward.subList(0, upward.indexOf(nearestNamed)), nearestNamed);
    }
    Path project = withLib != null ? withLib : nearestNamed != null ? nearestNamed : start;
    boolean known = withLib != null || nearestNamed != null;
    return new Roots(project, project, known ? repository(upward, project, nearestNamed) : null);
  }

  /** The nearest of some folders that is laid out like a project of its own, else their root. */
  private Path innerProject(List<Path> upward, Path root) {
    Path inner =
        first(
            upward,
            folder ->
                !folder.startsWith(root.resolve("lib"))
                    && !Libraries.holdsTests(folder, root)
                    && hasLib(folder)
                    && (isFolder.test(folder.resolve("stubs"))
                        || BESIDE_A_PROJECTS_LIB.stream().map(folder::resolve).anyMatch(isFolder)));
    return inner == null ? root : inner;
  }

  /** The nearest folder with a {@code lib}, unless that is among the tests of one further up. */
  private @Nullable Path nearestWithLib(List<Path> upward, @Nullable Path nearestNamed) {
    Path found = null;
    int above = 0;
    for (Path folder : upward) {
      above += nearestNamed != null && folder.startsWith(nearestNamed) ? 0 : 1;
      boolean near = above <= MOST_LEVELS_ABOVE || upward.get(0).startsWith(folder.resolve("lib"));
      if (!near || FolderWalk.isSystemFolder(folder)) {
        continue;
      }
      boolean ofItsTests =
          found != null
              && (found.startsWith(folder.resolve("t")) || found.startsWith(folder.resolve("xt")));
      if (ofItsTests || (found == null && hasLib(folder))) {
        found = folder;
      }
    }
    return found;
  }

  private @Nullable Path repository(List<Path> upward, Path project, @Nullable Path nearestNamed) {
    Path checkout = first(upward, this::isCheckout);
    if (checkout != null && !FolderWalk.isTooWide(checkout)) {
      return checkout;
    }
    if (nearestNamed != null
        && project.startsWith(nearestNamed)
        && !FolderWalk.isTooWide(nearestNamed)) {
      return nearestNamed;
    }
    return FolderWalk.isTooWide(project) ? null : project;
  }

  private boolean hasBuildFile(Path folder) {
    return BUILD_FILES.stream().map(folder::resolve).anyMatch(exists);
  }

  private boolean isCheckout(Path folder) {
    return exists.test(folder.resolve(".git"));
  }

  /** Within a library folder, a {@code lib} is a namespace, as in lib::relative. */
  private boolean hasLib(Path folder) {
    return !folder.endsWith("lib")
        && !folder.endsWith("perl5")
        && !folder.endsWith("local")
        && isFolder.test(folder.resolve("lib"));
  }

  private static @Nullable Path first(List<Path> folders, Predicate<Path> test) {
    return folders.stream().filter(test).findFirst().orElse(null);
  }
}
