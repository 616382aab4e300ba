package dev.perlcustoms.semantics.mention;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Table;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.semantics.Origins;
import dev.perlcustoms.source.Span;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a name means at each place in one file. For one thread. */
public final class ImportScope {
  private static final ImmutableSet<String> DECLARING = ImmutableSet.of("constant", "subs", "vars");

  /** How a name got into the file. */
  public record Arrival(ImportStatement statement, Import item) {
    public String name() {
      return item.symbol().name();
    }

    @Nullable Definition definition() {
      return item.symbol().definition();
    }

    private boolean reaches(String packageName, int offset) {
      return item.isLexical()
          ? statement.syntax().end() <= offset && offset <= item.visibleUntil()
          : item.symbol().packageName().equals(packageName);
    }
  }

  private final FileAnalysis analysis;
  private final ImmutableListMultimap<String, Arrival> arrivalsByName;
  private final Table<String, String, Optional<Symbol>> symbols = HashBasedTable.create();
  private final SetMultimap<String, String> declared = HashMultimap.create();

  public ImportScope(FileAnalysis analysis) {
    this.analysis = analysis;
    ImmutableListMultimap.Builder<String, Arrival> arrivals = ImmutableListMultimap.builder();
    for (ImportStatement statement : analysis.statements()) {
      for (Import item : statement.imports()) {
        if (isDeclaration(statement)) {
          declared.put(item.symbol().packageName(), item.symbol().name());
        } else {
          arrivals.put(item.symbol().name(), new Arrival(statement, item));
        }
      }
    }
    this.arrivalsByName = arrivals.build();
  }

  /** Whether a statement makes the package's own names, rather than bring in another's. */
  public static boolean isDeclaration(ImportStatement statement) {
    return DECLARING.contains(statement.module());
  }

  /** The imports that code at {@code offset} can use, one for each name. */
  public ImmutableList<Arrival> imports(String packageName, int offset) {
    return arrivalsByName.keySet().stream()
        .flatMap(name -> arrival(packageName, name, offset).stream())
        .collect(toImmutableList());
  }

  /** A name in code, with what it leads to. */
  public Mention.OfName mention(Span span, Mention.Role role, String packageName, String name) {
    Optional<Arrival> arrival = arrival(packageName, name, span.start());
    Definition definition =
        arrival
            .map(Arrival::definition)
            .or(() -> symbol(packageName, name).map(Symbol::definition))
            .orElse(null);
    return new Mention.OfName(span, role, packageName, name, definition, arrival.orElse(null));
  }

  /** Only an import or {@code use subs} takes the place of one of perl's own functions. */
  public boolean overridesBuiltin(Mention.OfName name) {
    return name.arrival() != null || declared.containsEntry(name.packageName(), name.name());
  }

  private Optional<Symbol> symbol(String packageName, String name) {
    return symbols
        .row(packageName)
        .computeIfAbsent(name, key -> analysis.symbols().symbol(packageName, key));
  }

  private Optional<Arrival> arrival(String packageName, String name, int offset) {
    ImmutableList<Arrival> latestFirst = arrivalsByName.get(name).reverse();
    if (latestFirst.isEmpty()) {
      return Optional.empty();
    }
    Optional<Symbol> inTheEnd = symbol(packageName, name);
    return latestFirst.stream()
        .filter(arrival -> arrival.reaches(packageName, offset))
        .filter(arrival -> arrival.item().isLexical() || holds(arrival, inTheEnd, offset))
        .max((a, b) -> Boolean.compare(a.item().isLexical(), b.item().isLexical()));
  }

  /**
   * A call goes to whatever has its name in the end, unless the name is taken away: code compiled
   * before that keeps the sub it saw.
   */
  private boolean holds(Arrival arrival, Optional<Symbol> inTheEnd, int offset) {
    int imported = arrival.statement().syntax().start();
    for (ImportStatement later : analysis.statements()) {
      if (later.syntax().start() > imported
          && later.packageName().equals(arrival.statement().packageName())
          && later.removed().contains(arrival.name())) {
        return imported < offset && offset < later.syntax().start();
      }
    }
    Definition last = inTheEnd.map(Symbol::definition).orElse(null);
    return last == null || Origins.same(last, arrival.definition());
  }
}
