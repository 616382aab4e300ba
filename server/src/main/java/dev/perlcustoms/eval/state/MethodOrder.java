package dev.perlcustoms.eval.state;

import dev.perlcustoms.eval.value.Stash;
import dev.perlcustoms.eval.value.Symbols;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts a class and its ancestors in the order in which methods are looked for. */
final class MethodOrder {
  /** A hidden package, whose scalars say which classes use C3. */
  private static final String C3 = "<c3>";

  private static final int MOST_DEPTH = 100;

  private final Evaluation perl;

  MethodOrder(Evaluation perl) {
    this.perl = perl;
  }

  void setC3(String className, boolean c3) {
    perl.symbols().glob(C3, className).scalar(perl.heap).set(perl.heap, Values.bool(c3));
  }

  /** An unknown stands for ancestors that we cannot name. */
  List<Value> of(String className) {
    return Values.truth(perl.symbols().scalar(C3, className)) == Truth.YES
        ? c3(className)
        : depthFirst(className);
  }

  /** The C3 order; depth first if there is none, or if some ancestors are unknown. */
  List<Value> c3(String className) {
    List<Value> plain = depthFirst(className);
    List<String> merged =
        Values.firstUnknown(plain) == null ? linearize(className, new HashMap<>(), 0) : null;
    return merged == null ? plain : Values.strings(merged);
  }

  private List<Value> depthFirst(String className) {
    List<Value> lineage = new ArrayList<>();
    addLineage(className, lineage, new HashSet<>());
    // The ancestors of an absent class go last, so that they do not hide the methods that we see.
    for (Value each : lineage) {
      Stash.Traits traits =
          each instanceof Str name ? perl.symbols().stash(name.text()).traits() : null;
      if (traits != null && traits.anything() != null && traits.declaration() == null) {
        lineage.addAll(Values.gap(traits.anything()));
        break;
      }
    }
    return lineage;
  }

  private void addLineage(String className, List<Value> lineage, Set<String> seen) {
    if (!seen.add(className)) {
      return;
    }
    perl.heap.budget().step();
    lineage.add(Values.str(className));
    for (Value parent : perl.symbols().items(className, "ISA")) {
      String name = Values.text(parent);
      if (name == null) {
        lineage.add(parent instanceof Gap ? parent : Values.vague(parent));
        continue;
      }
      String canonical = Symbols.canonical(name);
      perl.loader.ensureModel(canonical);
      if (!perl.symbols().exists(canonical)) {
        lineage.add(Values.str(canonical));
        // Another module may load it. With no file of its own, it can only be a helper class.
        if (perl.loader.isInstalled(canonical) || !perl.loader.seesAll()) {
          lineage.add(
              new Unknown(className + " inherits from " + canonical + " without loading it"));
        } else {
          perl.symbols().open(canonical, canonical + " is not loaded");
        }
      } else {
        addLineage(canonical, lineage, seen);
      }
    }
  }

  private @Nullable List<String> linearize(
      String className, Map<String, List<String>> done, int depth) {
    if (done.containsKey(className) || depth > MOST_DEPTH) {
      return done.get(className);
    }
    List<String> parents =
        perl.symbols().items(className, "ISA").stream()
            .map(parent -> Symbols.canonical(String.valueOf(Values.text(parent))))
            .toList();
    List<Deque<String>> orders = new ArrayList<>();
    for (String parent : parents) {
      List<String> order = linearize(parent, done, depth + 1);
      if (order == null) {
        return null;
      }
      orders.add(new ArrayDeque<>(order));
    }
    orders.add(new ArrayDeque<>(parents));
    List<String> merged = new ArrayList<>(List.of(className));
    orders.removeIf(Deque::isEmpty);
    while (!orders.isEmpty()) {
      perl.heap.budget().scan(8L * orders.size() * orders.size());
      String next =
          orders.stream()
              .map(Deque::getFirst)
              .filter(
                  head ->
                      orders.stream()
                          .noneMatch(
                              order -> !order.getFirst().equals(head) && order.contains(head)))
              .findFirst()
              .orElse(null);
      if (next == null) {
        return null;
      }
      merged.add(next);
      orders.forEach(order -> order.remove(next));
      orders.removeIf(Deque::isEmpty);
    }
    done.put(className, merged);
    return merged;
  }
}
