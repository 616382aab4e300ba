package dev.perlcustoms.grammar;

import org.jspecify.annotations.Nullable;

/**
 * Where a heredoc's body is.
 *
 * @param quote the quote around its terminator, double if there is none
 * @param indentation how many characters {@code <<~} takes off each line
 * @param after the offset past the terminator's line
 */
record Heredoc(char quote, int start, int end, int indentation, int after) {
  /** The {@code <<END} itself. */
  record Marker(String terminator, char quote, boolean indented, int end) {
    /** Reads the marker whose {@code <<} is at {@code start}, if it is one. */
    static @Nullable Marker at(Chars chars, int start) {
      boolean indented = chars.at(start + 2) == '~';
      int name = indented ? start + 3 : start + 2;
      int open = chars.endOfSpaces(name);
      if (Chars.isOneOf(chars.at(open), "\"'`")) {
        int close = chars.closingDelimiter(open);
        if (close < 0) {
          return null;
        }
        String quote = String.valueOf(chars.at(open));
        String terminator = chars.text.substring(open + 1, close).replace('\\' + quote, quote);
        return new Marker(terminator, chars.at(open), indented, close + 1);
      }
      boolean literal = chars.at(name) == '\\';
      int word = literal ? name + 1 : name;
      int end = chars.endOfWord(word);
      return end == word
          ? null
          : new Marker(chars.text.substring(word, end), literal ? '\'' : '"', indented, end);
    }

    /** Finds the body that starts at {@code start}, if it is ever terminated. */
    @Nullable Heredoc body(Chars chars, int start) {
      for (int line = start; line < chars.limit; ) {
        int lineEnd = chars.endOfLine(line);
        int word =
            (lineEnd > line && chars.at(lineEnd - 1) == '\r' ? lineEnd - 1 : lineEnd)
                - terminator.length();
        boolean placed =
            word == line || (indented && word > line && word <= chars.endOfSpaces(line));
        if (placed && chars.has(word, terminator)) {
          return new Heredoc(quote, start, line, word - line, Math.min(lineEnd + 1, chars.limit));
        }
        line = lineEnd + 1;
      }
      return null;
    }
  }
}
