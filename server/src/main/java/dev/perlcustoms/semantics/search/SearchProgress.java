package dev.perlcustoms.semantics.search;

/** Told how far a long search has got. It may be called from several threads. */
public interface SearchProgress {
  SearchProgress NONE = (done, total) -> {};

  void report(int done, int total);
}
