package dev.perlcustoms.lint;

import com.google.common.collect.Comparators;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;

/**
 * Whether anything needs an imported name. A wrong "unused" breaks code, so every doubt counts
 * against it.
 */
public enum Demand {
  UNUSED,
  /** Nothing visibly uses it, but something could in a way that we cannot follow. */
  PERHAPS,
  USED;

  public static Demand of(CheckedFile file, ImportStatement statement, Import imported) {
    Demand inside = new DemandInFile(file, statement, imported).find();
    return inside == USED || imported.isLexical()
        ? inside
        : inside.or(new DemandElsewhere(file, imported.symbol()).find());
  }

  Demand or(Demand other) {
    return Comparators.max(this, other);
  }
}
