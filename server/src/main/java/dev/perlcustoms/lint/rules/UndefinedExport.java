package dev.perlcustoms.lint.rules;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.Spelling;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.semantics.ExportLists;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Usage;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

final class UndefinedExport extends Rule {
  UndefinedExport() {
    super(
        "undefined-export",
        Severity.WARNING,
        """
        A name is in an export list, but the package never defines it.

        Exporter exports it all the same, and the first call dies with "Undefined subroutine".
        A sub or alias that is made under another `package` line of the file does not count.

        ```perl
        package Shop;
        our @EXPORT_OK = qw(total sum_up);    # sum_up
        sub total { ... }

        package Shop::Till;
        *sum_up = \\&Shop::total;              # this makes Shop::Till::sum_up
        ```

        Where XS, `AUTOLOAD` or code that we cannot follow may make the sub, only a slip is reported.
        Replacing the name with a near one is an unsafe fix.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    for (ExportLists lists : ExportLists.of(file)) {

      if (lists.names().isEmpty() || !lists.areServed()) {
        continue;
      }
      Set<String> settled = new HashSet<>();
      file.symbols()
          .array(lists.packageName(), "EXPORT_FAIL")
          .texts()
          .forEach(name -> settled.add(SymbolName.of(name).text()));
      Supplier<List<String>> unlisted = Suppliers.memoize(() -> unlistedSubs(lists));
      for (Word word : lists.names()) {
        String name = SymbolName.of(word.text()).text();
        if (ExportLists.isName(word)
            && file.holds(word.span())
            && settled.add(name)
            && !lists.generates(name)
            && !isKeyword(file, lists, word)
            && file.absence(file.resolver().resolve(lists.packageName(), SymbolName.of(name)))
                .isPresent()) {
          report.accept(describe(file, lists, word, name, unlisted));
        }
      }
    }
  }

  private static List<String> unlistedSubs(ExportLists lists) {
    return lists.symbols().subs(lists.packageName()).stream()
        .map(Symbol::name)
        .filter(lists.mentioned().negate())
        .toList();
  }

  /** A module's own import may take a word as a flag, which is listed only to get past Exporter. */
  private static boolean isKeyword(CheckedFile file, ExportLists lists, Word word) {
    return lists.module().ownImport()
        && file.usages().strings().stream()
                .filter(string -> string.value().equals(word.text()))
                .count()
            > 1;
  }

  private Finding describe(
      CheckedFile file,
      ExportLists lists,
      Word word,
      String name,
      Supplier<List<String>> unlisted) {
    Span span = requireNonNull(word.span());
    String packageName = lists.packageName();
    String message = "\"%s\" is exported, but %s never defines it.".formatted(name, packageName);
    Optional<Usage> astray =
        file.usages().named(SymbolName.of(name).identifier()).stream()
            .filter(usage -> SymbolName.of(name).covers(usage.sigil()))
            .filter(
                usage ->
                    Set.of(Usage.Kind.GLOB_ASSIGNMENT, Usage.Kind.SUB_DEFINITION, Usage.Kind.OUR)
                        .contains(usage.kind()))
            .findFirst();
    if (astray.isPresent()) {
      Usage made = astray.get();
      Span place = file.span(made);
      Finding finding =
          finding(span, "%s Line %s makes it in %s.".formatted(message, place.line(), made.owner()))
              .about(name)
              .seeAlso(place, "this is in package " + made.owner());
      String qualified = packageName + "::" + made.name();
      return made.kind() == Usage.Kind.GLOB_ASSIGNMENT
          ? finding.withFix(
              Fix.unsafe("Assign to *" + qualified, List.of(Edit.replace(place, qualified))))
          : finding;
    }
    List<String> near = word.isLiteral() ? Spelling.nearest(name, unlisted.get()) : List.of();
    return Guesses.add(finding(span, message).about(name), near);
  }
}
