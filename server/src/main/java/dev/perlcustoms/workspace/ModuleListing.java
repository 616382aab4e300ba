package dev.perlcustoms.workspace;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import dev.perlcustoms.facts.ModuleName;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.regex.Pattern;

/** Lists the modules in folders, each of which is walked once. Thread-safe. */
final class ModuleListing {
  private static final int MOST_DEPTH = 8;
  private static final int MOST_FOLDERS = 20_000;
  private static final Set<String> NO_NAMESPACES = Set.of("auto", "blib", "node_modules");
  private static final Pattern PART = Pattern.compile("[\\p{L}\\w]+");

  private final ConcurrentMap<Path, List<String>> byFolder = new ConcurrentHashMap<>();

  /** The same, but for the folders that hold, or lie under, a changed path. */
  ModuleListing withChanges(Collection<Path> paths) {
    ModuleListing rest = new ModuleListing();
    byFolder.forEach(
        (folder, names) -> {
          if (paths.stream()
              .noneMatch(path -> path.startsWith(folder) || folder.startsWith(path))) {
            rest.byFolder.put(folder, names);
          }
        });
    return rest;
  }

  ImmutableList<String> on(Iterable<Path> folders, Set<Path> unsaved) {
    Set<String> names = new TreeSet<>();
    for (Path folder : folders) {
      List<String> inner = innerLibraries(folder, folders);
      byFolder.computeIfAbsent(folder, ModuleListing::walk).stream()
          .filter(name -> inner.stream().noneMatch(name::startsWith))
          .forEach(names::add);
      unsaved.stream()
          .flatMap(file -> ModuleName.ofFile(file, List.of(folder)).stream())
          .forEach(name -> names.add(name.text()));
    }
    return ImmutableList.copyOf(names);
  }

  /** With the top folder on the path, lib/Shop.pm is still no {@code lib::Shop}. */
  private static List<String> innerLibraries(Path outer, Iterable<Path> folders) {
    return Streams.stream(folders)
        .filter(
            folder ->
                folder.startsWith(outer)
                    && !folder.equals(outer)
                    && !folder.startsWith(outer.resolve("t")))
        .map(folder -> Joiner.on("::").join(outer.relativize(folder)) + "::")
        .toList();
  }

  private record Pending(Path folder, String prefix, int depth) {}

  private static List<String> walk(Path root) {
    List<String> names = new ArrayList<>();
    Deque<Pending> queue = new ArrayDeque<>(List.of(new Pending(root, "", 0)));
    for (int walked = 0; walked < MOST_FOLDERS && !queue.isEmpty(); walked++) {
      Pending next = queue.remove();
      for (String name : Disk.names(next.folder())) {
        String stem =
            name.endsWith(".pm") ? name.substring(0, name.length() - ".pm".length()) : name;
        if (!PART.matcher(stem).matches()) {
          continue;
        }
        if (!stem.equals(name)) {
          names.add(next.prefix() + stem);
        } else if (next.depth() < MOST_DEPTH && !NO_NAMESPACES.contains(name)) {
          queue.add(
              new Pending(
                  next.folder().resolve(name), next.prefix() + name + "::", next.depth() + 1));
        }
      }
    }
    return names;
  }
}
