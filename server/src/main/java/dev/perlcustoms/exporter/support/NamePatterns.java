package dev.perlcustoms.exporter.support;

import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Joins;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import java.util.ArrayList;
import java.util.List;

/** Patterns in import lists. */
public final class NamePatterns {
  private NamePatterns() {}

  /**
   * The names in which a pattern is found, and gaps for those in which it may be. To perl, the
   * empty pattern is the last one that matched.
   */
  public static List<Value> matching(Perl perl, String pattern, String flags, List<Value> names) {
    List<Value> found = new ArrayList<>();
    for (Value name : names) {
      Truth truth =
          name instanceof Str str && !pattern.isEmpty()
              ? perl.matches(pattern, flags, ExportVariables.withoutAmpersand(str.text()))
              : Truth.MAYBE;
      if (truth == Truth.YES) {
        found.add(name);
      } else if (truth == Truth.MAYBE) {
        found.addAll(
            Joins.blur(
                List.of(name),
                name instanceof Str
                    ? "we cannot run the pattern /" + pattern + "/"
                    : Values.reason(name)));
      }
    }
    return found;
  }
}
