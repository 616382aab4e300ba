package dev.perlcustoms.project;

import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Tells which of many files have a word, in a time that does not grow with the rest. Immutable. */
public final class WordIndex {
  private static final int ENTRIES_IN_BUCKET = 4;

  private final List<SourceFile> files;

  /** Where in {@link #postings} each bucket of words starts; the last is the end of them all. */
  private final int[] starts;

  /** For each bucket, the positions of the files that have one of its words. */
  private final int[] postings;

  /** The files that were replaced after the postings were made. */
  private final BitSet edited;

  private WordIndex(List<SourceFile> files, int[] starts, int[] postings, BitSet edited) {
    this.files = files;
    this.starts = starts;
    this.postings = postings;
    this.edited = edited;
  }

  public static WordIndex of(List<SourceFile> files) {
    // Other threads are about to wait for this, so their cores are free.
    int entries = files.parallelStream().mapToInt(file -> Vocabulary.of(file).size()).sum();
    int buckets = entries / ENTRIES_IN_BUCKET + 1;
    int[] starts = new int[buckets + 1];
    for (SourceFile file : files) {
      Vocabulary.of(file).forEachHash(hash -> starts[Vocabulary.spread(hash, buckets)]++);
    }
    for (int bucket = 0; bucket < buckets; bucket++) {
      starts[bucket + 1] += starts[bucket];
    }
    // Each bucket is filled from its end, which leaves its mark at its start.
    int[] postings = new int[entries];
    for (int i = 0; i < files.size(); i++) {
      int position = i;
      Vocabulary.of(files.get(i))
          .forEachHash(hash -> postings[--starts[Vocabulary.spread(hash, buckets)]] = position);
    }
    return new WordIndex(files, starts, postings, new BitSet());
  }

  /** This index with newer texts for those of its files that are among {@code newer}. */
  WordIndex with(Map<Path, SourceFile> newer) {
    List<SourceFile> replaced = new ArrayList<>(files);
    BitSet stale = (BitSet) edited.clone();
    for (int i = 0; i < files.size(); i++) {
      SourceFile now = newer.get(files.get(i).path());
      if (now != null) {
        replaced.set(i, now);
        stale.set(i);
      }
    }
    return new WordIndex(replaced, starts, postings, stale);
  }

  List<SourceFile> files() {
    return files;
  }

  /** In the order of {@link #files}. */
  public Stream<SourceFile> holding(String word) {
    BitSet candidates = (BitSet) edited.clone();
    if (Vocabulary.isListed(word)) {
      int bucket = Vocabulary.spread(word.hashCode(), starts.length - 1);
      for (int at = starts[bucket]; at < starts[bucket + 1]; at++) {
        candidates.set(postings[at]);
      }
    } else {
      candidates.set(0, files.size());
    }
    return candidates.stream().mapToObj(files::get).filter(file -> Vocabulary.holds(file, word));
  }
}
