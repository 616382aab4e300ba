package dev.perlcustoms.source;

import org.jspecify.annotations.Nullable;

/** A stretch of a file, in UTF-16 offsets; the end is exclusive. */
public record Span(SourceFile file, int start, int end) {
  public String text() {
    return file.text().substring(start, end);
  }

  /** The line on which it starts, counted from 1. */
  public int line() {
    return file.lines().lineOf(start) + 1;
  }

  /** Whether a cursor at {@code offset} is in it or at either edge. */
  public boolean touches(int offset) {
    return start <= offset && offset <= end;
  }

  public boolean encloses(Span other) {
    return file == other.file && start <= other.start && other.end <= end;
  }

  /** Whether both stand at the same place of the same path, even if read at different times. */
  public boolean samePlace(@Nullable Span other) {
    return other != null && start == other.start && file.path().equals(other.file.path());
  }
}
