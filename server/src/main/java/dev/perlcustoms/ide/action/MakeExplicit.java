package dev.perlcustoms.ide.action;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.edit.ImportEdits;
import dev.perlcustoms.edit.Layout;
import dev.perlcustoms.edit.ListStyle;
import dev.perlcustoms.edit.WrittenList;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.semantics.ImportEffects;
import dev.perlcustoms.semantics.ListedName;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.semantics.search.ImportLiveness;
import dev.perlcustoms.source.SourceFile;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Replaces defaults, tags and patterns with the names that the file uses of them. */
final class MakeExplicit {
  private static final int LONGEST_LINE = 80;

  private MakeExplicit() {}

  static Optional<Fix> of(CheckedFile file, ImportStatement statement) {
    Set<String> listed =
        file.listedNames(statement).stream().map(ListedName::name).collect(toImmutableSet());
    if (!statement.complete()
        || !SemanticFile.hasFramework(statement)
        || !onlySelects(file, statement)
        || statement.imports().stream().allMatch(each -> listed.contains(each.symbol().name()))) {
      return Optional.empty();
    }
    List<String> names =
        statement.imports().stream()
            .filter(
                each ->
                    listed.contains(each.symbol().name())
                        || ImportLiveness.of(file, statement, each) != ImportLiveness.UNUSED)
            .map(Import::exportedName)
            .distinct()
            .sorted(WrittenList.ORDER)
            .toList();
    Optional<ModuleInterface> module = file.interfaceOf(statement);
    if (module.isEmpty() || names.stream().anyMatch(name -> module.get().export(name).isEmpty())) {
      return Optional.empty();
    }
    Stmt.Use use = statement.syntax();
    String list = write(file.source(), use, names);
    Edit edit =
        use.arguments() == null
            ? Edit.insert(requireNonNullElse(use.version(), use.module()).end(), " " + list)
            : Edit.replace(use.arguments(), list);
    boolean safe = !module.get().ownImport() && !ImportEffects.mayHave(file, statement);
    return Optional.of(
        new Fix("Import by name what is used of " + statement.module(), safe, List.of(edit)));
  }

  /** Whether a list of names can say all that the statement does, and lose no comment. */
  private static boolean onlySelects(CheckedFile file, ImportStatement statement) {
    Expr arguments = statement.syntax().arguments();
    if (statement.imports().stream()
        .anyMatch(
            each ->
                !each.symbol().certain() || !each.symbol().name().equals(each.exportedName()))) {
      return false;
    }
    Set<String> requests = ImportEdits.requests(statement);
    return arguments == null
        || (!file.span(arguments).text().contains("#")
            && new WrittenList(file.source(), arguments)
                .strings()
                .filter(
                    all ->
                        all.stream()
                            .map(Expr.Text::value)
                            .allMatch(
                                text ->
                                    requests.contains(text)
                                        || text.startsWith("!")
                                        || text.startsWith(":")))
                .isPresent());
  }

  private static String write(SourceFile file, Stmt.Use use, List<String> names) {
    Layout layout = new Layout(file);
    String list = ListStyle.of(file).write(names);
    if (use.module().end() - layout.lineStart(use.start()) + list.length() < LONGEST_LINE - 1) {
      return list;
    }
    String margin = layout.newline() + layout.indentation(use.start());
    return names.stream()
        .map(name -> margin + "    " + name)
        .collect(joining("", "qw(", margin + ")"));
  }
}
