package dev.perlcustoms.lint.rules;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.util.Objects.requireNonNull;

import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.edit.WrittenList;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.facts.WordList;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.semantics.ExportLists;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

final class UnlistedTagMember extends Rule {
  UnlistedTagMember() {
    super(
        "unlisted-tag-member",
        Severity.WARNING,
        """
        A tag holds a name that is in neither `@EXPORT` nor `@EXPORT_OK`.

        The module loads, but whoever imports the tag dies with "is not exported".

        ```perl
        our @EXPORT_OK   = qw(total);
        our %EXPORT_TAGS = (prices => [qw(total tax)]);    # tax
        ```

        Adding the name to `@EXPORT_OK` is an unsafe fix, since it widens the interface.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    for (ExportLists lists : ExportLists.of(file)) {
      if (!lists.tags().isEmpty() && lists.areServed() && areFinal(lists.module())) {
        check(file, lists, report);
      }
    }
  }

  private void check(CheckedFile file, ExportLists lists, Consumer<Finding> report) {
    Set<String> listed =
        lists.names().stream()
            .map(word -> SymbolName.of(word.text()).text())
            .collect(toImmutableSet());
    Set<String> reported = new HashSet<>();
    for (Map.Entry<Word, WordList> tag : lists.tags().entrySet()) {
      for (Word member : tag.getValue().words()) {
        String name = SymbolName.of(member.text()).text();
        if (ExportLists.isName(member)
            && file.holds(member.span())
            && !listed.contains(name)
            && !lists.generates(name)
            && reported.add(name)) {
          String message =
              "\"%s\" is in neither @EXPORT nor @EXPORT_OK, so importing \":%s\" dies."
                  .formatted(name, tag.getKey().text());
          report.accept(
              finding(requireNonNull(member.span()), message)
                  .about(name)
                  .withFixes(list(file, lists.packageName(), name)));
        }
      }
    }
  }

  /** An import of the module's own may add to the lists when it runs. */
  private static boolean areFinal(ModuleInterface module) {
    return module.complete() && !module.ownImport();
  }

  private static List<Fix> list(CheckedFile file, String packageName, String name) {
    if (file.symbols().symbol(packageName, name).isEmpty()) {
      return List.of();
    }
    return file.topLevel().stream()
        .filter(top -> top.packageName().equals(packageName))
        .flatMap(top -> top.valueOf('@', "EXPORT_OK").stream())
        .map(value -> new WrittenList(file.source(), value))
        .filter(list -> list.strings().isPresent() && !(list.syntax() instanceof Expr.Text))
        .limit(1)
        .map(
            list -> Fix.unsafe("Add \"%s\" to @EXPORT_OK".formatted(name), List.of(list.add(name))))
        .toList();
  }
}
