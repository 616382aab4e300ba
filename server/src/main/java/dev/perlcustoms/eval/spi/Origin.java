package dev.perlcustoms.eval.spi;

import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Values;

/**
 * How a name came to be imported.
 *
 * @param exportedName what its module calls it
 * @param request the argument that asked for it; undef for a default
 * @param alias the value that renamed it, or undef
 */
public record Origin(String exportedName, Value request, Value alias) {
  public Origin(String exportedName, Value request) {
    this(exportedName, request, Values.UNDEF);
  }
}
