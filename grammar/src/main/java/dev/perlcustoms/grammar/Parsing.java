package dev.perlcustoms.grammar;

import java.util.List;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.UnbufferedTokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.jspecify.annotations.Nullable;

/** Runs the generated parser over lexed code. Throws {@link SyntaxError} at the first error. */
final class Parsing {
  /** With no more operators than this, a tree is little deeper than its brackets. */
  private static final int FEW_OPERATORS = 24;

  private static final int LONGEST_QUOTATION = 30;

  private final Code code;
  private final int depth;
  private final PerlParser parser = new PerlParser();

  Parsing(Code code, int depth) {
    this.code = code;
    this.depth = depth;
    parser.setBuildParseTree(false);
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    parser.setErrorHandler(new GiveUp());
  }

  /** Code within a string. If it is no expression, it is left to a block to say what is wrong. */
  static Expr embeddedExpression(Chars source, Quote.Part part, int depth) {
    if (depth >= Code.MAX_DEPTH) {
      throw new SyntaxError(SyntaxError.TOO_DEEP);
    }
    Code code = lex(source, part, Expect.TERM);
    try {
      return new Parsing(code, depth + 1)
          .expression(0, code.tokens.size(), TokenFeed.Mode.EXPRESSION);
    } catch (SyntaxError e) {
      return body(code, 0, code.tokens.size(), new Range(part.start(), part.end()), depth);
    }
  }

  static Expr embeddedBlock(Chars source, Quote.Part part, int depth) {
    Code code = lex(source, part, Expect.STATEMENT);
    return body(code, 0, code.tokens.size(), new Range(part.start(), part.end()), depth);
  }

  static Expr table(Code code, int open, int depth) {
    int after = code.tokens.after(open);
    try {
      return new Parsing(code, depth).expression(open, after, TokenFeed.Mode.TABLE);
    } catch (SyntaxError e) {
      // A block of these tokens would find the same table in them again.
      int start = code.tokens.start(open);
      int end = code.tokens.end(after - 1);
      return new Expr.Body(
          LazyBlock.broken(code, new Stmt.Broken(e.reason(), List.of(), start, end)), start, end);
    }
  }

  private static Code lex(Chars source, Quote.Part part, Expect first) {
    boolean bracketed = Chars.closerOf(part.delimiter()) != part.delimiter();
    return new Code(
        Lexer.embedded(
                source.upTo(part.end()), part.start(), bracketed ? '\0' : part.delimiter(), first)
            .result());
  }

  private static Expr body(Code code, int from, int to, Range span, int depth) {
    return new Expr.Body(new LazyBlock(code, from, to, span, depth + 1), span.start(), span.end());
  }

  /** Parses the statement at the token {@code first}; {@link #next} then says where it ended. */
  Stmt statement(int first, int limit, @Nullable String label, int start) {
    Terms terms = feed(first, limit, TokenFeed.Mode.STATEMENT);
    return checked(parser.statement(label, start).node, terms);
  }

  /** Parses an expression that takes up all the tokens from {@code first} to {@code limit}. */
  Expr expression(int first, int limit, TokenFeed.Mode mode) {
    Terms terms = feed(first, limit, mode);
    return checked(parser.wholeExpression().node, terms);
  }

  /** The index of the token after the last statement. */
  int next() {
    return ((Terminal) parser.getTokenStream().LT(-1)).next();
  }

  /** The index of the token that the parser stopped at. */
  int current() {
    return parser.getCurrentToken().getTokenIndex();
  }

  private Terms feed(int first, int limit, TokenFeed.Mode mode) {
    Terms terms = new Terms(code, depth);
    parser.setTokenStream(
        new UnbufferedTokenStream<Terminal>(new TokenFeed(code.tokens, first, limit, mode), 2));
    parser.terms = terms;
    parser.chain = new Chain(terms);
    return terms;
  }

  private <T extends Node> T checked(T node, Terms terms) {
    if (terms.operators() > FEW_OPERATORS) {
      checkDepth(node, depth);
    }
    return node;
  }

  private static void checkDepth(Node node, int depth) {
    if (depth > Code.MAX_DEPTH) {
      throw new SyntaxError(SyntaxError.TOO_DEEP);
    }
    if (node instanceof LazyBlock block) {
      block.setDepth(depth);
    } else if (!(node instanceof Expr.Table)) {
      Trees.forEachChild(node, child -> checkDepth(child, depth + 1));
    }
  }

  private SyntaxError unexpected(Terminal terminal) {
    if (terminal.start() == terminal.end()) {
      boolean bracket =
          terminal.type() != Token.EOF
              && code.tokens.kind(terminal.index()) == TokenKind.MISSING_CLOSE;
      return new SyntaxError(
          bracket
              ? "\"" + code.tokens.text(code.tokens.partner(terminal.index())) + "\" is not closed"
              : "unfinished statement");
    }
    int end = Math.min(code.tokens.end(terminal.index()), terminal.start() + LONGEST_QUOTATION);
    return new SyntaxError(
        "unexpected \""
            + code.text.substring(
                terminal.start(), new Chars(code.text, end).endOfLine(terminal.start()))
            + "\"");
  }

  /** Recovery works on whole statements, so the parser makes no attempt at its own. */
  private final class GiveUp extends BailErrorStrategy {
    @Override
    public void reportError(Parser recognizer, RecognitionException e) {
      throw unexpected((Terminal) recognizer.getCurrentToken());
    }

    @Override
    public Token recoverInline(Parser recognizer) {
      throw unexpected((Terminal) recognizer.getCurrentToken());
    }
  }
}
