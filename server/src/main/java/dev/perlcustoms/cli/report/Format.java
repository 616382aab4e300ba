package dev.perlcustoms.cli.report;

import java.io.IOException;

/** The ways to write a {@link Report}. */
public enum Format {
  TEXT,
  CONCISE,
  JSON,
  SARIF,
  GITHUB;

  public void write(Report report, Page page) throws IOException {
    switch (this) {
      case TEXT -> new TextReport(page).full(report);
      case CONCISE -> new TextReport(page).concise(report);
      case JSON -> JsonReport.write(report, page);
      case SARIF -> new SarifReport(page).write(report);
      case GITHUB -> GithubReport.write(report, page);
    }
  }
}
