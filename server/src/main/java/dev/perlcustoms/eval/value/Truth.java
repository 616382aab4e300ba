package dev.perlcustoms.eval.value;

import java.util.List;
import java.util.function.Function;

/** The answer to a question about values that may be unknown. */
public enum Truth {
  YES,
  NO,
  MAYBE;

  public static Truth of(boolean holds) {
    return holds ? YES : NO;
  }

  public Truth not() {
    return this == MAYBE ? MAYBE : of(this == NO);
  }

  /** The answer for a value of which {@code test} knows every case. */
  public static Truth ofAll(List<Value> cases, Function<Value, Truth> test) {
    Truth agreed = null;
    for (Value each : cases) {
      Truth truth = test.apply(each);
      if (agreed != null && truth != agreed) {
        return MAYBE;
      }
      agreed = truth;
    }
    return agreed == null ? MAYBE : agreed;
  }
}
