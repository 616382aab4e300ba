package dev.perlcustoms.workspace.tree;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.source.PerlPath;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One walk over a folder, level by level and in the order of names. It leaves out what git ignores
 * and what is built or installed. Links are followed last, so a file is met once, and by its own
 * name if it has one here.
 */
public final class FolderWalk {
  private static final ImmutableSet<String> NEVER_SOURCE =
      ImmutableSet.of(".git", ".hg", ".svn", ".build", "blib", "node_modules");

  private static final ImmutableSet<String> SYSTEM_FOLDERS =
      ImmutableSet.of(
          "bin",
          "dev",
          "etc",
          "home",
          "lib",
          "media",
          "mnt",
          "nix",
          "opt",
          "proc",
          "root",
          "run",
          "sbin",
          "srv",
          "sys",
          "tmp",
          "usr",
          "usr/local",
          "usr/bin",
          "usr/lib",
          "usr/share",
          "var",
          "var/tmp",
          "private/tmp",
          "Applications",
          "Library",
          "System",
          "Users",
          "Volumes",
          "Program Files",
          "Temp",
          "Windows");

  /** Chooses files and receives them. */
  public interface Visitor {
    default boolean enters(Path folder) {
      return true;
    }

    /** Asked before git's patterns are, and perhaps before it is known to be a regular file. */
    boolean wants(Path file);

    /** Receives the wanted files of one folder; a linked file comes later, alone. */
    void visit(Path folder, List<Path> files);

    /** Told of each link that leads to something which the walk had not met. */
    default void followed(Path link) {}

    default void cannotList(Path folder, IOException error) {}
  }

  /** A file or folder, with the ignores of the folder that holds it. */
  private record Entry(Path path, Path realPath, GitIgnores ignores, boolean link) {}

  private static final Comparator<Entry> BY_PATH = Comparator.comparing(Entry::path);
  private static final int FEW_NAMES = 16;

  private final Visitor visitor;
  private final Map<String, String> environment;
  private final Set<Path> seen = new HashSet<>();
  private final Deque<Entry> folders = new ArrayDeque<>();
  private final Deque<Entry> links = new ArrayDeque<>();
  private long namesLeft;

  /** The walk ends once it has looked at {@code mostNames} files and folders. */
  public FolderWalk(Visitor visitor, long mostNames) {
    this(visitor, mostNames, System.getenv());
  }

  FolderWalk(Visitor visitor, long mostNames, Map<String, String> environment) {
    this.visitor = visitor;
    this.namesLeft = mostNames;
    this.environment = environment;
  }

  /** Whether a folder holds far more than a project: the user's home, or one of the system's. */
  public static boolean isTooWide(Path folder) {
    return isSystemFolder(folder) || folder.toString().equals(System.getProperty("user.home"));
  }

  /** Such as /tmp and /usr, but not /app, where a container keeps its project. */
  public static boolean isSystemFolder(Path folder) {
    int names = folder.getNameCount();
    return names == 0
        || (names <= 2 && SYSTEM_FOLDERS.contains(PerlPath.withSlashes(folder.subpath(0, names))));
  }

  /** Walks a folder, even one that is ignored. Returns false if the limit ended the walk. */
  @CanIgnoreReturnValue
  public boolean from(Path folder, Path projectRoot) {
    try {
      Entry start =
          new Entry(
              folder, folder.toRealPath(), GitIgnores.of(folder, projectRoot, environment), false);
      list(start, /* first= */ true);
    } catch (IOException gone) {
      return true;
    }
    while (namesLeft >= 0 && !(folders.isEmpty() && links.isEmpty())) {
      if (folders.isEmpty()) {
        follow(links.remove());
      } else {
        list(folders.remove(), /* first= */ false);
      }
    }
    return namesLeft >= 0;
  }

