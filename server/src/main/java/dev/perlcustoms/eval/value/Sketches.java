package dev.perlcustoms.eval.value;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.facts.Opening;

/** Works out which subs a partly known value may name. */
public final class Sketches {
  private Sketches() {}

  /** The names that a value may be, without any package or sigil before them. */
  public static Opening.Reach ofName(Value name) {
    return Opening.Reach.of(Lists.transform(Values.cases(name), Sketches::lastPart));
  }

  private static String lastPart(Value option) {
    String text =
        option instanceof Unknown unknown
            ? unknown.sketch()
            : option instanceof Ref ? Unknown.HOLE : String.valueOf(Values.text(option));
    String part = text.substring(text.lastIndexOf(':') + 1);
    // A hole at the start may hold a package too, so `"$full"` reaches any name and `"${x}_y"` *_y.
    return CharMatcher.anyOf("&*").trimLeadingFrom(part).replace(Unknown.HOLE, "*");
  }
}
