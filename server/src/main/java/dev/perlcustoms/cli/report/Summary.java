package dev.perlcustoms.cli.report;

import static dev.perlcustoms.cli.report.Page.plural;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The end of a report for a person: what was found, accepted and passed over. */
record Summary(Page page, Report report) {
  private static final int MOST_CULPRITS_NAMED = 5;

  void print() {
    totals();
    fixes();
    if (report.baseline() != null) {
      baseline(report.baseline());
    }
    if (!report.unjudged().isEmpty()) {
      page.line("\n" + page.style().bold("Some names could not be judged:"));
      report.unjudged().forEach(this::unjudged);
    }
  }

  private void totals() {
    List<String> counts = new ArrayList<>();
    for (Severity severity : Lists.reverse(List.of(Severity.values()))) {
      long count = count(finding -> finding.severity() == severity);
      if (count > 0) {
        counts.add(page.style().of(severity, plural(count, Style.label(severity))));
      }
    }
    String outcome =
        counts.isEmpty() ? page.style().green("nothing to declare") : String.join(", ", counts);
    String fixed = report.fixed() == 0 ? "" : " and fixed " + plural(report.fixed(), "finding");
    page.line("Checked %s%s: %s.".formatted(plural(report.files(), "file"), fixed, outcome));
  }

  private void fixes() {
    long safe = count(finding -> finding.bestFix(/* allowUnsafe= */ false).isPresent());
    long unsafe = count(finding -> !finding.fixes().isEmpty()) - safe;
    if (safe > 0) {
      String more = unsafe > 0 ? ", and %s more with --unsafe-fixes".formatted(unsafe) : "";
      page.line("%s can be fixed with --fix%s.".formatted(safe, more));
    } else if (unsafe > 0) {
      page.line("%s can be fixed with --fix --unsafe-fixes.".formatted(unsafe));
    }
  }

  private void baseline(Report.Accepted accepted) {
    String files = accepted.files().stream().map(page::printableName).collect(joining(", "));
    String findings = plural(accepted.findings(), "finding");
    if (accepted.change() == Report.Change.WRITTEN) {
      page.line("Recorded %s in %s.".formatted(findings, files));
      return;
    }
    if (accepted.findings() > 0) {
      page.line("Left out %s of %s.".formatted(findings, files));
    }
    String gone = plural(accepted.gone(), "finding");
    if (accepted.change() == Report.Change.PRUNED) {
      page.line("Pruned %s from %s.".formatted(gone, files));
    } else if (accepted.gone() > 0) {
      page.line(
          "%s of the baseline %s gone; --prune-baseline takes %s out."
              .formatted(
                  gone, accepted.gone() == 1 ? "is" : "are", accepted.gone() == 1 ? "it" : "them"));
    }
  }

  private void unjudged(Unjudged group) {
    page.line("  In %s, because of %s:".formatted(plural(group.files(), "file"), group.title()));
    List<String> culprits =
        Lists.transform(
            group.culprits(), each -> each.doubt().subject() + " (" + each.files() + ")");
    page.wrapped("    ", Page.someOf(culprits, MOST_CULPRITS_NAMED), ",", "");
    page.line("    " + page.style().dim(group.remedy()));
  }

  private long count(Predicate<Finding> test) {
    return report.findings().stream().filter(test).count();
  }
}
