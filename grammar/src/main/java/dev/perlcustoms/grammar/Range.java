package dev.perlcustoms.grammar;

/** A stretch of the parsed text; the end is exclusive. */
public record Range(int start, int end) {
  public boolean contains(int offset) {
    return start <= offset && offset < end;
  }
}
