package dev.perlcustoms.config;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** One search of a folder for Perl files. */
final class Walk {
  private static final ImmutableSet<String> NEVER_SOURCE =
      ImmutableSet.of(".git", ".hg", ".svn", ".build", "blib", "node_modules");

  /** A file or folder, with what governs the folder that holds it. */
  private record Entry(Path path, Path realPath, GitIgnores ignores, Config config) {}

  private final Function<Path, Config> configOfFolder;
  private final Set<Path> seen = new HashSet<>();
  private final Deque<Entry> links = new ArrayDeque<>();
  private final Set<Path> files = new TreeSet<>();
  private final Map<Path, String> unreadable = new TreeMap<>();

  Walk(Function<Path, Config> configOfFolder) {
    this.configOfFolder = configOfFolder;
  }

  PerlFiles from(Path folder) {
    Config config = configOfFolder.apply(folder);
    realPath(folder)
        .ifPresent(
            real -> list(new Entry(folder, real, GitIgnores.above(folder, config.root()), config)));
    // Links come last, so that a file is known by its own name if it has one here.
    while (!links.isEmpty()) {
      visit(links.remove());
    }
    return new PerlFiles(ImmutableList.copyOf(files), ImmutableMap.copyOf(unreadable));
  }

  private void visit(Entry entry) {
    Path path = entry.path;
    if (Files.isDirectory(path)) {
      if (!isGenerated(path) && isWanted(entry, /* folder= */ true)) {
        list(entry);
      }
    } else if (Files.isRegularFile(path)
        && isWanted(entry, /* folder= */ false)
        && PerlFiles.isPerl(path)
        && seen.add(entry.realPath)) {
      files.add(path);
    }
  }

  private void list(Entry folder) {
    if (!seen.add(folder.realPath)) {
      return;
    }
    GitIgnores ignores = folder.ignores.enter(folder.path);
    List<Path> children = children(folder.path);
    Config config = configOfFolder.apply(folder.path);
    for (Path child : children) {
      if (Files.isSymbolicLink(child)) {
        realPath(child).ifPresent(real -> links.add(new Entry(child, real, ignores, config)));
      } else {
        visit(new Entry(child, folder.realPath.resolve(child.getFileName()), ignores, config));
      }
    }
  }

  private List<Path> children(Path folder) {
    try (Stream<Path> children = Files.list(folder)) {
      return children.sorted().toList();
    } catch (IOException e) {
      unreadable.put(folder, FileErrors.describe(e));
    } catch (UncheckedIOException e) {
      unreadable.put(folder, FileErrors.describe(requireNonNull(e.getCause())));
    }
    return List.of();
  }

  private static boolean isWanted(Entry entry, boolean folder) {
    return !entry.config.leavesOutEntry(entry.path, folder)
        && !entry.ignores.ignore(entry.path, folder);
  }

  private static boolean isGenerated(Path folder) {
    if (folder.endsWith("local")) {
      // In a library folder it is a namespace, as in local::lib.
      return !folder.endsWith("lib/local") && !folder.endsWith("perl5/local");
    }
    return NEVER_SOURCE.contains(String.valueOf(folder.getFileName()));
  }

  /** Empty for a link that dangles or loops. */
  private static Optional<Path> realPath(Path path) {
    try {
      return Optional.of(path.toRealPath());
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
