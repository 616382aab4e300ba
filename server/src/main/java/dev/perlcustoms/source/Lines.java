package dev.perlcustoms.source;

import java.util.Arrays;

/** Turns offsets into lines and columns, all from 0. As in perl, only a line feed ends a line. */
public final class Lines {
  private final String text;
  private final int[] starts;

  public Lines(String text) {
    this.text = text;
    int[] found = new int[text.length() / 32 + 2];
    int count = 1;
    for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
      if (count == found.length) {
        found = Arrays.copyOf(found, count * 2);
      }
      found[count++] = at + 1;
    }
    this.starts = Arrays.copyOf(found, count);
  }

  public int count() {
    return starts.length;
  }

  public int lineOf(int offset) {
    int index = Arrays.binarySearch(starts, offset);
    return index >= 0 ? index : -index - 2;
  }

  public int start(int line) {
    return starts[line];
  }

  /** Where the line's text ends, before its line feed or carriage return. */
  public int end(int line) {
    int end = line + 1 < starts.length ? starts[line + 1] - 1 : text.length();
    return end > starts[line] && text.charAt(end - 1) == '\r' ? end - 1 : end;
  }

  public int utf16Column(int offset) {
    return offset - starts[lineOf(offset)];
  }

  public int codePointColumn(int offset) {
    return text.codePointCount(starts[lineOf(offset)], offset);
  }

  /** The offset of a position, or of the nearest one that exists. */
  public int offset(int line, int utf16Column) {
    if (line < 0) {
      return 0;
    }
    if (line >= starts.length) {
      return text.length();
    }
    return starts[line] + Math.max(0, Math.min(utf16Column, end(line) - starts[line]));
  }
}
