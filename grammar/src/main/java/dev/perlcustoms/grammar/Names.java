package dev.perlcustoms.grammar;

import org.jspecify.annotations.Nullable;

/** Shares the strings of common names and operators, without copying them out of the text. */
final class Names {
  // Shared by all threads without a lock: strings are immutable, and a lost write is only a miss.
  private static final @Nullable String[] RECENT = new String[1 << 14];

  private Names() {}

  static String of(String text, int start, int end) {
    int hash = hash(text, start, end);
    int slot = (hash ^ (hash >>> 14)) & (RECENT.length - 1);
    String name = RECENT[slot];
    if (name == null || name.length() != end - start || !text.startsWith(name, start)) {
      name = text.substring(start, end);
      RECENT[slot] = name;
    }
    return name;
  }

  /** An identifier, with the old package separator turned into the new. */
  static Name identifier(String text, int start, int end) {
    String name = of(text, start, end);
    boolean oldSeparator = name.length() > 1 && name.indexOf('\'') >= 0;
    return new Name(oldSeparator ? name.replace("'", "::") : name, start, end);
  }

  /** What {@link String#hashCode} would give for this part of the text. */
  static int hash(String text, int start, int end) {
    int hash = 0;
    for (int i = start; i < end; i++) {
      hash = 31 * hash + text.charAt(i);
    }
    return hash;
  }
}
