package dev.perlcustoms.evolve.convert;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.List;

/** Writes lists and hashes as a person would. */
final class PerlText {
  static final String INDENT = "    ";

  private static final int WIDTH = 78;

  private PerlText() {}

  /** {@code qw(...)} between two texts: on one line if it fits, and otherwise filled. */
  static String words(String before, Collection<String> names, String after, int depth) {
    int width = WIDTH - depth * INDENT.length();
    String line = before + "qw(" + String.join(" ", names) + ")" + after;
    if (line.length() <= width) {
      return line;
    }
    StringBuilder filled = new StringBuilder(before + "qw(");
    int column = width;
    for (String name : names) {
      boolean breaks = column + 1 + name.length() > width;
      filled.append(breaks ? "\n" + INDENT : " ").append(name);
      column = (breaks ? INDENT.length() : column + 1) + name.length();
    }
    return filled + "\n)" + after;
  }

  /** {@code key => [qw(...)],} at a depth of nesting. */
  static String entry(String key, Collection<String> names, int depth) {
    return names.isEmpty() ? key(key) + " => []," : words(key(key) + " => [", names, "],", depth);
  }

  static String key(String key) {
    return key.matches("[A-Za-z_]\\w*") ? key : "'" + key.replaceAll("['\\\\]", "\\\\$0") + "'";
  }

  /** Entries on lines of their own, between brackets. */
  static String block(String open, List<String> entries, String close) {
    return entries.stream()
        .flatMap(String::lines)
        .map(line -> INDENT + line + "\n")
        .collect(joining("", open + "\n", close));
  }
}
