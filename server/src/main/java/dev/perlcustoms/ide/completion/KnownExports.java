package dev.perlcustoms.ide.completion;

import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.semantics.ExportIndex;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Remembers what the modules that the workspace defines or uses export, so that a completion need
 * not evaluate them all. It only says where to look: each offer is checked against the current
 * text. Thread-safe, and of use while it is being filled.
 */
public final class KnownExports {
  private final Map<Path, Set<String>> modulesByFile = new ConcurrentHashMap<>();
  private final Map<String, Set<String>> namesByModule = new ConcurrentHashMap<>();

  /** Takes note of the module that a file is, and of those it uses. */
  public void read(Codebase codebase, Path file) {
    Snapshot snapshot = codebase.snapshot(file);
    Set<String> modules = new HashSet<>();
    codebase
        .readAnalysis(file)
        .ifPresent(
            analysis -> {
              ModuleName.ofFile(file, analysis.searchPath())
                  .map(ModuleName::text)
                  .ifPresent(modules::add);
              analysis.statements().forEach(statement -> modules.add(statement.module()));
              for (String module : modules) {
                snapshot.interfaceOf(module, analysis.searchPath()).stream()
                    .flatMap(offered -> offered.exports().stream())
                    .map(Export::name)
                    .forEach(
                        namesByModule.computeIfAbsent(module, key -> ConcurrentHashMap.newKeySet())
                            ::add);
              }
            });
    modulesByFile.put(file, ImmutableSet.copyOf(modules));
  }

  /** Readies what a first completion would load. */
  public void prepare(Codebase codebase) {
    codebase.openFiles().stream()
        .flatMap(file -> codebase.readAnalysis(file).stream())
        .limit(1)
        .forEach(client -> nearby(codebase, client));
  }

  /** Forgets the files that are gone, and readies what a first search would load. */
  public void finish(Codebase codebase) {
    modulesByFile.keySet().retainAll(codebase.files());
    codebase.filesWith("import");
    prepare(codebase);
  }

  /** What is on offer to a file under a wanted name, the likeliest first. */
  Stream<ExportIndex.Offer> offers(
      Codebase codebase, FileAnalysis client, Predicate<String> wanted) {
    Snapshot snapshot = codebase.snapshot(client.file().path());
    List<ExportIndex.Offer> nearby = nearby(codebase, client);
    Set<String> seen = new HashSet<>(client.packages());
    nearby.forEach(offer -> seen.add(offer.module().module()));
    Stream<ExportIndex.Offer> remembered =
        modulesByFile.values().stream()
            .flatMap(Set::stream)
            .filter(seen::add)
            .filter(
                module -> namesByModule.getOrDefault(module, Set.of()).stream().anyMatch(wanted))
            .sorted()
            .flatMap(module -> snapshot.interfaceOf(module, client.searchPath()).stream())
            .flatMap(
                module -> module.exports().stream().map(it -> new ExportIndex.Offer(module, it)));
    return Stream.concat(nearby.stream(), remembered)
        .filter(offer -> wanted.test(offer.export().name()));
  }

  /** From perl's everyday modules and from the open files, which change too fast to remember. */
  private static List<ExportIndex.Offer> nearby(Codebase codebase, FileAnalysis client) {
    List<Path> open = codebase.openFiles().stream().sorted().toList();
    Project project = new Project(codebase.snapshot(client.file().path()), () -> open);
    return new ExportIndex(project).all(client);
  }
}
