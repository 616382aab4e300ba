package dev.perlcustoms.ide.navigation;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.Name;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Which files import each sub that a file exports. */
public final class Importers {
  /**
   * An exported sub.
   *
   * @param importers in each importing file, the word that asks for it, or else the module's name
   */
  public record Exported(Span name, ImmutableList<Span> importers) {}

  private final Codebase codebase;
  private final Path home;
  private final Map<Integer, Map<Path, Span>> importersByOffset = new HashMap<>();

  private Importers(Codebase codebase, Path home) {
    this.codebase = codebase;
    this.home = home;
  }

  /** One pass over the importers serves all the subs of a file. */
  public static ImmutableList<Exported> of(Codebase codebase, Path file) {
    FileAnalysis analysis = codebase.analyze(file);
    Importers importers = new Importers(codebase, file);
    List<Span> subs =
        analysis.packages().stream()
            .flatMap(name -> analysis.symbols().interfaceOf(name).exports().stream())
            .filter(export -> SymbolName.of(export.name()).isSub())
            .flatMap(export -> importers.atHome(export.definition()).stream())
            .distinct()
            .sorted(Comparator.comparingInt(Span::start))
            .toList();
    if (!subs.isEmpty()) {
      importers.search(analysis.packages());
    }
    return subs.stream().map(importers::exported).collect(toImmutableList());
  }

  private Exported exported(Span sub) {
    Map<Path, Span> importers = importersByOffset.getOrDefault(sub.start(), Map.of());
    return new Exported(sub, ImmutableList.copyOf(importers.values()));
  }

  private void search(List<String> packages) {
    Deque<String> modules = new ArrayDeque<>(packages);
    Set<String> searched = new HashSet<>(List.of("main"));
    Set<Path> read = new HashSet<>(List.of(home));
    while (!modules.isEmpty()) {
      String module = modules.remove();
      if (searched.add(module)) {
        codebase.filesWith(module).stream()
            .filter(read::add)
            .flatMap(path -> codebase.readAnalysis(path).stream())
            .forEach(
                analysis -> {
                  analysis.statements().forEach(statement -> count(analysis, statement));
                  analysis.packages().stream()
                      .filter(name -> passesOn(analysis, name))
                      .forEach(modules::add);
                });
      }
    }
  }

  private void count(FileAnalysis analysis, ImportStatement statement) {
    Name module = statement.syntax().module();
    for (Import item : statement.imports()) {
      Span request = item.request() == null ? null : item.request().span();
      Span place =
          request != null && request.file().path().equals(analysis.file().path())
              ? request
              : analysis.file().span(module.start(), module.end());
      atHome(item.symbol().definition())
          .map(sub -> importersByOffset.computeIfAbsent(sub.start(), offset -> new TreeMap<>()))
          .ifPresent(importers -> importers.putIfAbsent(analysis.file().path(), place));
    }
  }

  private boolean passesOn(FileAnalysis analysis, String packageName) {
    return analysis.symbols().interfaceOf(packageName).exports().stream()
        .map(Export::definition)
        .anyMatch(definition -> atHome(definition).isPresent());
  }

  private Optional<Span> atHome(@Nullable Definition definition) {
    return Optional.ofNullable(definition)
        .map(Definition::span)
        .filter(span -> span.file().path().equals(home));
  }
}
