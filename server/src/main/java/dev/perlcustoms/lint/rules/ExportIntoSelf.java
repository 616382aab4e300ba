package dev.perlcustoms.lint.rules;

import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.edit.Layout;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.grammar.Trees;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.semantics.ExportLists;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.TopLevel;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

final class ExportIntoSelf extends Rule {
  private static final String RAISE_LEVEL = "local $Exporter::ExportLevel = 1;";

  /** Signs that the module says where the names go. */
  private static final Pattern AIMED =
      Pattern.compile("ExportLevel|export_to_level|\\binto\\b|\\bgoto\\b");

  ExportIntoSelf() {
    super(
        "export-into-self",
        Severity.WARNING,
        """
        A module's `import` calls the exporter's, which then exports into the module itself.

        An exporter installs names in the package that called it. Here that is the module, and
        its user gets nothing.

        ```perl
        sub import {
            my $class = shift;
            $class->SUPER::import(@_);    # $class->export_to_level(1, $class, @_);
        }
        ```

        End with `goto &Exporter::import`, or call `export_to_level`. Raising
        `$Exporter::ExportLevel` is an unsafe fix, since the names then start to arrive.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    for (TopLevel top : file.topLevel()) {
      if (top.statement() instanceof Stmt.SubDefinition sub
          && sub.name().text().equals("import")
          && sub.sub().body() != null
          && !AIMED.matcher(file.span(sub).text()).find()
          && !new ExportLists(file.symbols(), top.packageName()).names().isEmpty()) {
        for (Stmt statement : sub.sub().body().statements()) {
          check(file, top.packageName(), statement, statement, report);
        }
      }
    }
  }

  private void check(
      CheckedFile file, String packageName, Stmt statement, Node node, Consumer<Finding> report) {
    if (node instanceof Expr.MethodCall call
        && call.method() instanceof Expr.Text method
        && method.value().equals("SUPER::import")) {
      inheritedExporter(file.symbols(), packageName)
          .ifPresent(
              exporter ->
                  report.accept(
                      describe(file, packageName, exporter, statement, file.span(method))));
    } else if (node instanceof Expr.Call call && call.name().text().equals("Exporter::import")) {
      report.accept(describe(file, packageName, "Exporter", statement, file.span(call.name())));
    } else if (!(node instanceof Stmt.PackageDeclaration)) {
      Trees.forEachChild(node, child -> check(file, packageName, statement, child, report));
    }
  }

  private Finding describe(
      CheckedFile file, String packageName, String exporter, Stmt statement, Span call) {
    String message =
        "%s exports into %s itself, not into the package that uses it. Use export_to_level or goto."
            .formatted(call.text(), packageName);
    Finding finding = finding(call, message).about(packageName);
    Edit raise = new Layout(file.source()).statementBefore(statement.start(), RAISE_LEVEL);
    return exporter.equals("Exporter")
        ? finding.withFix(Fix.unsafe("Export one level up", List.of(raise)))
        : finding;
  }

  private static Optional<String> inheritedExporter(SymbolTable symbols, String packageName) {
    return symbols.array(packageName, "ISA").texts().stream()
        .flatMap(parent -> symbols.method(parent, "import").stream())
        .findFirst()
        .map(Symbol::definition)
        .map(Definition::packageName)
        .filter(Set.of("Exporter", "Exporter::Tiny")::contains);
  }
}
