package dev.perlcustoms.lint.rules;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.edit.WrittenList;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.semantics.ExportLists;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.TopLevel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

final class DuplicateExport extends Rule {
  DuplicateExport() {
    super(
        "duplicate-export",
        Severity.HINT,
        """
        A name is written twice in one export list or tag.

        It does no harm, but one of the two was often meant to be another name.

        ```perl
        our @EXPORT_OK = qw(total tax total);
        ```

        Removing the second is a safe fix.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    Map<String, Map<String, Expr.Text>> seenByList = new HashMap<>();
    for (TopLevel top : file.topLevel()) {
      for (String array : ExportLists.ARRAYS) {
        String key = top.packageName() + "::" + array;
        Optional<Expr> assigned = top.valueOf('@', array);
        assigned.ifPresent(unused -> seenByList.remove(key));
        assigned
            .or(() -> top.pushedOnto(array))
            .ifPresent(
                list ->
                    check(
                        file,
                        "@" + array,
                        list,
                        seenByList.computeIfAbsent(key, k -> new HashMap<>()),
                        report));
      }
      for (Expr item :
          top.valueOf('%', ExportLists.TAGS)
              .map(tags -> new WrittenList(file.source(), tags).items())
              .orElse(ImmutableList.of())) {
        if (item instanceof Expr.AnonymousArray tag) {
          Expr members =
              new Expr.Group(tag.items(), /* parenthesized= */ true, tag.start(), tag.end());
          check(file, "this tag", members, new HashMap<>(), report);
        }
      }
    }
  }

  private void check(
      CheckedFile file,
      String title,
      Expr written,
      Map<String, Expr.Text> seen,
      Consumer<Finding> report) {
    WrittenList list = new WrittenList(file.source(), written);
    // With options after them, two mentions of a name are two different exports.
    if (list.items().stream().anyMatch(Expr.AnonymousHash.class::isInstance)) {
      return;
    }
    for (Expr item : list.items()) {
      if (item instanceof Expr.Text name) {
        Expr.Text first = seen.putIfAbsent(name.value(), name);
        if (first != null) {
          List<Edit> edits = list.remove(List.of(name));
          report.accept(
              finding(textOf(file, name), "\"%s\" is already in %s.".formatted(name.value(), title))
                  .about(name.value())
                  .tagged(Finding.Tag.UNUSED)
                  .seeAlso(textOf(file, first), "first listed here")
                  .withFix(Fix.safe("Remove this \"%s\"".formatted(name.value()), edits)));
        }
      }
    }
  }

  private static Span textOf(CheckedFile file, Expr.Text string) {
    return file.source().span(string.textStart(), string.textEnd());
  }
}
