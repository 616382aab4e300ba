package dev.perlcustoms.cli.report;

import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.Finding;

/** Findings as GitHub Actions workflow commands, which annotate a pull request. */
final class GithubReport {
  private GithubReport() {}

  static void write(Report report, Page page) {
    for (Finding finding : report.findings()) {
      Region region = Region.of(finding.span());
      // GitHub takes columns only for an annotation on one line.
      String extent =
          region.line() == region.endLine()
              ? "col=" + region.column() + ",endColumn=" + region.endColumn()
              : "endLine=" + region.endLine();
      page.line(
          "::%s file=%s,line=%s,%s,title=%s::%s"
              .formatted(
                  finding.severity() == Severity.HINT ? "notice" : Style.label(finding.severity()),
                  property(page.portableName(finding.span().file().path())),
                  region.line(),
                  extent,
                  finding.code(),
                  data(finding.message())));
    }
  }

  private static String data(String text) {
    return Style.printable(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"));
  }

  private static String property(String text) {
    return data(text).replace(":", "%3A").replace(",", "%2C");
  }
}
