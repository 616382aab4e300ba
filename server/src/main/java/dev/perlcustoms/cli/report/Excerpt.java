package dev.perlcustoms.cli.report;

import dev.perlcustoms.edit.Layout;
import dev.perlcustoms.source.Span;
import java.util.regex.Pattern;

/**
 * The line on which a span starts, fit to print.
 *
 * @param indent the terminal cells before the span
 * @param width the cells of the span on that line; at least one
 */
record Excerpt(String text, int indent, int width) {
  private static final int MOST_CHARACTERS = 100;
  private static final Pattern NO_CELL = Pattern.compile("[\\p{Mn}\\p{Me}\\p{Cf}]");
  private static final Pattern TWO_CELLS =
      Pattern.compile(
          "[\\x{1100}-\\x{115F}\\x{2E80}-\\x{A4CF}\\x{AC00}-\\x{D7A3}\\x{F900}-\\x{FAFF}"
              + "\\x{FE30}-\\x{FE6F}\\x{FF00}-\\x{FF60}\\x{1F300}-\\x{1FAFF}\\x{20000}-\\x{3FFFD}]");

  static Excerpt of(Span span) {
    String source = span.file().text();
    Layout layout = new Layout(span.file());
    int lineStart = layout.lineStart(span.start());
    int lineEnd = layout.lineEnd(span.start());
    int end = Math.min(Math.min(span.end(), lineEnd), span.start() + MOST_CHARACTERS);
    int from = Math.max(lineStart, span.start() - MOST_CHARACTERS);
    int to = Math.min(lineEnd, end + MOST_CHARACTERS);
    String before = (from > lineStart ? "..." : "") + shown(source.substring(from, span.start()));
    String marked = shown(source.substring(span.start(), end));
    String after = shown(source.substring(end, to)) + (to < lineEnd ? "..." : "");
    return new Excerpt(before + marked + after, cells(before), Math.max(1, cells(marked)));
  }

  private static String shown(String text) {
    return Style.printable(text).replace("\t", "    ");
  }

  private static int cells(String text) {
    return text.codePointCount(0, text.length()) + count(TWO_CELLS, text) - count(NO_CELL, text);
  }

  private static int count(Pattern pattern, String text) {
    return (int) pattern.matcher(text).results().count();
  }
}
