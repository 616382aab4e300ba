package dev.perlcustoms.lint.rules;

import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.edit.Layout;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.semantics.ExportLists;
import dev.perlcustoms.semantics.resolve.Slips;
import dev.perlcustoms.semantics.search.UsageSearch;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.TopLevel;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

final class PackageNameMismatch extends Rule {
  PackageNameMismatch() {
    super(
        "package-name-mismatch",
        Severity.WARNING,
        """
        A module's file does not declare the package that its path names.

        `use Shop::Prices` loads the file, and then calls `import` on a package that does not
        exist, which perl lets pass. Nothing is imported.

        ```perl
        # lib/Shop/Prices.pm
        package Shop::Price;    # Shop::Prices
        ```

        It is reported where the project uses the module by its path's name and wants imports or
        methods of it, and where a module with exports misses that name by a slip. Renaming the package
        is an unsafe fix.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    List<String> packages = file.analysis().packages();
    String expected =
        ModuleName.ofFile(file.source().path(), searchPath(file))
            .map(ModuleName::text)
            .orElse(null);
    if (expected == null
        || packages.contains(expected)
        || !file.symbols().subs(expected).isEmpty()) {
      return;
    }
    file.topLevel().stream()
        .map(TopLevel::statement)
        .flatMap(
            each ->
                each instanceof Stmt.PackageDeclaration declared
                    ? Stream.of(declared.name())
                    : Stream.empty())
        .findFirst()
        // On a line of its own it is hidden from the CPAN index, so the author knows.
        .filter(name -> !new Layout(file.source()).startsLine(name.start()))
        .filter(name -> isMistake(file, name.text(), expected))
        .map(name -> describe(file.span(name), expected))
        .ifPresent(report);
  }

  /** The project's, since a module's own is widened to wherever its package name would be found. */
  private static List<Path> searchPath(CheckedFile file) {
    return file.project().snapshot().searchPath(file.source().path());
  }

  private static boolean isMistake(CheckedFile file, String declared, String expected) {
    return !declared.equals("main") && isCountedOn(file, declared, expected);
  }

  /**
   * Whether some file loads it by its path's name, and wants imports or methods of that package.
   */
  private static boolean isCountedOn(CheckedFile file, String declared, String expected) {
    UsageSearch search = new UsageSearch(file.project());
    boolean exports =
        file.symbols().symbol(declared, "import").isPresent()
            || !new ExportLists(file.symbols(), declared).names().isEmpty();
    List<ImportStatement> uses =
        search
            .clientsOf(expected)
            .flatMap(client -> client.useStatements().stream())
            .filter(
                use ->
                    use.module().equals(expected) && file.source().path().equals(use.moduleFile()))
            .toList();
    boolean located =
        file.project()
            .snapshot()
            .locate(expected, searchPath(file))
            .filter(file.source().path()::equals)
            .isPresent();
    return (exports
            && (!uses.isEmpty()
                || Slips.isSlip(declared, expected)
                || Slips.differsInCaseOrPlural(declared, expected)))
        || (!uses.isEmpty()
            && search
                .usesOfPackage(expected)
                .anyMatch(use -> use.usage().isMethodCall() || use.usage().needsSub()))
        || (located && !file.project().hierarchy().heirsOf(expected).isEmpty());
  }

  private Finding describe(Span declared, String expected) {
    String message =
        "This file is loaded as %s, but declares %s.".formatted(expected, declared.text());
    return finding(declared, message)
        .about(declared.text())
        .withFix(
            Fix.unsafe(
                "Rename the package to " + expected, List.of(Edit.replace(declared, expected))));
  }
}
