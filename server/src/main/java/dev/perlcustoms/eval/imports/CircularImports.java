package dev.perlcustoms.eval.imports;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.unknown.BareNames;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reports the {@code use} lines that see a module's export lists before it has assigned them, where
 * that does harm: the import dies, or its file calls a name that it does not get.
 */
public final class CircularImports {
  private static final int MOST_NAMED = 6;

  /**
   * A {@code use} of the file's own module.
   *
   * @param entry the file's own line that leads to it
   * @param chain the modules from the file's own to the one in which it stands
   * @param getsElsewhere whether its package ends up with a name all the same
   */
  public record Early(
      Span entry,
      Span place,
      List<String> chain,
      List<Value> arguments,
      boolean dies,
      Predicate<String> getsElsewhere) {
    String module() {
      return chain.get(0);
    }

    String user() {
      return chain.get(chain.size() - 1);
    }
  }

  private final Interpreter perl;
  private final List<Early> early = new ArrayList<>();
  private @Nullable Span entry;

  public CircularImports(Interpreter perl) {
    this.perl = perl;
  }

  /** The file's own {@code use} at this place is starting. */
  void enter(Span place) {
    entry = place;
  }

  /** A {@code use} of a module that is still loading failed or got nothing. */
  void addFruitless(Span place, String module, List<Value> arguments, boolean dies) {
    List<String> loading = perl.loader.loading();
    String client = perl.currentPackage();
    perl.symbols().open(perl.currentPackage(), module + " is still being loaded");
    if (entry != null && loading.get(0).equals(ModuleName.of(module).key())) {
      add(
          new Early(
              entry,
              place,
              loading.stream().map(ModuleName::describe).toList(),
              arguments,
              dies,
              name -> perl.symbols().code(client, name) instanceof Ref));
    }
  }

  public void add(Early use) {
    early.add(use);
  }

  /** Reports the first harm that each line leads to. Call it once the module has been loaded. */
  public void report() {
    Set<Integer> reported = new HashSet<>();
    for (Early use : early) {
      String harm = reported.contains(use.entry().start()) ? null : harm(use);
      if (harm != null) {
        reported.add(use.entry().start());
        String message =
            "The cycle %s makes %s import from %s before its export lists are assigned, so %s. Assign them in a BEGIN block above this line, or break the cycle."
                .formatted(describe(use.chain()), use.user(), use.module(), harm);
        perl.findings()
            .add(
                new Problem(
                    Problem.Kind.CIRCULAR_IMPORT,
                    Severity.WARNING,
                    use.entry(),
                    message,
                    use.module(),
                    ImmutableList.of(),
                    ImmutableList.of(
                        new Problem.Related(
                            use.place(), use.user() + " uses " + use.module() + " here"))));
      }
    }
  }

  private @Nullable String harm(Early use) {
    List<String> wanted = wanted(use);
    if (wanted.isEmpty() || !(perl.inheritance.method(use.module(), "import") instanceof Ref)) {
      return null;
    }
    return use.dies()
        ? "that import dies"
        : wanted.stream()
            .filter(use.getsElsewhere().negate())
            .filter(name -> BareNames.isUsedAfter(perl.loader, use.place(), SymbolName.of(name)))
            .findFirst()
            .map(name -> use.user() + " lacks " + name)
            .orElse(null);
  }

  /** What it would have got, had the module been loaded. */
  private List<String> wanted(Early use) {
    List<String> defaults = list(use.module(), "EXPORT");
    if (use.arguments().isEmpty()) {
      return defaults;
    }
    List<String> offered =
        ImmutableList.copyOf(Iterables.concat(defaults, list(use.module(), "EXPORT_OK")));
    List<String> asked =
        use.arguments().stream()
            .map(word -> SymbolName.of(String.valueOf(Values.text(word))).text())
            .toList();
    return asked.stream().anyMatch(word -> word.startsWith(":"))
        ? offered
        : asked.stream().filter(offered::contains).toList();
  }

  private List<String> list(String module, String array) {
    return perl.symbols().items(module, array).stream()
        .flatMap(
            item ->
                item instanceof Str name
                    ? Stream.of(SymbolName.of(name.text()).text())
                    : Stream.empty())
        .toList();
  }

  private static String describe(List<String> chain) {
    List<String> shown =
        chain.size() <= MOST_NAMED
            ? chain
            : List.of(
                chain.get(0),
                chain.get(1),
                "(" + (chain.size() - 3) + " more)",
                Iterables.getLast(chain));
    return String.join(" -> ", shown) + " -> " + chain.get(0);
  }
}
