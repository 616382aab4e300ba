package dev.perlcustoms.workspace.layout;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Multiset;
import dev.perlcustoms.workspace.tree.FolderWalk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One search of a repository for its library folders. Immutable once it is made. */
final class LibraryScan {
  private static final int MOST_FOLDERS = 1_000;
  private static final int MOST_NAMES = 200_000;
  private static final int MOST_READ = 5_000;
  private static final int MOST_READ_IN_FOLDER = 20;

  private final Path top;
  private final Set<Path> walked = new HashSet<>();
  private final Set<Path> listed = new HashSet<>();
  private final Map<Path, Optional<Path>> libraryOfRead = new HashMap<>();

  /** For each library folder, the paths of its modules below it. */
  private final Map<Path, Set<Path>> modules = new TreeMap<>();

  private final Set<Path> withTestHelpers = new TreeSet<>();
  private final List<Path> links = new ArrayList<>();
  private final Libraries libraries;

  LibraryScan(Path top) {
    this.top = top;
    new FolderWalk(new Collector(), MOST_NAMES).from(top, top);
    this.libraries = new Libraries(folders(), ImmutableSet.copyOf(withTestHelpers));
  }

  Libraries libraries() {
    return libraries;
  }

  List<Path> links() {
    return links;
  }

  /** Whether another scan may find something else, now that this path has changed on disk. */
  boolean isAffectedBy(Path path) {
    if (!path.startsWith(top)) {
      return top.startsWith(path);
    }
    if (isCandidate(path)) {
      Optional<Path> before = libraryOfRead.get(path);
      return listed.contains(path) != Files.isRegularFile(path)
          || (before != null && !before.equals(PackageLine.libraryOf(path)));
    }
    return path.endsWith(".gitignore") || walked.contains(path) || Files.isDirectory(path);
  }

  private static boolean isCandidate(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.endsWith(".pm") || name.endsWith(".pl") || Templates.product(name).isPresent();
  }

  private final class Collector implements FolderWalk.Visitor {
    @Override
    public boolean enters(Path folder) {
      return !String.valueOf(folder.getFileName()).startsWith(".");
    }

    @Override
    public boolean wants(Path file) {
      return isCandidate(file);
    }

    @Override
    public void followed(Path link) {
      links.add(link);
    }

    @Override
    public void visit(Path folder, List<Path> files) {
      walked.add(folder);
      listed.addAll(files);
      if (!files.isEmpty()) {
        if (!folder.equals(top) && (folder.endsWith("t") || folder.endsWith("xt"))) {
          withTestHelpers.add(folder.resolveSibling(""));
        }
        assign(folder, files);
      }
    }
  }

  /** Gives each module of a folder to a library folder, reading as few of them as will do. */
  private void assign(Path folder, List<Path> files) {
    Path lib = enclosingLib(folder);
    Path library = null;
    boolean settled = false;
    int read = 0;
    for (Path file : files) {
      String name = String.valueOf(file.getFileName());
      if (name.endsWith(".pl")) {
        if (folder.equals(lib)) {
          Set<Path> unused = modulesOf(folder);
        }
        continue;
      }
      if (!settled && read++ < MOST_READ_IN_FOLDER && libraryOfRead.size() < MOST_READ) {
        Optional<Path> implied = PackageLine.libraryOf(file);
        libraryOfRead.put(file, implied);
        library = implied.filter(each -> each.startsWith(top)).orElse(null);
        settled = library != null && (library.equals(lib) || isNamespace(library, folder));
      }
      Path owner = library != null ? library : lib;
      if (owner != null) {
        Path module = folder.resolve(Templates.product(name).orElse(name));
        modulesOf(owner).add(owner.relativize(module));
      }
    }
  }

  /** Notes a library folder, unless there are too many. */
  private Set<Path> modulesOf(Path library) {
    return modules.size() < MOST_FOLDERS
        ? modules.computeIfAbsent(library, key -> new HashSet<>())
        : modules.getOrDefault(library, new HashSet<>());
  }

  /** The outermost of the nearest run of folders named lib: in lib/lib the second is a package. */
  private @Nullable Path enclosingLib(Path folder) {
    for (Path at = folder; at != null && at.startsWith(top); at = at.getParent()) {
      if (at.endsWith("lib") && !at.endsWith("lib/lib") && !at.endsWith("local/lib")) {
        return at;
      }
    }
    return null;
  }

  /** Namespaces start with a capital, and folders such as inc, t and plugins do not. */
  private static boolean isNamespace(Path library, Path folder) {
    if (folder.equals(library) || !folder.startsWith(library)) {
      return false;
    }
    String name = folder.getName(library.getNameCount()).toString();
    return Character.isUpperCase(name.charAt(0)) && !name.contains("-");
  }

  private ImmutableList<LibraryFolder> folders() {
    Map<Path, ImmutableSortedSet<String>> namespaces = new TreeMap<>();
    modules.forEach((folder, paths) -> namespaces.put(folder, namespacesOf(paths)));
    List<Path> kept =
        modules.keySet().stream().filter(folder -> !isMisnamed(folder, namespaces)).toList();
    Set<Path> declared = new HashSet<>();
    libraryOfRead.values().forEach(library -> library.ifPresent(declared::add));
    Multiset<Path> copies = HashMultiset.create();
    kept.stream()
        .filter(declared::contains)
        .forEach(folder -> copies.addAll(modules.getOrDefault(folder, Set.of())));
    return kept.stream()
        .map(
            folder ->
                new LibraryFolder(
                    folder,
                    namespaces.getOrDefault(folder, ImmutableSortedSet.of()),
                    modules.getOrDefault(folder, Set.of()).stream()
                        .anyMatch(module -> copies.count(module) > 1),
                    declared.contains(folder)))
        .collect(toImmutableList());
  }

  private static ImmutableSortedSet<String> namespacesOf(Set<Path> modules) {
    Set<String> names = new HashSet<>();
    for (Path module : modules) {
      String name = module.getName(0).toString();
      names.add(module.getNameCount() > 1 ? name : name.substring(0, name.lastIndexOf('.')));
    }
    return ImmutableSortedSet.copyOf(names);
  }

  /** {@code package Cart} in lib/Shop/Cart.pm is a mistake, and makes no library of lib/Shop. */
  private boolean isMisnamed(Path folder, Map<Path, ImmutableSortedSet<String>> namespaces) {
    if (folder.endsWith("lib")) {
      return false;
    }
    for (Path at = folder.getParent(); at != null && at.startsWith(top); at = at.getParent()) {
      String name = folder.getName(at.getNameCount()).toString();
      if (isNamespace(at, folder)
          && (at.endsWith("lib")
              || namespaces.getOrDefault(at, ImmutableSortedSet.of()).contains(name))) {
        return true;
      }
    }
    return false;
  }
}
