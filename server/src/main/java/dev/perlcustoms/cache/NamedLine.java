package dev.perlcustoms.cache;

import com.google.common.base.CharMatcher;
import dev.perlcustoms.lint.FileReport;
import dev.perlcustoms.lint.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A place that a report has only in words, such as {@code Till.pm line 12}. */
record NamedLine(String lastWord, int line) {
  private static final String BEFORE_NUMBER = " line ";
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
  private static final CharMatcher BEFORE_WORD = CharMatcher.anyOf(" (/");

  static List<NamedLine> in(FileReport report) {
    List<NamedLine> lines = new ArrayList<>();
    report.doubts().forEach(doubt -> collect(doubt.reason(), lines));
    for (Finding finding : report.findings()) {
      collect(finding.message(), lines);
      finding.related().forEach(related -> collect(related.message(), lines));
    }
    return lines;
  }

  private static void collect(String text, List<NamedLine> lines) {
    for (int at = text.indexOf(BEFORE_NUMBER); at >= 0; at = text.indexOf(BEFORE_NUMBER, at + 1)) {
      Matcher number = NUMBER.matcher(text).region(at + BEFORE_NUMBER.length(), text.length());
      if (number.lookingAt()) {
        lines.add(
            new NamedLine(lastWordOf(text.substring(0, at)), Integer.parseInt(number.group())));
      }
    }
  }

  /** What is kept of a file's name, since nothing shows where in a sentence it starts. */
  static String lastWordOf(String text) {
    return text.substring(BEFORE_WORD.lastIndexIn(text) + 1);
  }
}
