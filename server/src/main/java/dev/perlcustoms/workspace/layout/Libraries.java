package dev.perlcustoms.workspace.layout;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSortedSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The library folders of a repository.
 *
 * <p>Modules are evaluated once for each distinct search path, so the folders have one order for
 * all files of a project, and only those that hold namesakes are put nearest first.
 */
public final class Libraries {

  private static final int MOST_FOLDERS = 200;

  /**
   * The project's part of a search path.
   *
   * @param first what wins over installed modules
   * @param last what serves only if nothing else has the module
   * @param complete false if there were too many folders to take them all
   */
  public record Order(List<Path> first, List<Path> last, boolean complete) {}

  /** The folders in a project's own order, and the first parts of the names of its modules. */
  private record Ranking(List<LibraryFolder> folders, Set<String> ownNamespaces) {}

  private final Map<List<Object>, Ranking> rankings = new ConcurrentHashMap<>();
  private final ImmutableList<LibraryFolder> folders;

  /** The library folders, and all folders above them. */
  private final Set<Path> onTheWay = new HashSet<>();

  private final ImmutableSet<Path> withTestHelpers;

  /**
   * @param withTestHelpers the folders whose {@code t} has code that tests may load by its path
   */
  Libraries(ImmutableList<LibraryFolder> folders, ImmutableSet<Path> withTestHelpers) {
    this.folders = folders;
    this.withTestHelpers = withTestHelpers;
    for (LibraryFolder folder : folders) {
      Path above = folder.path();
      while (above != null && onTheWay.add(above)) {
        above = above.getParent();
      }
    }
  }

  /** Of a place that is not searched. */
  public static Libraries none() {
    return new Libraries(ImmutableList.of(), ImmutableSet.of());
  }

  /** Whether the files in a folder are tests of the project at {@code root}. */
  public static boolean holdsTests(Path folder, Path root) {
    return FolderRole.of(folder, root) == FolderRole.TEST;
  }

  /** Whether the tests of a project may say {@code use t::Util} or {@code require 't/util.pl'}. */
  public boolean hasTestHelpers(Path root) {
    return withTestHelpers.contains(root);
  }

  /** The folder at or above this one from which all library folders are just as near. */
  public Path viewpoint(Path folder) {
    Path at = folder;
    while (at.getParent() != null && !onTheWay.contains(at)) {
      at = at.getParent();
    }
    return at;
  }

  /**
   * The folders for the files at a {@link #viewpoint}.
   *
   * @param conventional the project's {@code lib} and {@code t/lib}, as far as they exist; these
   *     count even if they are ignored by git, or hold only unsaved files
   */
  public Order order(Path from, boolean forTests, Path root, List<Path> conventional) {
    Ranking ranking =
        rankings.computeIfAbsent(List.of(root, conventional), key -> rank(root, conventional));
    Set<String> ownNamespaces = ranking.ownNamespaces();

    List<Path> own = new ArrayList<>();
    List<Path> helpers = new ArrayList<>();
    List<Path> last = new ArrayList<>();
    for (LibraryFolder folder : nearestFirst(withinLimit(ranking.folders(), from, root), from)) {
      Path path = folder.path();
      boolean inside = from.startsWith(path);
      if (!folder.declared() && !conventional.contains(path)) {
        // A plugin's lib/Config.pm that declares Shop::Plugin::Config is loaded by other means.
        if (from.startsWith(path.resolveSibling(""))) {
          last.add(path);
        }
      } else if (!holdsTests(path, root)) {
        boolean isOwn =
            FolderRole.of(path, from) == FolderRole.OWN
                && (path.endsWith("lib")
                    || (inside && folder.contested())
                    || !Collections.disjoint(ownNamespaces, folder.namespaces()));
        (isOwn ? own : last).add(path);
      } else if (inside && folder.contested()) {
        own.add(path);
      } else if (ownNamespaces.containsAll(folder.namespaces())
          || (forTests && conventional.contains(path))) {
        helpers.add(path);
      } else if (forTests) {
        // Any of these may be a mock of someone else's module, which other code must never see.
        last.add(path);
      }
    }
    own.addAll(helpers);
    return new Order(own, last, ranking.folders().size() <= MOST_FOLDERS);
  }

  private Ranking rank(Path root, List<Path> conventional) {
    List<LibraryFolder> all = new ArrayList<>(folders);
    for (Path path : conventional) {
      if (all.stream().noneMatch(folder -> folder.path().equals(path))) {
        all.add(
            new LibraryFolder(
                path, ImmutableSortedSet.of(), /* contested= */ false, /* declared= */ false));
      }
    }
    record Ranked(LibraryFolder folder, int nearness, FolderRole role) {}
    List<LibraryFolder> sorted =
        all.stream()
            .map(
                folder ->
                    new Ranked(
                        folder,
                        FolderRole.sharedNames(folder.path(), root),
                        FolderRole.of(folder.path(), root)))
            .sorted(
                comparing((Ranked each) -> !conventional.contains(each.folder.path()))
                    .thenComparingInt(each -> -each.nearness)
                    .thenComparing(Ranked::role)
                    .thenComparingInt(each -> depth(each.folder.path()))
                    .thenComparing(each -> !each.folder.path().endsWith("lib")))
            .map(Ranked::folder)
            .toList();
    return new Ranking(sorted, ownNamespaces(sorted, root));
  }

  /** A lib stands for the folder that holds it. */
  private static int depth(Path folder) {
    return folder.getNameCount() - (folder.endsWith("lib") ? 1 : 0);
  }

  /** In a project with a lib, a folder such as tools may hold anyone's modules. */
  private static Set<String> ownNamespaces(List<LibraryFolder> all, Path root) {
    List<LibraryFolder> own =
        all.stream()
            .filter(folder -> FolderRole.of(folder.path(), root) == FolderRole.OWN)
            .toList();
    boolean hasLib = own.stream().anyMatch(folder -> folder.path().equals(root.resolve("lib")));
    Set<String> names = new HashSet<>(Set.of("t", "xt"));
    for (LibraryFolder folder : own) {
      if (folder.declared()
          && (!hasLib || folder.path().endsWith("lib") || folder.path().equals(root))) {
        names.addAll(folder.namespaces());
      }
    }
    return names;
  }

  /** Beyond the limit, a file still sees the folders beside and above it. */
  private static List<LibraryFolder> withinLimit(List<LibraryFolder> all, Path from, Path root) {

    List<LibraryFolder> kept = new ArrayList<>();
    for (LibraryFolder folder : all) {
      if (kept.size() < MOST_FOLDERS
          || (kept.size() < 2 * MOST_FOLDERS && isBesideOrAbove(folder.path(), from, root))) {
        kept.add(folder);
      }
    }
    return kept;
  }

  private static boolean isBesideOrAbove(Path folder, Path from, Path root) {
    int shared = FolderRole.sharedNames(folder, from);
    return shared > root.getNameCount() && shared >= folder.getNameCount() - 1;
  }

  /** Reorders the contested folders among themselves, and leaves the rest in their places. */
  private static List<LibraryFolder> nearestFirst(List<LibraryFolder> folders, Path from) {
    Iterator<LibraryFolder> contested =
        folders.stream()
            .filter(LibraryFolder::contested)
            .sorted(comparingInt(folder -> -FolderRole.sharedNames(folder.path(), from)))
            .iterator();
    return folders.stream().map(each -> each.contested() ? contested.next() : each).toList();
  }

  boolean isSameAs(Libraries other) {
    return folders.equals(other.folders) && withTestHelpers.equals(other.withTestHelpers);
  }
}
