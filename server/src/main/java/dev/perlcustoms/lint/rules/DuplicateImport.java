package dev.perlcustoms.lint.rules;

import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.edit.Layout;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.semantics.ImportEffects;
import dev.perlcustoms.semantics.ListedName;
import dev.perlcustoms.semantics.Origins;
import dev.perlcustoms.source.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

final class DuplicateImport extends Rule {
  DuplicateImport() {
    super(
        "duplicate-import",
        Severity.HINT,
        """
        A package asks for the same name twice, or repeats a whole `use` line.

        ```perl
        use List::Util qw(first max);
        use List::Util qw(min first);    # first
        ```

        Removing the second name is a safe fix. Deleting a repeated line is an unsafe one.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    Map<List<String>, ListedName> inForce = new HashMap<>();
    Map<List<String>, ImportStatement> bareLines = new HashMap<>();
    for (ImportStatement statement : file.analysis().statements()) {
      if (statement.syntax().no() || !statement.removed().isEmpty()) {
        inForce
            .keySet()
            .removeIf(key -> statement.removed().contains(key.get(1)) || !statement.complete());
        bareLines.clear();
      }
      // Another sub may take the name in between, and then the second line takes it back.
      for (Import imported : statement.imports()) {
        if (imported.replaced() != null) {
          inForce.remove(key(imported));
          bareLines.clear();
        }
      }
      for (ListedName listed : file.listedNames(statement)) {
        if (!listed.imported().isLexical()) {
          ListedName first = inForce.putIfAbsent(key(listed.imported()), listed);
          if (first != null && areSame(first, listed)) {
            report.accept(repeatedName(file, first, listed));
          }
        }
      }
      if (importsOnlyDefaults(file, statement)) {
        ImportStatement first =
            bareLines.putIfAbsent(List.of(statement.packageName(), statement.module()), statement);
        if (first != null) {
          report.accept(repeatedLine(file, first, statement));
        }
      }
    }
  }

  private static List<String> key(Import imported) {
    return List.of(imported.symbol().packageName(), imported.symbol().name());
  }

  private static boolean areSame(ListedName one, ListedName other) {
    return one.statement().module().equals(other.statement().module())
        ? one.imported().exportedName().equals(other.imported().exportedName())
        : Origins.same(
            one.imported().symbol().definition(), other.imported().symbol().definition());
  }

  private static boolean importsOnlyDefaults(CheckedFile file, ImportStatement statement) {
    Stmt.Use use = statement.syntax();
    return !use.no()
        && use.arguments() == null
        && use.version() == null
        && !statement.imports().isEmpty()
        && !ImportEffects.mayHave(file, statement);
  }

  private Finding repeatedName(CheckedFile file, ListedName first, ListedName again) {
    // Options may make a generator build another sub under the same name.
    boolean safe =
        again.statement().assumption() == null
            && first.statement().assumption() == null
            && ImportEffects.canSpare(file, again.statement(), 1)
            && file.importEdits().plainList(first.statement()).isPresent()
            && file.importEdits().plainList(again.statement()).isPresent();
    String title = "Remove this \"%s\"".formatted(again.name());
    return finding(
            again.span(),
            "\"%s\" is already imported on line %s.".formatted(again.name(), first.span().line()))
        .about(again.name())
        .tagged(Finding.Tag.UNUSED)
        .seeAlso(first.span(), "first imported here")
        .withFixes(
            file.importEdits().remove(again.statement(), List.of(again.span())).stream()
                .map(edits -> new Fix(title, safe, edits))
                .toList());
  }

  private Finding repeatedLine(CheckedFile file, ImportStatement first, ImportStatement again) {
    Span earlier = file.span(first.syntax().module());
    Edit delete = new Layout(file.source()).delete(again.syntax().start(), again.syntax().end());
    return finding(
            file.span(again.syntax().module()),
            "%s is already used on line %s.".formatted(again.module(), earlier.line()))
        .about(again.module())
        .tagged(Finding.Tag.UNUSED)
        .seeAlso(earlier, "first used here")
        .withFix(Fix.unsafe("Delete this line", List.of(delete)));
  }
}
