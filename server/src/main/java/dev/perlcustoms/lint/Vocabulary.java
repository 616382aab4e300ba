package dev.perlcustoms.lint;

import com.google.common.base.CharMatcher;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import dev.perlcustoms.source.SourceFile;
import java.util.BitSet;

/** The words of a text as a Bloom filter: an eighth of its size, and built in one pass. */
final class Vocabulary {
  record Indexed(SourceFile file, Vocabulary vocabulary) {}

  // A snapshot shares unchanged files with the one before, so each is read once.
  private static final LoadingCache<SourceFile, Vocabulary> CACHE =
      CacheBuilder.newBuilder()
          .weakKeys()
          .build(CacheLoader.from(file -> new Vocabulary(file.text())));

  static final CharMatcher WORD = CharMatcher.forPredicate(Vocabulary::isWordPart);

  private final BitSet bits;

  /** Of {@code A::B::c} it takes each part, and {@code A::B} and the whole. */
  private Vocabulary(String text) {
    bits = new BitSet(Math.max(Long.SIZE, text.length()));
    int part = 0;
    int whole = 0;
    boolean afterArrow = false;
    for (int at = 0; at <= text.length(); at++) {
      char c = at < text.length() ? text.charAt(at) : ' ';
      if (isWordPart(c)) {
        afterArrow |= whole == 0 && at > 0 && text.charAt(at - 1) == '>';
        part = 31 * part + c;
        whole = 31 * whole + c;
      } else if (whole != 0) {
        bits.set(slot(part));
        bits.set(slot(whole));
        if (afterArrow) {
          bits.set(slot(~part));
        }
        afterArrow = false;
        part = 0;
        if (text.startsWith("::", at)) {
          whole = 31 * (31 * whole + ':') + ':';
          at++;
        } else {
          whole = 0;
        }
      }
    }
  }

  static Indexed index(SourceFile file) {
    return new Indexed(file, CACHE.getUnchecked(file));
  }

  /** Whether a file has this identifier or package name. */
  static boolean holds(SourceFile file, String word) {
    return CACHE.getUnchecked(file).mayHold(word) && file.text().contains(word);
  }

  /** Whether a word may follow an arrow somewhere in a file. */
  static boolean mayCall(SourceFile file, String method) {
    Vocabulary vocabulary = CACHE.getUnchecked(file);
    return vocabulary.bits.get(vocabulary.slot(~method.hashCode()));
  }

  boolean mayHold(String word) {
    return bits.get(slot(word.hashCode()));
  }

  private static boolean isWordPart(char c) {
    return c >= 'a'
        ? c <= 'z' || (c > 0x7f && Character.isLetterOrDigit(c))
        : c >= 'A' ? c <= 'Z' || c == '_' : c >= '0' && c <= '9';
  }

  private int slot(int hash) {
    return Math.floorMod((hash * 0x9E3779B9) >>> 4, bits.size());
  }
}
