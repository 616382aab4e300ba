package dev.perlcustoms.ide.completion;

import dev.perlcustoms.edit.ImportEdits;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.Builtins;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The names that a {@code use} would have to bring in first. */
final class NewImports {
  static final int FEWEST_LETTERS = 2;
  private static final int MOST = 30;

  private NewImports() {}

  /**
   * Those that start just as was typed; in another case they would be noise, as {@code
   * RETURN_ON_ERR} is for {@code return}.
   *
   * @param wanted whether a name is of the right kind, and not in scope yet
   */
  static Stream<Completion> at(
      Cursor cursor, Supplier<KnownExports> known, Predicate<String> wanted) {
    String typed = cursor.typed();
    if (typed.length() < FEWEST_LETTERS) {
      return Stream.empty();
    }
    ImportEdits edits = new ImportEdits(cursor.analysis());
    String packageName = cursor.packageName();
    return known
        .get()
        .offers(
            cursor.codebase(),
            cursor.analysis(),
            name ->
                SymbolName.of(name).identifier().startsWith(typed)
                    && !Builtins.contains(name)
                    && wanted.test(name))
        .filter(
            offer ->
                cursor.analysis().symbols().symbol(packageName, offer.export().name()).isEmpty())
        .sorted(
            Comparator.comparing(
                offer -> !SymbolName.of(offer.export().name()).identifier().equals(typed)))
        .limit(MOST)
        .map(
            offer -> {
              String module = offer.module().module();
              String name = offer.export().name();
              return Completion.ofName(
                      module,
                      name,
                      "import from " + module,
                      cursor.sigil() + SymbolName.of(name).identifier())
                  .importedBy(edits.add(module, name, cursor.word().start()));
            });
  }
}
