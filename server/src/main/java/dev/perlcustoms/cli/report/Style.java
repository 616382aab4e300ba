package dev.perlcustoms.cli.report;

import dev.perlcustoms.facts.Severity;
import java.util.Locale;
import java.util.regex.Pattern;

/** Colour, and text that is safe to show on a terminal. */
public record Style(boolean colored) {
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069&&[^\\t]]");

  /** Spells out, as Perl would, what could move the cursor or reorder the line. */
  public static String printable(String text) {
    return UNPRINTABLE
        .matcher(text)
        .replaceAll(match -> "\\\\x{%x}".formatted((int) match.group().charAt(0)));
  }

  public static String label(Severity severity) {
    return severity.name().toLowerCase(Locale.ROOT);
  }

  public String bold(String text) {
    return paint("1", text);
  }

  public String dim(String text) {
    return paint("2", text);
  }

  public String red(String text) {
    return paint("31", text);
  }

  public String green(String text) {
    return paint("32", text);
  }

  String of(Severity severity, String text) {
    return switch (severity) {
      case ERROR -> paint("1;31", text);
      case WARNING -> paint("1;33", text);
      case HINT -> paint("1;36", text);
    };
  }

  private String paint(String attributes, String text) {
    return colored ? "\033[" + attributes + "m" + text + "\033[0m" : text;
  }
}
