package dev.perlcustoms.semantics.resolve;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Table;
import dev.perlcustoms.facts.Assumption;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Opening;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.facts.WordList;
import dev.perlcustoms.project.LoadGraph;
import dev.perlcustoms.semantics.Doubt;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Packages as one file sees them: as it has loaded them, and where it has not, as their own files
 * have them. For one thread.
 */
public final class Packages {
  /** Many tests may each declare a package of one name. */
  private static final int MOST_OTHER_FILES = 3;

  /** A package, and a symbol table that has it. */
  record View(String name, SymbolTable symbols) {}

  /**
   * A class with its ancestors.
   *
   * @param starts where to look for a method: the class, and each ancestor that it does not load
   * @param order all of them, in the order in which perl searches
   * @param gaps why there may be more
   */
  record Lineage(List<View> starts, List<View> order, List<Doubt> gaps) {}

  private final SemanticFile file;
  private final Map<String, List<SymbolTable>> tables = new HashMap<>();
  private final Map<String, Lineage> lineages = new HashMap<>();
  private final Table<String, String, Optional<Symbol>> methods = HashBasedTable.create();

  Packages(SemanticFile file) {
    this.file = file;
  }

  /** Whether evaluating the file brought the package in. */
  public boolean isLoaded(String name) {
    return has(file.symbols(), name);
  }

  /** Whether the package is loaded, or has a file somewhere. */
  public boolean exists(String name) {
    return !tablesOf(name).isEmpty();
  }

  /** Whether all that is in sight of a package is what other files put into it. */
  boolean isOnlyPatched(String name) {
    return !name.equals("main")
        && declaration(name).isEmpty()
        && !isAssumed(name)
        && !file.symbols().loadedFiles().texts().contains(ModuleName.of(name).key());
  }

  /** A sub or variable of a package itself. */
  public Optional<Symbol> symbol(String packageName, String name) {
    return shownBy(file.symbols(), packageName, name)
        .or(
            () ->
                tablesOf(packageName).stream()
                    .flatMap(table -> shownBy(table, packageName, name).stream())
                    .findFirst());
  }

  /** An open package has an uncertain sub under every name, which is no finding. */
  private static Optional<Symbol> shownBy(SymbolTable table, String packageName, String name) {
    return table
        .symbol(packageName, name)
        .filter(
            symbol ->
                symbol.certain()
                    || (symbol.definition() != null && symbol.definition().span() != null)
                    || table.openings(packageName).stream()
                        .noneMatch(opening -> opening.mayDefine(name)));
  }

  /** The subs of a package itself, imported ones too. */
  public ImmutableList<Symbol> subs(String packageName) {
    return distinct(
        tablesOf(packageName).stream().flatMap(table -> table.subs(packageName).stream()));
  }

  /** The names of {@link #subs}; one may come twice. */
  Stream<String> subNames(String packageName) {
    return tablesOf(packageName).stream().flatMap(table -> table.subNames(packageName).stream());
  }

  /** The names of {@link #methods}; one may come twice. */
  Stream<String> methodNames(String className) {
    return lineage(className).order().stream()
        .flatMap(each -> each.symbols().subNames(each.name()).stream());
  }

  /** The sub that a method call on a class finds. */
  public Optional<Symbol> method(String className, String name) {
    Optional<Symbol> known = methods.get(className, name);
    if (known == null) {
      known = findMethod(lineage(className), name);
      methods.put(className, name, known);
    }
    return known;
  }

  private static Optional<Symbol> findMethod(Lineage lineage, String name) {
    for (View start : lineage.starts()) {
      Optional<Symbol> method = start.symbols().method(start.name(), name);
      if (method.isPresent()) {
        Optional<Symbol> shown =
            method
                .filter(Symbol::certain)
                .or(
                    () ->
                        lineage.order().stream()
                            .flatMap(each -> shownBy(each.symbols(), each.name(), name).stream())
                            .findFirst());
        if (shown.isPresent()) {
          return shown;
        }
      }
    }
    return Optional.empty();
  }

  /** The sub that {@code SUPER::name} finds in a package. */
  public Optional<Symbol> inheritedMethod(String packageName, String name) {
    return parentsOf(packageName).stream()
        .flatMap(parent -> method(parent, name).stream())
        .findFirst();
  }

  /**
   * Every sub that a method call can find, own before inherited; each names the class that has it.
   */
  public ImmutableList<Symbol> methods(String className) {
    return distinct(
        lineage(className).order().stream()
            .flatMap(each -> each.symbols().subs(each.name()).stream()));
  }

  /** A class and its ancestors, in the order in which perl searches them. */
  public ImmutableSet<String> methodOrder(String className) {
    return lineage(className).order().stream().map(View::name).collect(toImmutableSet());
  }

  /** Whether all of a class's ancestors are in sight. */
  public boolean isLineageKnown(String className) {
    return lineage(className).gaps().isEmpty();
  }

