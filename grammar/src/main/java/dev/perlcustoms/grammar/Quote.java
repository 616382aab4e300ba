package dev.perlcustoms.grammar;

import org.jspecify.annotations.Nullable;

/**
 * The parts of a quote-like construct.
 *
 * @param second the replacement of {@code s} or {@code tr}
 * @param flags where the flags start; they run to {@code end}
 */
record Quote(Part first, @Nullable Part second, int flags, int end, boolean closed) {
  static final Range NO_GAP = new Range(0, 0);

  /**
   * The text between two delimiters, of which {@code delimiter} is the first.
   *
   * @param gap the bodies of heredocs begun earlier on the quote's line, which are no part of it
   */
  record Part(char delimiter, int start, int end, Range gap) {
    Part(char delimiter, int start, int end) {
      this(delimiter, start, end, NO_GAP);
    }

    int pastGap(int offset) {
      return offset == gap.start() && gap.end() <= end ? gap.end() : offset;
    }

    /** A stretch of this part as it is written, with plain line ends. */
    String written(String text, int from, int to) {
      String written =
          from <= gap.start() && gap.end() <= to
              ? text.substring(from, gap.start()) + text.substring(gap.end(), to)
              : text.substring(from, to);
      return written.replace("\r\n", "\n");
    }
  }

  /** Reads the construct that starts here. One that is not closed runs to the limit. */
  static Quote read(Chars chars, int start, TokenKind kind, Range gap) {
    if (chars.at(start) == '\\') {
      // Code in a string, whose own quotes are escaped.
      int end = chars.limit;
      return new Quote(new Part(chars.at(start + 1), start + 2, end - 2), null, end, end, true);
    }
    int open = delimiterAfter(chars, endOfOperator(chars, start));
    Part first = part(chars, open, gap);
    Part second = null;
    Part last = first;
    if (kind == TokenKind.SUBSTITUTION || kind == TokenKind.TRANSLITERATION) {
      boolean bracketed = Chars.closerOf(first.delimiter()) != first.delimiter();
      second = part(chars, bracketed ? delimiterAfter(chars, first.end() + 1) : first.end(), gap);
      last = second;
    }
    if (last.end() >= chars.limit) {
      return new Quote(first, second, chars.limit, chars.limit, false);
    }
    int flags = last.end() + 1;
    int end = flags;
    String letters = flagLetters(kind);
    while (Chars.isOneOf(chars.at(end), letters)) {
      end++;
    }
    return new Quote(first, second, flags, end, true);
  }

  private static String flagLetters(TokenKind kind) {
    return switch (kind) {
      case MATCH -> "msixpodualngc";
      case SUBSTITUTION -> "msixpodualngcer";
      case TRANSLITERATION -> "cdsr";
      default -> "";
    };
  }

  private static int endOfOperator(Chars chars, int start) {
    return chars.endOfWord(chars.has(start, "CORE::") ? start + 6 : start);
  }

  /** A hash sign is a delimiter unless space comes before it. */
  private static int delimiterAfter(Chars chars, int offset) {
    return Chars.isSpace(chars.at(offset)) ? chars.nextVisible(offset) : offset;
  }

  private static Part part(Chars chars, int open, Range gap) {
    int close = chars.closingDelimiter(open, gap);
    return new Part(
        chars.at(open), Math.min(open + 1, chars.limit), close < 0 ? chars.limit : close, gap);
  }
}
