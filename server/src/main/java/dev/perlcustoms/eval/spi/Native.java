package dev.perlcustoms.eval.spi;

import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Values;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;

/**
 * A sub written in Java. It outlives the interpreter that defined it, so must not hold on to it.
 */
public interface Native extends Sub.Body {
  /** Runs it. In scalar context the last value counts. */
  List<Value> call(Perl perl, List<Value> arguments);

  static Native function(BiFunction<Perl, List<Value>, Value> function) {
    return (perl, arguments) -> List.of(function.apply(perl, arguments));
  }

  static Native procedure(BiConsumer<Perl, List<Value>> procedure) {
    return (perl, arguments) -> {
      procedure.accept(perl, arguments);
      return List.of(Values.TRUE);
    };
  }

  /** A sub that does nothing of interest, and whose result we do not know. */
  static Native inert(String name) {
    return (perl, arguments) -> Values.gap("it depends on what " + name + " returns");
  }
}
