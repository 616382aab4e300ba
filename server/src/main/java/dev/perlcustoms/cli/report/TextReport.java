package dev.perlcustoms.cli.report;

import com.google.common.base.Strings;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Findings for a person to read. */
record TextReport(Page page) {
  /** One line for each finding and nothing else, as compilers write them for editors. */
  void concise(Report report) {
    report.findings().forEach(this::heading);
  }

  void full(Report report) {
    AbsentModules absent = new AbsentModules(page, report);
    for (Finding finding : report.findings()) {
      if (!absent.includes(finding) && !absent.repeats(finding)) {
        heading(finding);
        details(finding, absent.otherPlaces(finding));
        page.line("");
      }
    }
    absent.print();
    new Summary(page, report).print();
  }

  /** How much each rule found, in place of the findings. */
  void statistics(Report report) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Findings", "Files", "Fixable", "Severity", "Rule"));
    for (RuleCount rule : RuleCount.of(report.findings())) {
      rows.add(
          List.of(
              Strings.padStart(String.valueOf(rule.findings()), "Findings".length(), ' '),
              Strings.padStart(String.valueOf(rule.files()), "Files".length(), ' '),
              Strings.padStart(String.valueOf(rule.fixable()), "Fixable".length(), ' '),
              Style.label(rule.severity()),
              rule.code()));
    }
    if (rows.size() > 1) {
      page.table("", rows);
      page.line("");
    }
    new Summary(page, report).print();
  }

  private void heading(Finding finding) {

    page.line(
        "%s: %s: %s %s"
            .formatted(
                page.style().bold(page.place(finding.span())),
                page.style().of(finding.severity(), Style.label(finding.severity())),
                Style.printable(finding.message()),
                page.style().dim("[" + finding.code() + "]")));
  }

  private void details(Finding finding, int otherPlaces) {
    Style style = page.style();
    Span span = finding.span();
    String number = Strings.padStart(String.valueOf(span.line()), 4, ' ');
    String margin = " ".repeat(number.length());
    if (!span.file().text().isEmpty()) {
      Excerpt excerpt = Excerpt.of(span);
      page.line(style.dim(number + " | ") + excerpt.text());
      page.line(
          style.dim(margin + " | ")
              + " ".repeat(excerpt.indent())
              + style.of(finding.severity(), "^".repeat(excerpt.width())));
    }
    for (Problem.Related related : finding.related()) {
      String note =
          "%s:%s: %s"
              .formatted(page.name(related.span()), related.span().line(), related.message());
      page.line(style.dim(margin + " = see ") + Style.printable(note));
    }
    if (otherPlaces > 0) {
      page.line(style.dim(margin + " = and in ") + Page.plural(otherPlaces, "more place"));
    }
    Optional<Fix> fix = finding.bestFix(/* allowUnsafe= */ true);
    if (fix.isPresent()) {
      String label = fix.get().safe() ? " = fix: " : " = unsafe fix: ";
      page.line(style.dim(margin + label) + Style.printable(fix.get().title()));
    }
  }
}
