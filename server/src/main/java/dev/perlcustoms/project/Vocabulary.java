package dev.perlcustoms.project;

import com.google.common.base.CharMatcher;
import dev.perlcustoms.source.FileMemo;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Words;
import java.util.function.IntConsumer;

/**
 * The words of a text, found in one pass and without lexing it. Of {@code A::B::c} it has each
 * part, and {@code A::B} and the whole; of {@code "A::$b"} it has {@code A::}.
 */
public final class Vocabulary {
  public static final CharMatcher WORD = CharMatcher.forPredicate(Words::isPart);

  private static final FileMemo<Vocabulary> KNOWN =
      new FileMemo<>(file -> new Vocabulary(file.text()));

  private static final String AFTER_ARROW = ">";
  private static final String AFTER_PACKAGE = "::";

  private final String text;

  /** A hash table. Each entry has a word's hash above, and below one more than its first offset. */
  private long[] table;

  private int size;

  private Vocabulary(String text) {
    this.text = text;
    table = new long[text.length() / 16 + 16];
    char[] chars = text.toCharArray();
    int at = 0;
    while (at < chars.length) {
      at = Words.isPart(chars[at]) ? addName(chars, at) : at + 1;
    }
    resize(size + size / 2 + 1);
  }

  static Vocabulary of(SourceFile file) {
    return KNOWN.of(file);
  }

  /** Whether a file has this identifier or package name. */
  public static boolean holds(SourceFile file, String word) {
    return isListed(word) ? of(file).has(word) : Words.occursIn(word, file.text());
  }

  /** Whether a word follows an arrow somewhere in a file. */
  public static boolean mayCall(SourceFile file, String method) {
    return of(file).has(AFTER_ARROW + method);
  }

  /** Whether a file has a word right after a package separator. */
  public static boolean qualifies(SourceFile file, String word) {
    return of(file).has(AFTER_PACKAGE + word);
  }

  /** Numbers are left out, since tables of data hold so many. */
  static boolean isListed(String word) {
    return word.isEmpty() || !isDigit(word.charAt(0));
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  int size() {
    return size;
  }

  /** Gives the {@link String#hashCode} of each word. */
  void forEachHash(IntConsumer visit) {
    for (long entry : table) {
      if (entry != 0) {
        visit.accept(hashIn(entry));
      }
    }
  }

  /** Adds the name that starts at an offset, and returns its end. */
  private int addName(char[] chars, int start) {
    int at = start;
    int whole = 0;
    while (true) {
      int from = at;
      int part = 0;
      int scale = 1;
      for (; at < chars.length && Words.isPart(chars[at]); at++) {
        part = 31 * part + chars[at];
        scale *= 31;
      }
      whole = whole * scale + part;
      if (from < at && !isDigit(chars[from])) {
        add(part, from);
      }
      if (from > start) {
        add(whole, start);
      }
      if (from > 0 && chars[from - 1] == '>') {
        add(AFTER_ARROW.hashCode() * scale + part, from - 1);
      } else if (from > 1 && chars[from - 1] == ':' && chars[from - 2] == ':') {
        add(AFTER_PACKAGE.hashCode() * scale + part, from - 2);
      }
      if (at + 1 >= chars.length || chars[at] != ':' || chars[at + 1] != ':') {
        return at;
      }
      whole = 31 * 31 * whole + AFTER_PACKAGE.hashCode();
      at += 2;
    }
  }

  private void add(int hash, int offset) {
    int slot = slotOf(hash);
    if (table[slot] == 0) {
      table[slot] = (long) hash << Integer.SIZE | (offset + 1);
      if (++size > table.length / 4 * 3) {
        resize(2 * table.length);
      }
    }
  }

  private void resize(int length) {
    long[] old = table;
    table = new long[length];
    for (long entry : old) {
      if (entry != 0) {
        table[slotOf(hashIn(entry))] = entry;
      }
    }
  }

  /** The text is searched only if another word has the same hash. */
  private boolean has(String word) {
    long entry = table[slotOf(word.hashCode())];
    return entry != 0 && (text.startsWith(word, (int) entry - 1) || text.contains(word));
  }

  /** The slot that holds a hash, or else the free one where it belongs. */
  private int slotOf(int hash) {
    int slot = spread(hash, table.length);
    while (table[slot] != 0 && hashIn(table[slot]) != hash) {
      slot = slot + 1 < table.length ? slot + 1 : 0;
    }
    return slot;
  }

  /** A number below {@code count} that all bits of a hash bear on. */
  static int spread(int hash, int count) {
    return (int) ((Integer.toUnsignedLong(hash * 0x9E3779B9) * count) >>> Integer.SIZE);
  }

  private static int hashIn(long entry) {
    return (int) (entry >>> Integer.SIZE);
  }
}
