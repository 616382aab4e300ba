package dev.perlcustoms.semantics.search;

import com.google.common.collect.Comparators;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.project.Vocabulary;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.semantics.resolve.Resolver;
import dev.perlcustoms.usage.WordRole;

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
        : inside.or(elsewhere(file, imported.symbol()));
  }

  private static ImportLiveness elsewhere(SemanticFile file, Symbol symbol) {
    SymbolName name = SymbolName.of(symbol.name());
    String fullName = symbol.packageName() + "::" + name.identifier();
    if (file.othersMentioning(name.identifier())
        .anyMatch(
            other -> Vocabulary.holds(other, fullName) && WordRole.mayDefine(fullName, other))) {
      return USED;
    }
    return new UsageSearch(file.project())
        .anyUseOf(new Resolver(file), symbol.packageName(), name)
        .map(use -> use.certain() ? USED : PERHAPS)
        .orElseGet(() -> ForeignCode.mayUse(file, symbol) ? PERHAPS : UNUSED);
  }

  ImportLiveness or(ImportLiveness other) {
    return Comparators.max(this, other);
  }
}
