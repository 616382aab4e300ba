package dev.perlcustoms.eval.imports;

import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Values;
import java.util.List;

/** How far a {@code use} has got. */
final class UseProgress {
  List<Value> arguments = List.of();
  Value method = Values.UNDEF;

  /** Whether its list is being evaluated. */
  boolean inList;

  /** Whether it imports from a module that is still being loaded. */
  boolean circular;

  boolean failed;
}
