package dev.perlcustoms.source;

import java.util.stream.IntStream;

/** Finds identifiers in text, without lexing it. */
public final class Words {
  private Words() {}

  /** Where a text has a word, and not just as a part of a longer one. */
  public static IntStream placesOf(String word, String text) {
    Search search = new Search(word, text);
    return IntStream.iterate(search.from(0), at -> at >= 0, at -> search.from(at + 1))
        .filter(at -> !isPart(text, at - 1) && !isPart(text, at + word.length()));
  }

  /**
   * Horspool's search. Without the optimizing compiler, {@link String#indexOf} tries every offset.
   */
  private static final class Search {
    private static final int ASCII = 0x7f;

    private final String word;
    private final String text;

    /**
     * For each character, how far into the word it last stands before the end, counted from one.
     */
    private final int[] last = new int[ASCII + 1];

    Search(String word, String text) {
      this.word = word;
      this.text = text;
      for (int i = 0; i < word.length() - 1; i++) {
        last[word.charAt(i) & ASCII] = i + 1;
      }
    }

    /** The next offset of the word, or -1. */
    int from(int start) {
      int length = word.length();
      if (length == 0) {
        return -1;
      }
      char end = word.charAt(length - 1);
      for (int at = start, limit = text.length() - length; at <= limit; ) {
        char c = text.charAt(at + length - 1);
        if (c == end && text.startsWith(word, at)) {
          return at;
        }
        at += length - last[c & ASCII];
      }
      return -1;
    }
  }

  /** Whether a text has a word, and not just as a part of a longer one. */
  public static boolean occursIn(String word, String text) {
    return placesOf(word, text).findAny().isPresent();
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
