package dev.perlcustoms.semantics.search;

import com.google.common.collect.Comparators;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.semantics.SemanticFile;

/**
 * Whether anything needs an imported name. A wrong "unused" breaks code, so every doubt counts
 * against it.
 */
public enum ImportLiveness {
  UNUSED,
  /** Nothing visibly uses it, but something could in a way that we cannot follow. */
  PERHAPS,
  USED;

  public static ImportLiveness of(SemanticFile file, ImportStatement statement, Import imported) {
    ImportLiveness inside = new LivenessInFile(file, statement, imported).find();
    return inside == USED || imported.isLexical()
        ? inside
        : inside.or(new LivenessElsewhere(file, imported.symbol()).find());
  }

  ImportLiveness or(ImportLiveness other) {
    return Comparators.max(this, other);
  }
}
