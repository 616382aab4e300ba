package dev.perlcustoms.lint.rules;

import com.google.common.collect.Lists;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.semantics.ImportEffects;
import dev.perlcustoms.semantics.ListedName;
import dev.perlcustoms.semantics.search.ImportLiveness;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

final class UnusedImport extends Rule {
  UnusedImport() {
    super(
        "unused-import",
        Severity.HINT,
        """
        A name is written in an import list and never used.

        ```perl
        use List::Util qw(first max);    # max
        print first { $_ } @ARGV;
        ```

        These all count as uses:

        - a call, `&name`, `\\&name`, or a variable, also in a string, heredoc, pattern or format;
        - exporting it again;
        - a use of what comes with it, as `is_Int` comes with the `Int` of MooseX::Types;
        - a method call that can reach it, or importing a method into a class;
        - `Package::name`, or the rest of the same package, in another file of the project;
        - a string `eval` or a symbolic reference that may reach it.

        Hash keys, labels and `my` variables of the same name do not.

        Removing the name is a safe fix, and the last one leaves `()`. It is unsafe where the name
        also occurs as a string or in a template, where another file may call it as a method, where a
        `do` or `require` runs an unknown file, in a module with XS, in a package that the file does not
        own, and where the used module is absent, or its own `import` may do more than export.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    Map<List<Object>, ImportLiveness> demands = new HashMap<>();
    for (ImportStatement statement : file.useStatements()) {
      Function<ListedName, ImportLiveness> demandOf =
          listed ->
              listed.brought().stream()
                  .map(
                      imported ->
                          demands.computeIfAbsent(
                              key(statement, imported),
                              key -> ImportLiveness.of(file, statement, imported)))
                  .max(Comparator.naturalOrder())
                  .orElseThrow();
      List<ListedName> unused =
          file.listedNames(statement).stream()
              .filter(listed -> demandOf.apply(listed) != ImportLiveness.USED)
              .toList();
      List<ListedName> certain =
          unused.stream()
              .filter(listed -> demandOf.apply(listed) == ImportLiveness.UNUSED)
              .filter(listed -> !file.suppressions().covers(code(), listed.span()))
              .toList();
      Optional<Fix> together =
          certain.size() < 2 ? Optional.empty() : removal(file, certain, ImportLiveness.UNUSED);
      for (ListedName listed : unused) {
        ImportLiveness demand = demandOf.apply(listed);
        report.accept(
            Guesses.assuming(
                    finding(listed.span(), message(listed, demand)),
                    Optional.ofNullable(statement.assumption()))
                .about(listed.shownName())
                .tagged(Finding.Tag.UNUSED)
                .withFixes(
                    together.filter(fix -> demand == ImportLiveness.UNUSED).stream().toList())
                .withFixes(removal(file, List.of(listed), demand).stream().toList()));
      }
    }
  }

  /** All that a demand depends on, so that a name imported many times is looked for once. */
  private static List<Object> key(ImportStatement statement, Import imported) {
    int scope = imported.isLexical() ? statement.syntax().start() : -1;
    return List.of(
        statement.module(),
        statement.packageName(),
        imported.symbol(),
        imported.exportedName(),
        scope);
  }

  private static String message(ListedName listed, ImportLiveness demand) {
    return demand == ImportLiveness.UNUSED
        ? "\"%s\" is imported but never used.".formatted(listed.shownName())
        : "\"%s\" is imported but not used, unless by name at run time."
            .formatted(listed.shownName());
  }

  private static Optional<Fix> removal(
      CheckedFile file, List<ListedName> names, ImportLiveness demand) {
    ImportStatement statement = names.get(0).statement();
    String title =
        names.size() == 1
            ? "Remove \"%s\"".formatted(names.get(0).shownName())
            : "Remove the %s unused names".formatted(names.size());
    boolean safe =
        statement.assumption() == null
            && demand == ImportLiveness.UNUSED
            && ImportEffects.canSpare(file, statement, names.size());
    return file.importEdits()
        .remove(statement, Lists.transform(names, ListedName::span))
        .map(edits -> new Fix(title, safe, edits));
  }
}
