package dev.perlcustoms.lint.rules;

import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.WordList;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.semantics.ExportLists;
import dev.perlcustoms.usage.TopLevel;
import java.util.List;
import java.util.function.Consumer;

final class LexicalExportList extends Rule {
  private static final ImmutableSet<String> LISTS =
      ImmutableSet.of("@EXPORT", "@EXPORT_OK", "@EXPORT_FAIL", "%EXPORT_TAGS");

  LexicalExportList() {
    super(
        "lexical-export-list",
        Severity.WARNING,
        """
        An export list is declared with `my`, where the exporter cannot see it.

        Exporters read package variables, so the module exports none of these names.

        ```perl
        use Exporter 'import';
        my @EXPORT_OK = qw(total);    # our
        ```

        Changing `my` to `our` is an unsafe fix, since the names then start to arrive.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    for (TopLevel top : file.topLevel()) {
      if (top.statement() instanceof Stmt.Expression statement) {
        Expr expr = statement.expr();
        if ((expr instanceof Expr.Assign assign ? assign.target() : expr)
                instanceof Expr.Declare declare
            && declare.keyword().equals("my")) {
          check(file, top.packageName(), declare, report);
        }
      }
    }
  }

  private void check(
      CheckedFile file, String packageName, Expr.Declare declare, Consumer<Finding> report) {
    for (Expr target : declare.targets()) {
      String name = file.span(target).text();
      if (LISTS.contains(name) && isMissed(file, packageName, name)) {
        Edit our = new Edit(declare.start(), declare.start() + "my".length(), "our");
        report.accept(
            finding(
                    file.span(target),
                    "%s is declared with `my`, so the exporter cannot see it. Use `our`."
                        .formatted(name))
                .about(name)
                .withFix(Fix.unsafe("Declare it with `our`", List.of(our))));
      }
    }
  }

  /** The module's own import can read it, and so can code that copies it to a package variable. */
  private static boolean isMissed(CheckedFile file, String packageName, String name) {
    ExportLists lists = new ExportLists(file.symbols(), packageName);
    ModuleInterface module = lists.module();
    boolean copied =
        name.startsWith("%")
            ? !lists.tags().isEmpty()
            : !file.symbols().array(packageName, name.substring(1)).equals(WordList.EMPTY);
    return lists.areServed() && module.complete() && !module.ownImport() && !copied;
  }
}
