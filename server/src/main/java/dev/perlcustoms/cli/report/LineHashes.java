package dev.perlcustoms.cli.report;

import com.google.common.base.CharMatcher;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.perlcustoms.source.SourceFile;
import java.util.ArrayList;
import java.util.List;

/**
 * The fingerprints by which GitHub follows an alert from commit to commit. Its uploader warns of
 * any that differ from its own, so these are defined as it defines them: a line's is a polynomial
 * in the first hundred characters from its start, blanks aside, with a count of the like so far.
 */
final class LineHashes {
  private static final int CHARACTERS = 100;
  private static final int BASE = 37;
  private static final char END_OF_FILE = 0xFFFF;

  private LineHashes() {}

  /** One for each line. */
  static List<String> of(SourceFile file) {
    String stored =
        (file.encoding().byteOrderMark() ? String.valueOf((char) 0xFEFF) : "") + file.text();
    String text =
        CharMatcher.anyOf(" \t").removeFrom(stored.replace("\r\n", "\n").replace('\r', '\n'))
            + END_OF_FILE;
    List<String> hashes = new ArrayList<>();
    Multiset<Long> seen = HashMultiset.create();
    int start = 0;
    do {
      long hash = 0;
      for (int at = start; at < start + CHARACTERS; at++) {
        hash = hash * BASE + (at < text.length() ? text.charAt(at) : 0);
      }
      seen.add(hash);
      hashes.add(Long.toHexString(hash) + ":" + seen.count(hash));
      start = text.indexOf('\n', start) + 1;
    } while (start > 0);
    return hashes;
  }
}
