package dev.perlcustoms.evolve.diff;

import static java.util.Objects.requireNonNullElse;

import dev.perlcustoms.evolve.diff.Difference.Impact;
import dev.perlcustoms.evolve.diff.Difference.Kind;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.grammar.Subroutine;
import dev.perlcustoms.semantics.Arity;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares how a sub has to be called: its prototype and its signature. */
final class Calling {

  private Calling() {}

  static List<Difference> differences(String name, Definition before, Definition after) {
    Subroutine was = before.syntax();
    Subroutine now = after.syntax();
    if (was == null || now == null) {
      return List.of();
    }
    List<Difference> found = new ArrayList<>();
    if (!Objects.equals(was.prototype(), now.prototype())) {
      found.add(
          new Difference(
              Kind.PROTOTYPE_CHANGED,
              onlyWidens(was.prototype(), now.prototype()) ? Impact.COMPATIBLE : Impact.BREAKING,
              name,
              "the prototype of %s changed from %s to %s"
                  .formatted(name, show(was.prototype()), show(now.prototype()))));
    }
    Arity old = Arity.ofSignature(was);
    Arity current = Arity.ofSignature(now);
    if (!old.equals(current)) {
      // Without a signature, the body may well have needed just these arguments.
      Impact narrowing = was.signature() == null ? Impact.UNKNOWN : Impact.BREAKING;
      boolean narrows = current.least() > old.least() || current.most() < old.most();
      found.add(
          new Difference(
              Kind.ARGUMENTS_CHANGED,
              narrows ? narrowing : Impact.COMPATIBLE,
              name,
              "the arguments that %s takes changed from %s to %s".formatted(name, old, current)));
    }
    return found;
  }

  /** Whether the same arguments are taken in the same way, with more of them optional. */
  private static boolean onlyWidens(@Nullable String was, @Nullable String now) {
    if (was == null || now == null) {
      return requireNonNullElse(was, now).matches(";?@");
    }
    // With no argument or one, a sub is parsed as a term or a unary operator; with more it is not.
    return now.replace(";", "").startsWith(was.replace(";", ""))
        && required(now).length() <= required(was).length()
        && Math.min(slots(was), 2) == Math.min(slots(now), 2);
  }

  private static String required(String prototype) {
    return prototype.replaceFirst(";.*|(?<!\\\\)[@%]$", "");
  }

  private static int slots(String prototype) {
    return prototype
        .replaceAll("\\\\(\\[.*?]|.)", "_")
        .replace(";", "")
        .replaceAll("[@%]", "__")
        .length();
  }

  private static String show(@Nullable String prototype) {
    return prototype == null ? "none" : "(" + prototype + ")";
  }
}
