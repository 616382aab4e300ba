package dev.perlcustoms.eval.spi;

import dev.perlcustoms.eval.value.Value;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Follows code that perl may or may not run. */
public interface Branching {
  /** Whether perl, unless it died, must have come this way. */
  boolean isCertain();

  /** Runs code that perl may or may not run. */
  void maybe(String reason, Runnable work);

  /** Maps each item of a list; for a gap, each value that may be in it. */
  List<Value> flatMap(List<Value> items, Function<Value, List<Value>> function);

  /** Visits each item of a list; for a gap, each value that may be in it. */
  void forEach(List<Value> items, Consumer<Value> visit);

  /** Notes that perl may die here. */
  void mayDie(String reason);

  /** Whether a death here would be caught. */
  boolean inEval();
}
