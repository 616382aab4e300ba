package dev.perlcustoms.ide.action;

import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.edit.ImportEdits;
import dev.perlcustoms.edit.WrittenList;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.semantics.SemanticFile;
import java.util.Optional;
import java.util.Set;

/** Sorts the names of one {@code use} line. */
final class SortList {
  private SortList() {}

  static Optional<Fix> of(CheckedFile file, ImportStatement statement) {
    if (!SemanticFile.hasFramework(statement)) {
      return Optional.empty();
    }
    return file.importEdits()
        .plainList(statement)
        .filter(list -> onlyImports(statement, list))
        .map(WrittenList::sort)
        .filter(edits -> !edits.isEmpty())
        .map(edits -> Fix.safe("Sort the import list", edits));
  }

  private static boolean onlyImports(ImportStatement statement, WrittenList list) {
    Set<String> requests = ImportEdits.requests(statement);
    return list.strings().orElseThrow().stream()
        .map(Expr.Text::value)
        .allMatch(text -> text.startsWith(":") || requests.contains(text));
  }
}
