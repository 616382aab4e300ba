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
      case JSON -> JsonReport.write(report, page, /* statistics= */ false);
      case SARIF -> new SarifReport(page).write(report);
      case GITHUB -> GithubReport.write(report, page);
    }
  }

  public boolean hasStatistics() {
    return this != SARIF && this != GITHUB;
  }

  /** A person gets the counts in place of the findings; a script gets both. */
  public void writeStatistics(Report report, Page page) throws IOException {
    if (this == JSON) {
      JsonReport.write(report, page, /* statistics= */ true);
    } else {
      new TextReport(page).statistics(report);
    }
  }
}
