package dev.perlcustoms.cli.report;

import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Findings for a person to read. */
record TextReport(Page page) {
  /** One line for each finding and nothing else, as compilers write them for editors. */
  void concise(Report report) {
    report.findings().forEach(this::heading);
  }

  void full(Report report) {
    for (Finding finding : report.findings()) {
      heading(finding);
      details(finding);
      page.line("");
    }
    summary(report);
  }

  private void heading(Finding finding) {
    Region region = Region.of(finding.span());
    String place =
        page.printableName(finding.span().file().path())
            + ":"
            + region.line()
            + ":"
            + region.column();
    page.line(
        "%s: %s: %s %s"
            .formatted(
                page.style().bold(place),
                page.style().of(finding.severity(), Style.label(finding.severity())),
                Style.printable(finding.message()),
                page.style().dim("[" + finding.code() + "]")));
  }

  private void details(Finding finding) {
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
    Optional<Fix> fix = finding.bestFix(/* allowUnsafe= */ true);
    if (fix.isPresent()) {
      String label = fix.get().safe() ? " = fix: " : " = unsafe fix: ";
      page.line(style.dim(margin + label) + Style.printable(fix.get().title()));
    }
  }

  private void summary(Report report) {
    List<String> counts = new ArrayList<>();
    for (Severity severity : Lists.reverse(List.of(Severity.values()))) {
      long count = count(report, finding -> finding.severity() == severity);
      if (count > 0) {
        counts.add(page.style().of(severity, plural(count, Style.label(severity))));
      }
    }
    String outcome =
        counts.isEmpty() ? page.style().green("nothing to declare") : String.join(", ", counts);
    String fixed = report.fixed() == 0 ? "" : " and fixed " + plural(report.fixed(), "finding");
    page.line("Checked %s%s: %s.".formatted(plural(report.files(), "file"), fixed, outcome));

    long safe = count(report, finding -> finding.bestFix(/* allowUnsafe= */ false).isPresent());
    long unsafe = count(report, finding -> !finding.fixes().isEmpty()) - safe;
    if (safe > 0) {
      String more = unsafe > 0 ? ", and %s more with --unsafe-fixes".formatted(unsafe) : "";
      page.line("%s can be fixed with --fix%s.".formatted(safe, more));
    } else if (unsafe > 0) {
      page.line("%s can be fixed with --fix --unsafe-fixes.".formatted(unsafe));
    }
  }

  private static long count(Report report, Predicate<Finding> test) {
    return report.findings().stream().filter(test).count();
  }

  private static String plural(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
