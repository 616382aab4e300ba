package dev.perlcustoms.grammar;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The contents of an {@link Expr.Table}, parsed when first asked for. */
final class LazyTable implements Supplier<Expr> {
  private static final int MIN_TOKENS = 1000;

  private final Code code;
  private final int open;
  private final int depth;
  private @Nullable Expr contents;

  LazyTable(Code code, int open, int depth) {
    this.code = code;
    this.open = open;
    this.depth = depth;
  }

  /** Whether the anonymous array that the token {@code open} starts is a table. */
  static boolean isTable(Tokens tokens, int open) {
    int close = tokens.partner(open);
    if (close - open + 1 < MIN_TOKENS) {
      return false;
    }
    boolean nested = false;
    for (int i = open + 1; i <= close; i++) {
      nested |= tokens.kind(i) == TokenKind.OPEN_ARRAY;
      if (!isLiteral(tokens, i)) {
        return false;
      }
    }
    return nested;
  }

  private static boolean isLiteral(Tokens tokens, int index) {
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

  @Override
  public synchronized Expr get() {
    if (contents == null) {
      contents = Parsing.table(code, open, depth);
    }
    return contents;
  }
}
