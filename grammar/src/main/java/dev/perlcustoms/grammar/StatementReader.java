package dev.perlcustoms.grammar;

import static dev.perlcustoms.grammar.TokenKind.*;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses a block one statement at a time, so that an error costs only its own statement. */
final class StatementReader {
  private static final int MANY_BRACKETS = 8;

  private final Code code;
  private final Tokens tokens;
  private final int limit;
  private final int depth;
  private final Parsing parsing;
  private final List<Stmt> statements = new ArrayList<>();

  StatementReader(Code code, int limit, int depth) {
    this.code = code;
    this.tokens = code.tokens;
    this.limit = limit;
    this.depth = depth;
    parsing = new Parsing(code, depth);
  }

  List<Stmt> readFrom(int first) {
    if (depth >= Code.MAX_DEPTH && first < limit) {
      return List.of(
          new Stmt.Broken(
              SyntaxError.TOO_DEEP, List.of(), tokens.start(first), tokens.end(limit - 1)));
    }
    int label = -1;
    for (int index = first; index < limit; ) {
      TokenKind kind = tokens.kind(index);
      if (kind == LABEL) {
        label = index;
        index += 2;
        continue;
      }
      boolean empty = kind == SEMICOLON || kind == MISSING_SEMICOLON || kind == MISSING_CLOSE;
      index =
          empty
              ? index + 1
              : read(
                  index,
                  label < 0 ? null : tokens.name(label),
                  tokens.start(label < 0 ? index : label));
      label = -1;
    }
    return List.copyOf(statements);
  }

  /** Adds the statement at the token {@code first}, and returns the index after it. */
  private int read(int first, @Nullable String label, int start) {
    if (UseReader.startsAt(tokens, first)) {
      UseReader.Result use = code.use(first);
      statements.add(use.statement());
      return use.next();
    }
    try {
      statements.add(parsing.statement(first, limit, label, start));
      return parsing.next();
    } catch (SyntaxError e) {
      int next = endOfBroken(tokens, first, parsing.current(), limit);
      statements.add(
          new Stmt.Broken(e.reason(), blocksIn(first, next), start, tokens.end(next - 1)));
      return next;
    }
  }

  /**
   * The index after a statement that does not parse: past its semicolon, or at a line that is
   * indented no further than its first and could start the next. Up to the token {@code error} it
   * made sense, so only a keyword or an unclosed bracket lets it end there.
   */
  static int endOfBroken(Tokens tokens, int first, int error, int limit) {
    if (tokens.kind(first) == ERROR && tokens.is(first, "}")) {
      int next = first + 1;
      while (next < limit && tokens.kind(next) == ERROR && tokens.is(next, "}")) {
        next++;
      }
      return next;
    }
    Chars chars = new Chars(tokens.source(), tokens.source().length());
    int sound = error;
    for (int index = first; index < limit; ) {
      TokenKind kind = tokens.kind(index);
      if (kind == SEMICOLON || kind == MISSING_SEMICOLON) {
        return index + 1;
      }
      if (index > first
          && (index >= sound || kind == KEYWORD)
          && mayStartStatement(tokens, index)) {
        int column = chars.indentationAt(tokens.start(index));
        if (followsBlock(tokens, index)
            || (column >= 0 && column <= chars.indentationOfLine(tokens.start(first)))) {
          return index;
        }
      }
      if (mayHaveSwallowedStatements(tokens, index)) {
        sound = index++;
      } else {
        index = tokens.after(index);
      }
    }
    return limit;
  }

  /** Whether a bracket is unclosed, but not one of a great many, which would each be tried. */
  private static boolean mayHaveSwallowedStatements(Tokens tokens, int open) {
    int close = tokens.partner(open);
    return tokens.kind(open) != OPEN_BLOCK
        && tokens.kind(close) == MISSING_CLOSE
        && (close - MANY_BRACKETS < open || tokens.kind(close - MANY_BRACKETS) != MISSING_CLOSE);
  }

  private static boolean followsBlock(Tokens tokens, int index) {
    boolean declares =
        tokens.kind(index + 1) == NAME
            && (tokens.kind(index) == KEYWORD || tokens.kind(index) == SUB);
    return declares && tokens.kind(index - 1) == CLOSE_BRACE;
  }

  private static boolean mayStartStatement(Tokens tokens, int index) {
    return switch (tokens.kind(index)) {
      case KEYWORD ->
          !tokens.is(index, "else") && !tokens.is(index, "elsif") && !tokens.is(index, "continue");
      case VARIABLE, CAST, WORD, DECLARATOR, SUB, LABEL, NUMBER -> true;
      default -> false;
    };
  }

  private List<Block> blocksIn(int first, int next) {
    List<Block> blocks = new ArrayList<>();
    for (int index = first; index < next; index++) {
      if (tokens.kind(index) == OPEN_BLOCK) {
        blocks.add(code.block(index, depth + 1));
        index = tokens.partner(index);
      }
    }
    return List.copyOf(blocks);
  }
}
