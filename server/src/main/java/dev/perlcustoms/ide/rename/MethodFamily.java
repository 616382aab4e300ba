package dev.perlcustoms.ide.rename;

import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.RefusedException;
import dev.perlcustoms.ide.navigation.Hierarchy;
import dev.perlcustoms.semantics.resolve.Packages;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.FileOutline;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The definitions that answer one method call in related classes, and so have to share a name. */
final class MethodFamily {
  /** Each takes a search of the workspace. */
  private static final int MOST_CLASSES = 50;

  private MethodFamily() {}

  /** Just the sub itself, unless a class above or below its own has one of that name too. */
  static List<Definition> of(Codebase codebase, Definition method) {
    Map<String, Definition> byClass = new LinkedHashMap<>();
    Deque<Definition> unread = new ArrayDeque<>(List.of(method));
    while (!unread.isEmpty()) {
      Definition next = unread.remove();
      if (byClass.putIfAbsent(next.packageName(), next) == null) {
        relatives(codebase, next)
            .filter(it -> it.name().equals(method.name()))
            .forEach(unread::add);
      }
    }
    if (byClass.size() > MOST_CLASSES) {
      throw new RefusedException(
          "%s is defined in %d related classes; at most %d are renamed together.",
          method.name(), byClass.size(), MOST_CLASSES);
    }
    return List.copyOf(byClass.values());
  }

  private static Stream<Definition> relatives(Codebase codebase, Definition method) {
    Span place = method.span();
    if (place == null
        || !SymbolName.of(method.name()).isSub()
        || !codebase.owns(place.file().path())) {
      return Stream.empty();
    }
    Path home = place.file().path();
    Packages packages = codebase.namesIn(home).resolver().packages();
    Stream<String> above =
        Stream.concat(
            packages.methodOrder(method.packageName()).stream(),
            FileOutline.of(place.file()).parents().get(method.packageName()).stream());
    return Stream.concat(
        above.flatMap(
            ancestor -> packages.symbol(ancestor, method.name()).map(Symbol::definition).stream()),
        Hierarchy.overrides(codebase, home, method.packageName(), method.name()).stream());
  }
}
