package dev.perlcustoms.grammar;

/** Tells which anonymous arrays are {@link Expr.Table}s, when asked about them in order. */
final class TableFinder {
  private static final int MIN_TOKENS = 1000;

  private final Tokens tokens;

  // The last token found not to be a literal, which rules out all the arrays around it at once.
  private int obstacle = -1;

  TableFinder(Tokens tokens) {
    this.tokens = tokens;
  }

  boolean isTable(int open) {
    int close = tokens.partner(open);
    if (close - open + 1 < MIN_TOKENS || (open < obstacle && obstacle <= close)) {
      return false;
    }
    boolean nested = false;
    for (int i = open + 1; i <= close; i++) {
      nested |= tokens.kind(i) == TokenKind.OPEN_ARRAY;
      if (!isLiteral(i)) {
        obstacle = i;
        return false;
      }
    }
    return nested;
  }

  private boolean isLiteral(int index) {
    return switch (tokens.kind(index)) {
      case NUMBER, COMMA, QUOTED_WORD, WORDS, OPEN_ARRAY, CLOSE_BRACKET -> true;
      case WORD -> !tokens.kind(index + 1).startsTerm();
      case PREFIX -> tokens.is(index, "-");
      case STRING ->
          tokens.firstChar(index) == '\''
              || (tokens.text(index).indexOf('$') < 0 && tokens.text(index).indexOf('@') < 0);
      default -> false;
    };
  }
}