  private void list(Entry folder, boolean first) {
    if (!seen.add(folder.realPath)) {
      return;
    }
    if (folder.link) {
      visitor.followed(folder.path);
    }
    List<Path> children = children(folder.path);
    GitIgnores ignores = first ? folder.ignores : folder.ignores.enter(folder.path, children);
    boolean leaf = children.size() > FEW_NAMES && hasNoFolders(folder.path);
    List<Entry> inner = new ArrayList<>();
    List<Entry> files = new ArrayList<>();
    List<Entry> linked = new ArrayList<>();
    for (Path child : children) {
      // Most of a walk's time goes on asking what each name is, so that is spared where it can be.
      boolean plainFile = leaf && hasExtension(child);
      if (plainFile && !visitor.wants(child)) {
        continue;
      }
      try {
        BasicFileAttributes kind =
            Files.readAttributes(child, BasicFileAttributes.class, NOFOLLOW_LINKS);
        // A junction on Windows is both a folder and "other".
        if (kind.isSymbolicLink() || (kind.isDirectory() && kind.isOther())) {
          linked.add(new Entry(child, child.toRealPath(), ignores, /* link= */ true));
        } else if (kind.isDirectory()
            || (kind.isRegularFile() && (plainFile || visitor.wants(child)))) {
          Path real = folder.realPath.resolve(child.getFileName());
          (kind.isDirectory() ? inner : files)
              .add(new Entry(child, real, ignores, /* link= */ false));
        }
      } catch (IOException goneOrDangling) {
        // There is nothing to check behind such a name.
      }
    }
    List.of(inner, files, linked).forEach(entries -> entries.sort(BY_PATH));
    inner.forEach(this::enqueue);
    links.addAll(linked);
    visitor.visit(folder.path, files.stream().filter(this::isNew).map(Entry::path).toList());
  }

  /** On most disks of Unix, a folder has one link for each folder in it, and two more. */
  private static boolean hasNoFolders(Path folder) {
    try {
      return folder.getFileSystem() == FileSystems.getDefault()
          && Files.getAttribute(folder, "unix:nlink").equals(2);
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  private static boolean hasExtension(Path path) {
    String text = path.toString();
    int dot = text.lastIndexOf('.');
    return dot > text.lastIndexOf('/')
        && dot + 1 < text.length()
        && Character.isLetter(text.charAt(dot + 1));
  }

  private void follow(Entry link) {
    if (Files.isDirectory(link.path)) {
      enqueue(link);
    } else if (Files.isRegularFile(link.path) && visitor.wants(link.path) && isNew(link)) {
      visitor.followed(link.path);
      visitor.visit(requireNonNull(link.path.getParent()), List.of(link.path));
    }
  }

  private boolean isNew(Entry file) {
    return !file.ignores.ignore(file.path, /* folder= */ false) && seen.add(file.realPath);
  }

  private void enqueue(Entry folder) {
    if (!isBuiltOrInstalled(folder)
        && visitor.enters(folder.path)
        && !folder.ignores.ignore(folder.path, /* folder= */ true)) {
      folders.add(folder);
    }
  }

  private static boolean isBuiltOrInstalled(Entry entry) {
    Path folder = entry.path;
    if (!folder.endsWith("local")) {
      return NEVER_SOURCE.contains(String.valueOf(folder.getFileName()));
    }
    // In a library folder it is a namespace, as in local::lib.
    return !folder.endsWith("lib/local")
        && !folder.endsWith("perl5/local")
        && (Files.isDirectory(folder.resolve("lib/perl5")) || !entry.ignores.tracks(folder));
  }

  /** None of a folder that exceeds the limit, since the order of a listing is up to the system. */
  private List<Path> children(Path folder) {
    List<Path> children = new ArrayList<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
      for (Path child : listing) {
        if (--namesLeft < 0) {
          return List.of();
        }
        children.add(child);
      }
    } catch (IOException e) {
      visitor.cannotList(folder, e);
    } catch (DirectoryIteratorException e) {
      visitor.cannotList(folder, requireNonNull(e.getCause()));
    }

    return children;
  }
}
