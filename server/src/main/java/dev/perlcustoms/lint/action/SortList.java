package dev.perlcustoms.lint.action;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.edit.Fix;
import dev.perlcustoms.lint.edit.WrittenList;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Sorts the names of one {@code use} line. */
final class SortList {
  private SortList() {}

  static Optional<Fix> of(CheckedFile file, ImportStatement statement) {
    // To a hand-written import the list may be anything, such as parents in order.
    if (statement.exporter() == null || statement.exporter().equals(ModuleInterface.CUSTOM)) {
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
    Set<String> requests =
        statement.imports().stream()
            .map(Import::request)
            .filter(Objects::nonNull)
            .map(Word::text)
            .collect(toImmutableSet());
    return !Set.of("constant", "parent", "base").contains(statement.module())
        && list.strings().orElseThrow().stream()
            .map(Expr.Text::value)
            .allMatch(text -> text.startsWith(":") || requests.contains(text));
  }
}
