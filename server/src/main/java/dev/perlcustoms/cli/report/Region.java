package dev.perlcustoms.cli.report;

import dev.perlcustoms.source.Lines;
import dev.perlcustoms.source.Span;

/** A span as it is reported: counted from 1, with columns in code points. */
record Region(int line, int column, int endLine, int endColumn) {
  static Region of(Span span) {
    Lines lines = span.file().lines();
    return new Region(
        span.line(),
        lines.codePointColumn(span.start()) + 1,
        lines.lineOf(span.end()) + 1,
        lines.codePointColumn(span.end()) + 1);
  }
}
