package dev.perlcustoms.edit;

import dev.perlcustoms.source.SourceFile;

/** The white space around places in a file. */
public record Layout(SourceFile file) {
  /** The line end that the file uses. */
  public String newline() {
    int first = file.text().indexOf('\n');
    return first > 0 && file.text().charAt(first - 1) == '\r' ? "\r\n" : "\n";
  }

  public int lineStart(int offset) {
    return file.lines().start(file.lines().lineOf(offset));
  }

  public int lineEnd(int offset) {
    return Math.max(offset, file.lines().end(file.lines().lineOf(offset)));
  }

  public String indentation(int offset) {
    int start = lineStart(offset);
    return file.text().substring(start, skipBlanks(start));
  }

  public boolean startsLine(int offset) {
    return skipBlanks(lineStart(offset)) >= offset;
  }

  /** The first offset from this one on that holds neither a space nor a tab. */
  public int skipBlanks(int offset) {
    String text = file.text();
    int at = offset;
    while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
      at++;
    }
    return at;
  }

  /** Deletes a stretch with the blanks that set it off, and its line if nothing else is there. */
  public Edit delete(int start, int end) {
    int after = skipBlanks(end);
    if (after < lineEnd(end)) {
      return Edit.delete(start, after);
    }
    if (startsLine(start)) {
      int newline = file.text().indexOf('\n', end);
      return Edit.delete(lineStart(start), newline < 0 ? after : newline + 1);
    }
    int line = lineStart(start);
    return Edit.delete(line + file.text().substring(line, start).stripTrailing().length(), after);
  }

  /** Adds a statement after the one that ends at {@code end}, and after that one's comment. */
  public Edit statementAfter(int end, String indentation, String statement) {
    int next = skipBlanks(end);
    boolean lastOnLine = next >= lineEnd(end) || file.text().charAt(next) == '#';
    return lastOnLine
        ? Edit.insert(lineEnd(end), newline() + indentation + statement)
        : Edit.insert(end, " " + statement);
  }

  /** Adds a statement before the one that starts at {@code start}. */
  public Edit statementBefore(int start, String statement) {
    return Edit.insert(
        start, statement + (startsLine(start) ? newline() + indentation(start) : " "));
  }
}
