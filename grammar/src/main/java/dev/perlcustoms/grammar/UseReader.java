package dev.perlcustoms.grammar;

import static dev.perlcustoms.grammar.TokenKind.*;

import org.jspecify.annotations.Nullable;

/** Reads a {@code use} or {@code no} of a module, which gives a node however little is typed. */
final class UseReader {
  /** {@code next} is the index of the token after the statement. */
  record Result(Stmt.Use statement, int next) {}

  /** How many tokens at the end of broken arguments are dropped in search of some that parse. */
  private static final int MAX_DROPPED = 16;

  private final Code code;
  private final Tokens tokens;
  private final int keyword;
  private final int firstArgument;
  private final Parsing parsing;

  UseReader(Code code, int keyword) {
    this.code = code;
    this.tokens = code.tokens;
    this.keyword = keyword;
    firstArgument = tokens.kind(keyword + 2) == MODULE_VERSION ? keyword + 3 : keyword + 2;
    parsing = new Parsing(code, code.bracketsAroundUse(keyword));
  }

  static boolean startsAt(Tokens tokens, int index) {
    return tokens.kind(index) == KEYWORD
        && tokens.kind(index + 1) == NAME
        && WordClass.of(tokens.source(), tokens.start(index), tokens.end(index)) == WordClass.USE;
  }

  Result read() {
    int limit = endOfArguments();
    if (tokens.kind(limit) != MISSING_SEMICOLON && !tokens.text(keyword + 1).endsWith("::")) {
      try {
        Stmt statement =
            parsing.statement(
                keyword,
                tokens.kind(limit) == SEMICOLON ? limit + 1 : limit,
                null,
                tokens.start(keyword));
        return new Result((Stmt.Use) statement, parsing.next());
      } catch (SyntaxError e) {
        return broken(limit);
      }
    }
    return broken(limit);
  }

  /** The index of the semicolon, or of the end of the block. */
  private int endOfArguments() {
    int index = firstArgument;
    while (index < tokens.size()
        && tokens.kind(index) != SEMICOLON
        && tokens.kind(index) != MISSING_SEMICOLON
        && !tokens.kind(index).isClosing()) {
      index = tokens.after(index);
    }
    return index;
  }

  private Result broken(int limit) {
    int next =
        Math.max(firstArgument, StatementReader.endOfBroken(tokens, keyword, keyword, limit));
    Expr arguments = salvage(next);
    next = next == limit && tokens.kind(limit) == SEMICOLON ? limit + 1 : next;
    // The spaces after what was typed belong to it, since that is where the cursor is.
    int end = tokens.end(next - 1);
    int spaces = new Chars(code.text, code.text.length()).endOfSpaces(end);
    Name version = firstArgument > keyword + 2 ? name(keyword + 2) : null;
    return new Result(
        new Stmt.Use(
            tokens.name(keyword).endsWith("no"),
            name(keyword + 1),
            version,
            arguments,
            true,
            tokens.start(keyword),
            tokens.kind(next - 1) == SEMICOLON ? end : spaces),
        next);
  }

  private @Nullable Expr salvage(int end) {
    for (int limit = end; limit > Math.max(firstArgument, end - MAX_DROPPED); limit--) {
      Expr arguments = parseUpTo(limit);
      if (arguments != null) {
        return arguments;
      }
    }
    // The error is far from the end, so keep what comes before it.
    int limit = end - MAX_DROPPED > firstArgument ? parsing.current() : firstArgument;
    return limit > firstArgument ? parseUpTo(limit) : null;
  }

  private @Nullable Expr parseUpTo(int limit) {
    try {
      return parsing.expression(firstArgument, limit, TokenFeed.Mode.SALVAGE);
    } catch (SyntaxError e) {
      return null;
    }
  }

  private Name name(int token) {
    return Names.identifier(code.text, tokens.start(token), tokens.end(token));
  }
}