  boolean isPartlyCompiled(String name) {
    return tablesOf(name).stream()
        .flatMap(table -> table.openings(name).stream())
        .anyMatch(opening -> opening.kind() == Opening.Kind.COMPILED_CODE);
  }

  /** The XS subs of a package, which {@link #subs} does not list, that a word is a swap of. */
  Stream<String> compiledSwapsOf(String packageName, String word) {
    return isPartlyCompiled(packageName)
        ? Slips.swapsOf(word).filter(name -> symbol(packageName, name).isPresent())
        : Stream.empty();
  }

  boolean isAssumed(String name) {
    return tablesOf(name).stream().anyMatch(table -> table.assumption(name).isPresent());
  }

  /** The release from the catalogue that stands in for a class or one of its ancestors. */
  public Optional<Assumption> assumptionAbout(String className) {
    return lineage(className).order().stream()
        .flatMap(each -> each.symbols().assumption(each.name()).stream())
        .findFirst();
  }

  public ImmutableSet<String> parentsOf(String className) {
    return tablesOf(className).stream()
        .flatMap(table -> table.array(className, "ISA").texts().stream())
        .collect(toImmutableSet());
  }

  /** Its name in the {@code package} statement of its own file. */
  public Optional<Span> declaration(String name) {
    return Lists.reverse(tablesOf(name)).stream()
        .flatMap(table -> table.declaration(name).stream())
        .findFirst();
  }

  /** The file's own table if it has the package, then that of the package's own file. */
  List<SymbolTable> tablesOf(String name) {
    List<SymbolTable> known = tables.get(name);
    if (known == null) {
      known = findTables(name);
      tables.put(name, known);
    }
    return known;
  }

  private List<SymbolTable> findTables(String name) {
    SymbolTable own = file.symbols();
    if (name.equals("main") || hasWhole(own, name)) {
      return List.of(own);
    }
    Snapshot snapshot = file.project().snapshot();
    Optional<Path> located =
        ModuleName.isValid(name)
            ? snapshot.locate(name, file.analysis().searchPath())
            : Optional.empty();
    Stream<Path> homes =
        located.isPresent() || own.declaration(name).isPresent()
            ? located.stream()
            : othersDeclaring(name);
    return Stream.concat(Stream.of(own), homes.map(home -> snapshot.analyze(home).symbols()))
        .filter(table -> has(table, name))
        .toList();
  }

  /** What lies among the tests may be a mock, which tells other code nothing. */
  private Stream<Path> othersDeclaring(String name) {
    LoadGraph graph = file.project().loadGraph();
    return graph.declaring(name).stream()
        .filter(path -> !graph.isProgram(path))
        .filter(
            path ->
                !file.project().isAmongTests(path)
                    || file.project().isAmongTests(file.source().path()))
        .limit(MOST_OTHER_FILES);
  }

  private static boolean has(SymbolTable table, String name) {
    return table.declaration(name).isPresent()
        || table.assumption(name).isPresent()
        || !table.subNames(name).isEmpty();
  }

  /** Whether a table has a package from its own file, and not just what another file adds to it. */
  private static boolean hasWhole(SymbolTable table, String name) {
    return table.assumption(name).isPresent()
        || table
            .declaration(name)
            .filter(span -> ModuleName.of(name).libraryOf(span.file().path()).isPresent())
            .isPresent();
  }

  Lineage lineage(String className) {
    Lineage known = lineages.get(className);
    if (known == null) {
      known = new Lineage(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
      extend(known, className, new HashSet<>(Set.of(className)));
      lineages.put(className, known);
    }
    return known;
  }

  private void extend(Lineage lineage, String className, Set<String> seen) {
    if (!exists(className)) {
      lineage
          .gaps()
          .add(new Doubt(Doubt.Cause.ABSENT_MODULE, className, className + " is not installed"));
    }
    for (SymbolTable table : tablesOf(className)) {
      View start = new View(className, table);
      lineage.starts().add(start);
      lineage.order().add(start);
      WordList order = table.methodOrder(className);
      for (String ancestor : order.texts()) {
        if (!seen.add(ancestor)) {
          continue;
        }
        if (has(table, ancestor)) {
          lineage.order().add(new View(ancestor, table));
        }
        if (table.declaration(ancestor).isEmpty()
            && table.assumption(ancestor).isEmpty()
            && (!has(table, ancestor) || exists(ancestor))) {
          extend(lineage, ancestor, seen);
        }
      }
      if (order.reason() != null) {
        lineage.gaps().add(new Doubt(Doubt.Cause.UNFOLLOWED_CODE, className, order.reason()));
      }
    }
  }

  private static ImmutableList<Symbol> distinct(Stream<Symbol> symbols) {
    Set<String> seen = new HashSet<>();
    return symbols.filter(symbol -> seen.add(symbol.name())).collect(toImmutableList());
  }
}
