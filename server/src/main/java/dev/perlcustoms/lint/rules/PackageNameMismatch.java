package dev.perlcustoms.lint.rules;

import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.edit.Layout;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.semantics.ExportLists;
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

        A file that only adds subs to another module's package is not reported. Renaming the
        package is an unsafe fix, since other code may know it by its present name.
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
    if (declared.equals("main") || isUnderAnotherFolder(file, declared, expected)) {
      return false;
    }
    boolean exports =
        !new ExportLists(file.symbols(), declared).names().isEmpty()
            && file.source().text().contains("EXPORT");
    return exports || file.project().snapshot().locate(declared, searchPath(file)).isEmpty();
  }

  /** Whether its path does spell the name, from a folder that may be on some other search path. */
  private static boolean isUnderAnotherFolder(CheckedFile file, String declared, String expected) {
    if (ModuleName.of(declared).libraryOf(file.source().path()).isEmpty()) {
      return false;
    }
    // Folders such as inc and t/lib start in lower case, and namespaces do not.
    return !expected.endsWith("::" + declared) || !Character.isUpperCase(expected.charAt(0));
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
