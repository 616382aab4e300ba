package dev.perlcustoms.eval.load;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.perlcustoms.eval.host.Lookup;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds large cycles among modules from their {@code use} and {@code require} lines alone. Reading,
 * unlike evaluating, gives the same cycle whichever member is asked for first. Thread-safe.
 */
public final class UseGraph {
  /** A smaller cycle is cheap to evaluate from each of its members. */
  private static final int FEWEST_MEMBERS = 12;

  /** Each costs a few frames of stack. */
  private static final int MOST_DEPTH = 50_000;

  private static final Cache<SourceFile, ImmutableList<String>> USED =
      CacheBuilder.newBuilder().weakKeys().build();

  /** A module on a cycle, with those on the same cycle that it uses. */
  public record Member(SourceFile file, ImmutableList<String> uses) {}

  private final BiFunction<String, List<Path>, Lookup> finder;
  private final Predicate<String> modelled;

  /** For each search path and each module seen, all members of its cycle; or none. */
  private final ConcurrentMap<List<Path>, Map<String, ImmutableMap<String, Member>>> known =
      new ConcurrentHashMap<>();

  /** {@code finder} looks for a key of {@code %INC} in some folders. */
  public UseGraph(BiFunction<String, List<Path>, Lookup> finder, Predicate<String> modelled) {
    this.finder = finder;
    this.modelled = modelled;
  }

  /** The members of the large cycle that a module lies on, the shortest name first; or none. */
  public ImmutableMap<String, Member> cycleOf(String module, List<Path> folders) {
    Map<String, ImmutableMap<String, Member>> cycles =
        known.computeIfAbsent(folders, key -> new ConcurrentHashMap<>());
    if (!cycles.containsKey(module)) {
      new Search(folders, cycles).visit(module, 0);
    }
    return cycles.getOrDefault(module, ImmutableMap.of());
  }

  /** Tarjan's search for strongly connected components. */
  private final class Search {
    private final List<Path> folders;
    private final Map<String, ImmutableMap<String, Member>> cycles;
    private final Map<String, Integer> order = new HashMap<>();
    private final Map<String, SourceFile> files = new HashMap<>();
    private final Deque<String> open = new ArrayDeque<>();

    Search(List<Path> folders, Map<String, ImmutableMap<String, Member>> cycles) {
      this.cycles = cycles;
      this.folders = folders;
    }

    /** Returns the earliest module still open that this one leads to. */
    int visit(String module, int depth) {
      int own = order.size();
      order.put(module, own);
      Lookup found =
          modelled.test(module)
              ? Lookup.MISSING
              : finder.apply(ModuleName.of(module).key(), folders);
      SourceFile file = found.stub() || depth > MOST_DEPTH ? null : found.file();
      int earliest = own;
      open.push(module);
      if (file != null) {
        files.put(module, file);
        for (String used : used(file)) {
          Integer seen = order.get(used);
          if (seen != null) {
            earliest = Math.min(earliest, seen);
          } else if (!isSettled(used)) {
            earliest = Math.min(earliest, visit(used, depth + 1));
          }
        }
      }
      if (earliest == own) {
        close(module);
      }
      return earliest;
    }

    /** Whether an earlier search found its cycle, which cannot then lead back to a new module. */
    private boolean isSettled(String module) {
      return cycles.containsKey(module);
    }

    private void close(String first) {
      Set<String> names =
          new TreeSet<>(
              Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
      while (!names.contains(first)) {
        String name = open.pop();
        names.add(name);
        order.put(name, Integer.MAX_VALUE);
      }
      ImmutableMap<String, Member> members =
          names.size() < FEWEST_MEMBERS
              ? ImmutableMap.of()
              : Maps.toMap(
                  names,
                  name -> {
                    SourceFile file = requireNonNull(files.get(name));
                    return new Member(
                        file,
                        used(file).stream().filter(names::contains).collect(toImmutableList()));
                  });
      // Another thread may be in the middle of this cycle, and have taken a part of it for settled.
      // Its result is too small, but comes after this one.
      synchronized (cycles) {
        names.forEach(name -> cycles.putIfAbsent(name, members));
      }
    }
  }

  private static ImmutableList<String> used(SourceFile file) {
    ImmutableList<String> used = USED.getIfPresent(file);
    if (used == null) {
      used =
          Stream.concat(
                  file.tree().uses().stream().flatMap(UseGraph::loadedBy),
                  requiredIn(file.tree().root()))
              .distinct()
              .collect(toImmutableList());
      USED.put(file, used);
    }
    return used;
  }

  /** The modules that a statement plainly loads. */
  static Stream<String> loadedBy(Stmt.Use use) {
    String module = use.module().text();
    List<String> words =
        module.equals("parent") || module.equals("base")
            ? words(use.arguments()).toList()
            : List.of(module);
    return words.contains("-norequire")
        ? Stream.empty()
        : words.stream().filter(ModuleName::isValid);
  }

  /** The modules that a block's own statements, and its BEGIN blocks, require by name. */
  private static Stream<String> requiredIn(Block block) {
    return block.statements().stream().flatMap(UseGraph::requiredBy);
  }

  private static Stream<String> requiredBy(Stmt stmt) {
    if (stmt instanceof Stmt.Phase phase && phase.phase().equals("BEGIN")) {
      return requiredIn(phase.block());
    }
    return stmt instanceof Stmt.Expression statement
            && statement.expr() instanceof Expr.Call call
            && call.name().text().equals("require")
            && call.arguments().size() == 1
            && call.arguments().get(0) instanceof Expr.Call word
            && word.arguments().isEmpty()
            && !word.parenthesized()
        ? Stream.of(word.name().text()).filter(ModuleName::isValid)
        : Stream.empty();
  }

  private static Stream<String> words(@Nullable Expr list) {
    if (list instanceof Expr.Group group) {
      return group.items().stream().flatMap(UseGraph::words);
    } else if (list instanceof Expr.Words words) {
      return words.words().stream().map(Expr.Text::value);
    }
    return list instanceof Expr.Text text ? Stream.of(text.value()) : Stream.empty();
  }
}
