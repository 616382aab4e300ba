package dev.perlcustoms.usage;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.Lists;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Subroutine;
import dev.perlcustoms.grammar.SyntaxTree;
import dev.perlcustoms.source.SourceFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Every use of a sub or a package variable in one file, also within strings, patterns and formats.
 * Hash keys, labels and punctuation variables are left out, and lexical names are kept apart.
 * Making one parses the whole file. Immutable.
 */
public final class Usages {
  // Rules come back to the same few files, but those of a whole project would fill the heap.
  private static final LoadingCache<SourceFile, Usages> RECENT =
      CacheBuilder.newBuilder()
          .weakKeys()
          .maximumSize(64)
          .build(CacheLoader.from(file -> of(file.tree())));

  // A file that one check had to search is likely to be searched by many.
  private static final LoadingCache<SourceFile, Usages> SEARCHED =
      CacheBuilder.newBuilder()
          .weakKeys()
          .softValues()
          .build(CacheLoader.from(RECENT::getUnchecked));

  private static final Cache<Subroutine, Operand> RESULTS =
      CacheBuilder.newBuilder().weakKeys().build();

  private final List<Usage> all;
  private final Map<String, List<Usage>> byName;
  private final List<Dynamic> dynamics;
  private final List<Lexical> lexicals;
  private final List<Expr.Text> strings;
  private final NavigableMap<Integer, String> packages;
  private final boolean hasStrict;

  private Usages(UsageCollector found) {
    all = found.usages.stream().sorted(Comparator.comparingInt(Usage::start)).toList();
    byName =
        all.stream().collect(Collectors.groupingBy(Usage::name, Collectors.toUnmodifiableList()));
    dynamics = List.copyOf(found.dynamics);
    strings = List.copyOf(found.strings);
    lexicals = List.copyOf(found.lexicals);
    packages = found.packages;
    hasStrict = found.hasStrict;
  }

  public static Usages of(SyntaxTree tree) {
    UsageCollector found = new UsageCollector(tree);
    new StatementWalker(found).block(tree.root(), new LexicalScope("main", tree.text().length()));
    return new Usages(found);
  }

  public static Usages in(SourceFile file) {
    return RECENT.getUnchecked(file);
  }

  /** Those of a file that is searched for the sake of another. They are kept while memory lasts. */
  public static Usages inSearched(SourceFile file) {
    return SEARCHED.getUnchecked(file);
  }

  /** In the order written. */
  public List<Usage> all() {
    return all;
  }

  /** Those of a name, given without sigil or qualifier, in the order written. */
  public List<Usage> named(String name) {
    return byName.getOrDefault(name, List.of());
  }

  /** The one that a cursor is in or right after; a variable's sigil counts as in it. */
  public Optional<Usage> at(int offset) {
    int low = 0;
    int high = all.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (all.get(middle).end() < offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < all.size() && firstOffset(all.get(low)) <= offset
        ? Optional.of(all.get(low))
        : Optional.empty();
  }

  private static int firstOffset(Usage usage) {
    boolean sigil =
        switch (usage.kind()) {
          case AMPERSAND_CALL, REFERENCE, DEFINED, GOTO -> true;
          default -> usage.sigil() != '&';
        };
    return sigil ? usage.start() - 1 : usage.start();
  }

  /** The lexical that a cursor is on, at its declaration or at a use. */
  public Optional<Lexical> lexicalAt(int offset) {
    return lexicals.stream()
        .filter(
            lexical ->
                Stream.concat(Stream.of(lexical.declaration()), lexical.uses().stream())
                    .anyMatch(
                        name ->
                            name.start() < name.end()
                                && name.start() - 1 <= offset
                                && offset <= name.end()))
        .findFirst();
  }

  /** The lexicals that code at an offset can use, the nearest first, and one for each name. */
  public List<Lexical> lexicalsInScope(int offset) {
    Set<SymbolName> seen = new HashSet<>();
    return Lists.reverse(lexicals).stream()
        .filter(lexical -> lexical.isVisibleAt(offset) && seen.add(lexical.name()))
        .toList();
  }

  /** What one sub of a file returns. Nothing else of the file is parsed. */
  public static Operand resultOf(Subroutine sub, String packageName, SourceFile file) {
    return RESULTS.asMap().computeIfAbsent(sub, key -> walkForResult(sub, packageName, file));
  }

  private static Operand walkForResult(Subroutine sub, String packageName, SourceFile file) {
    EnclosingSub enclosing =
        new EnclosingSub(new Operand.Invocant(packageName, /* inMethod= */ true), 0);
    List<Operand> returns = new ArrayList<>();
    enclosing.returns = returns;
    new StatementWalker(new UsageCollector(file.tree()))
        .subroutine(sub, enclosing, new LexicalScope(packageName, file.text().length()));
    return new Operand.OneOf(returns);
  }

  public String packageAt(int offset) {
    Map.Entry<Integer, String> change = packages.floorEntry(offset);
    return change == null ? "main" : change.getValue();
  }

  /** Whether strict is on anywhere in the file. */
  public boolean hasStrict() {
    return hasStrict;
  }

  public List<Dynamic> dynamics() {
    return dynamics;
  }

  /** Those that stand in a package. */
  public List<Dynamic> dynamicsIn(String packageName) {
    return dynamics.stream().filter(dynamic -> dynamic.packageName().equals(packageName)).toList();
  }

  /**
   * Strings in quotes with nothing to interpolate, and the words of each {@code qw}; but not those
   * within an {@link Expr.Table}.
   */
  public List<Expr.Text> strings() {
    return strings;
  }
}
