package dev.perlcustoms.project;

import com.google.common.base.CharMatcher;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Words;

/** The words of a text as a Bloom filter: at most a quarter of its size, and built in one pass. */
public final class WordFilter {
  record Indexed(SourceFile file, WordFilter vocabulary) {}

  // A snapshot shares unchanged files with the one before, so each is read once.
  private static final LoadingCache<SourceFile, WordFilter> CACHE =
      CacheBuilder.newBuilder()
          .weakKeys()
          .build(CacheLoader.from(file -> new WordFilter(file.text())));

  public static final CharMatcher WORD = CharMatcher.forPredicate(Words::isPart);

  private static final int FEWEST_BITS = 1 << 10;

  /** A power of two in length. */
  private final long[] bits;

  /** Of {@code A::B::c} it takes each part, and {@code A::B} and the whole. */
  private WordFilter(String text) {
    bits = new long[Integer.highestOneBit(Math.max(FEWEST_BITS, 2 * text.length())) / Long.SIZE];
    char[] chars = text.toCharArray();
    int at = 0;
    while (at < chars.length) {
      at = Words.isPart(chars[at]) ? addName(chars, at) : at + 1;
    }
  }

  /** Adds the name that starts at an offset, and returns its end. */
  private int addName(char[] chars, int start) {
    int at = start;
    int whole = 0;
    while (true) {
      char before = at > 0 ? chars[at - 1] : ' ';
      int part = 0;
      for (; at < chars.length && Words.isPart(chars[at]); at++) {
        part = 31 * part + chars[at];
        whole = 31 * whole + chars[at];
      }
      add(part);
      add(whole);
      if (before == '>' || before == ':') {
        add(after(before, part));
      }
      if (at + 1 >= chars.length || chars[at] != ':' || chars[at + 1] != ':') {
        return at;
      }
      whole = 31 * (31 * whole + ':') + ':';
      at += 2;
    }
  }

  static Indexed index(SourceFile file) {
    return new Indexed(file, CACHE.getUnchecked(file));
  }

  /** Whether a file has this identifier or package name. */
  public static boolean holds(SourceFile file, String word) {
    return CACHE.getUnchecked(file).mayHold(word) && file.text().contains(word);
  }

  /** Whether a word may follow an arrow somewhere in a file. */
  public static boolean mayCall(SourceFile file, String method) {
    return CACHE.getUnchecked(file).has(after('>', method.hashCode()));
  }

  /** Whether a file has a word right after a package separator. */
  public static boolean qualifies(SourceFile file, String word) {
    return CACHE.getUnchecked(file).has(after(':', word.hashCode()))
        && file.text().contains("::" + word);
  }

  private static int after(char mark, int hash) {
    return 31 * hash + mark;
  }

  boolean mayHold(String word) {
    return has(word.hashCode());
  }

  private void add(int hash) {
    bits[slot(hash)] |= mask(hash);
  }

  private boolean has(int hash) {
    return (~bits[slot(hash)] & mask(hash)) == 0;
  }

  private int slot(int hash) {
    return ((hash * 0x9E3779B9) >>> 12) & (bits.length - 1);
  }

  /** Three bits of one word, so that a test costs one read of memory. */
  private static long mask(int hash) {
    int mixed = hash * 0x85EBCA6B;
    return (1L << (mixed >>> 26)) | (1L << (mixed >>> 20)) | (1L << (mixed >>> 14));
  }
}
