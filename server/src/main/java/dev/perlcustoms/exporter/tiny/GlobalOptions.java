package dev.perlcustoms.exporter.tiny;

import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Values;

/** The hash of options that every step of one import is given. */
final class GlobalOptions extends HashVar {
  /** The argument being served. It is no entry, since a module's own steps read the hash. */
  private Value request = Values.UNDEF;

  GlobalOptions(Heap heap) {
    super(heap);
  }

  void serve(Value argument) {
    request = argument;
  }

  /** Undef if a module's own step has passed on a hash of its own. */
  static Value request(Value globals) {
    GlobalOptions options = Values.target(globals, GlobalOptions.class);
    return options == null ? Values.UNDEF : options.request;
  }
}
