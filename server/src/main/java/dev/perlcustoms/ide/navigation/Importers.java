package dev.perlcustoms.ide.navigation;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Table;
import com.google.common.collect.TreeBasedTable;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.semantics.search.UsageSearch;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which files import each sub that a file exports. */
public final class Importers {
  /**
   * An exported sub.
   *
   * @param importers in each importing file, the word that asks for it, or else the module's name
   */
  public record Exported(Span name, ImmutableList<Span> importers) {}

  private Importers() {}

  /** One pass over the importers serves all the subs of a file. */
  public static ImmutableList<Exported> of(Codebase codebase, Path file) {
    FileAnalysis analysis = codebase.analyze(file);
    List<Span> subs =
        analysis.packages().stream()
            .flatMap(name -> analysis.symbols().interfaceOf(name).exports().stream())
            .filter(export -> SymbolName.of(export.name()).isSub())
            .flatMap(export -> placeIn(file, export.definition()).stream())
            .distinct()
            .sorted(Comparator.comparingInt(Span::start))
            .toList();
    if (subs.isEmpty()) {
      return ImmutableList.of();
    }
    Table<Integer, Path, Span> bySub = TreeBasedTable.create();
    for (UsageSearch.Importer importer :
        new UsageSearch(codebase.project(file)).importersOf(analysis)) {
      Span place = importer.file().placeOf(importer.statement(), importer.imported());
      placeIn(file, importer.imported().symbol().definition())
          .ifPresent(sub -> bySub.row(sub.start()).putIfAbsent(place.file().path(), place));
    }
    return subs.stream()
        .map(sub -> new Exported(sub, ImmutableList.copyOf(bySub.row(sub.start()).values())))
        .collect(toImmutableList());
  }

  private static Optional<Span> placeIn(Path file, @Nullable Definition definition) {
    return Optional.ofNullable(definition)
        .map(Definition::span)
        .filter(span -> span.file().path().equals(file));
  }
}
