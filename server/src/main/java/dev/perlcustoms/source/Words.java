package dev.perlcustoms.source;

import java.util.stream.IntStream;

/** Finds identifiers in text, without lexing it. */
public final class Words {
  private Words() {}

  /** Where a text has a word, and not just as a part of a longer one. */
  public static IntStream placesOf(String word, String text) {
    return IntStream.iterate(
            text.indexOf(word),
            at -> at >= 0 && at < text.length(),
            at -> text.indexOf(word, at + 1))
        .filter(at -> !isPart(text, at - 1) && !isPart(text, at + word.length()));
  }

  public static boolean isPart(char c) {
    return c >= 'a'
        ? c <= 'z' || (c > 0x7f && Character.isLetterOrDigit(c))
        : c >= 'A' ? c <= 'Z' || c == '_' : c >= '0' && c <= '9';
  }

  private static boolean isPart(String text, int at) {
    return at >= 0 && at < text.length() && isPart(text.charAt(at));
  }
}
