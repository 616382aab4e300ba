package dev.perlcustoms.workspace.tree;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.source.PerlPath;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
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

    /** Asked of every regular file, before git's patterns are. */
    boolean wants(Path file, long size);

    /** Receives the wanted files of one folder; a linked file comes later, alone. */
    void visit(Path folder, List<Path> files);

    /** Told of each link that leads to something which the walk had not met. */
    default void followed(Path link) {}

    default void cannotList(Path folder, IOException error) {}
  }

  /** A file or folder, with the ignores of the folder that holds it. */
  private record Entry(Path path, Path realPath, GitIgnores ignores, boolean link) {}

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
    List<Path> files = new ArrayList<>();
    for (Path child : children) {
      try {
        BasicFileAttributes kind =
            Files.readAttributes(child, BasicFileAttributes.class, NOFOLLOW_LINKS);
        // A junction on Windows is both a folder and "other".
        if (kind.isSymbolicLink() || (kind.isDirectory() && kind.isOther())) {
          links.add(new Entry(child, child.toRealPath(), ignores, true));
        } else if (kind.isDirectory() || isWanted(child, kind)) {
          Entry entry =
              new Entry(child, folder.realPath.resolve(child.getFileName()), ignores, false);
          take(entry, kind.isDirectory(), files);
        }
      } catch (IOException goneOrDangling) {
        // There is nothing to check behind such a name.

      }
    }
    visitor.visit(folder.path, files);
  }

  private void follow(Entry link) {
    List<Path> files = new ArrayList<>();
    try {
      BasicFileAttributes kind = Files.readAttributes(link.path, BasicFileAttributes.class);
      if (kind.isDirectory() || isWanted(link.path, kind)) {
        take(link, kind.isDirectory(), files);
      }
    } catch (IOException gone) {
      return;
    }
    if (!files.isEmpty()) {
      visitor.followed(link.path);
      visitor.visit(requireNonNull(link.path.getParent()), files);
    }
  }

  private boolean isWanted(Path file, BasicFileAttributes kind) {
    return kind.isRegularFile() && visitor.wants(file, kind.size());
  }

  private void take(Entry entry, boolean folder, List<Path> files) {
    if (!folder) {
      if (!entry.ignores.ignore(entry.path, /* folder= */ false) && seen.add(entry.realPath)) {
        files.add(entry.path);
      }
    } else if (!isBuiltOrInstalled(entry)
        && visitor.enters(entry.path)
        && !entry.ignores.ignore(entry.path, /* folder= */ true)) {
      folders.add(entry);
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
    Collections.sort(children);
    return children;
  }
}
