package dev.perlcustoms.eval.imports;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the {@code use} lines that see a module's export lists before it has assigned them. */
final class CircularImports {
  /** A {@code use} of the file's own module, reached from the file's line {@code entry}. */
  private record Early(Span entry, Span place, String module, List<String> chain, boolean listed) {}

  private final Interpreter perl;
  private final List<Early> early = new ArrayList<>();
  private @Nullable Span entry;

  CircularImports(Interpreter perl) {
    this.perl = perl;
  }

  /** The file's own {@code use} at this place is starting. */
  void enter(Span place) {
    entry = place;
  }

  /**
   * A {@code use} met a module that is still loading; {@code fruitless} if it failed or got
   * nothing.
   */
  void add(Span place, String module, List<Value> arguments, boolean fruitless) {
    List<String> loading = perl.loader.loading();
    if (fruitless) {
      perl.symbols().open(perl.currentPackage(), module + " is still being loaded");
    }
    if (fruitless && entry != null && loading.get(0).equals(ModuleName.of(module).key())) {
      early.add(
          new Early(
              entry,
              place,
              module,
              loading.stream().map(ModuleName::describe).toList(),
              !arguments.isEmpty()));
    }
  }

  /** Reports those that would have got something, had the module been loaded. */
  void report() {
    for (Early use : early) {
      String module = use.module();
      boolean offers = lists(module, "EXPORT") || (use.listed() && lists(module, "EXPORT_OK"));
      if (offers && perl.inheritance.method(module, "import") instanceof Ref) {
        String user = Iterables.getLast(use.chain());
        String message =
            "The cycle "
                + String.join(" -> ", use.chain())
                + " -> "
                + module
                + " makes "
                + user
                + " import from "
                + module
                + " before its export lists are assigned. Assign them in a BEGIN block above this line, or break the cycle.";
        perl.findings.add(
            new Problem(
                Problem.Kind.CIRCULAR_IMPORT,
                Severity.WARNING,
                use.entry(),
                message,
                module,
                ImmutableList.of(),
                ImmutableList.of(
                    new Problem.Related(use.place(), user + " uses " + module + " here"))));
      }
    }
  }

  private boolean lists(String module, String array) {
    return perl.symbols().items(module, array).stream().anyMatch(Str.class::isInstance);
  }
}
