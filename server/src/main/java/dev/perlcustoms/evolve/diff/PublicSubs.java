package dev.perlcustoms.evolve.diff;

import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.evolve.diff.Difference.Impact;
import dev.perlcustoms.evolve.diff.Difference.Kind;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Opening;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.facts.WordList;
import dev.perlcustoms.semantics.Origins;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * The subs and methods of a module that its users call by their full name, or on its class.
 *
 * @param subs those that it defines, and those that it inherits
 * @param callable the names of all that it answers to, imports too
 * @param openings why it may have more
 */
record PublicSubs(
    String module,
    SourceFile file,
    Map<String, Definition> subs,
    Set<String> callable,
    Set<String> ancestors,
    List<Opening> openings) {
  /** Perl and the object systems call these; what exports is compared by its effect. */
  private static final Pattern HOOK =
      Pattern.compile(
          "_.*|(un)?import|export(_\\w+)?|meta|BUILD(ARGS)?|DEMOLISH|DESTROY|AUTOLOAD|CLONE(_SKIP)?");

  static PublicSubs of(FileAnalysis analysis, String module) {
    SymbolTable symbols = analysis.symbols();
    WordList order = symbols.methodOrder(module);
    Map<String, Definition> subs = new TreeMap<>();
    Set<String> callable = new HashSet<>();
    List<Opening> openings = new ArrayList<>();
    for (String each : order.texts()) {
      openings.addAll(symbols.openings(each));
      for (Symbol sub : symbols.subs(each)) {
        Definition definition = sub.definition();
        if (callable.add(sub.name())
            && definition != null
            && definition.packageName().equals(each)
            && !each.startsWith("Exporter")
            && !HOOK.matcher(sub.name()).matches()) {
          subs.put(sub.name(), definition);
        }
      }
    }
    if (order.reason() != null) {
      openings.add(
          new Opening(Opening.Kind.UNFOLLOWED_CODE, null, order.reason(), Opening.Reach.ANY));
    }
    return new PublicSubs(
        module, analysis.file(), subs, callable, ImmutableSet.copyOf(order.texts()), openings);
  }

  /** What became of these in a later release. The {@code exported} ones are compared elsewhere. */
  List<Difference> differences(PublicSubs later, Predicate<String> exported) {
    List<Difference> found = new ArrayList<>();
    subs.forEach(
        (name, was) -> {
          // What happens in a parent that the class keeps is reported for that parent.
          if (exported.test(name)
              || (!was.packageName().equals(module)
                  && later.ancestors.contains(was.packageName()))) {
            return;
          }
          Definition now = later.subs.get(name);
          if (now != null) {
            found.addAll(Calling.differences(name, was, now));
          } else if (!later.callable.contains(name)) {
            found.add(removal(name, was, later));
          }
        });
    return found;
  }

  private Difference removal(String name, Definition was, PublicSubs later) {
    String message = "the %s %s is gone".formatted(Origins.isMethod(was) ? "method" : "sub", name);
    if (later.openings.stream().anyMatch(opening -> opening.mayDefine(name))) {
      return new Difference(
          Kind.NOT_FULLY_KNOWN, Impact.UNKNOWN, name, "cannot tell whether " + message);
    }
    boolean undocumented =
        was.packageName().equals(module)
            && !file.tree().pod().isEmpty()
            && Words.placesOf(name, file.text())
                .noneMatch(at -> file.tree().pod().stream().anyMatch(pod -> pod.contains(at)));
    return undocumented
        ? new Difference(
            Kind.SUB_REMOVED, Impact.UNKNOWN, name, message + ", but was not documented")
        : new Difference(Kind.SUB_REMOVED, Impact.BREAKING, name, message);
  }
}
