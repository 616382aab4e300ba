package dev.perlcustoms.eval.spi;

import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.facts.Assumption;
import org.jspecify.annotations.Nullable;

/**
 * What the catalogue of absent modules has on one.
 *
 * @param model what stands in for its source; null if the entry is not to be used
 */
public record Catalogued(Assumption assumption, @Nullable Model model) {
  /** The body of a sub of which the catalogue has only the name. */
  public record NameOnly(String reason) implements Sub.Body {}
}
