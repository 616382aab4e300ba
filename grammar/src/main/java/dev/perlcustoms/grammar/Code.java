package dev.perlcustoms.grammar;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Lexed code, of a file or from within a string: all that parsing a part of it later needs. */
final class Code {
  /** How deep a tree may be, so that whoever walks it can do so recursively. */
  static final int MAX_DEPTH = 500;

  final String text;
  final Tokens tokens;
  final Features features;
  private final Map<Integer, Heredoc> heredocs;
  private final Map<Integer, Range> gaps;
  private final List<Integer> declarations;
  private final Map<Integer, Integer> useDepths;

  // Guarded by this. A `use` is reached both through its block and through the file's list.
  private final Map<Integer, UseReader.Result> uses = new HashMap<>();

  Code(Scanner lexed) {
    text = lexed.text;
    tokens = lexed.tokens;
    features = lexed.features;
    heredocs = lexed.heredocs;
    gaps = lexed.gaps;
    useDepths = lexed.useDepths;
    declarations = lexed.declarations;
  }

  /** The text, to be read with the features that are on at an offset. */
  Chars at(int offset) {
    return new Chars(text, text.length(), new Features(features.at(offset)));
  }

  Heredoc heredoc(int token) {
    return Objects.requireNonNull(heredocs.get(token));
  }

  Range gap(int quote) {
    return gaps.isEmpty() ? Quote.NO_GAP : gaps.getOrDefault(quote, Quote.NO_GAP);
  }

  /** A {@code use} is parsed without the blocks around it, so the lexer noted how deep it is. */
  int bracketsAroundUse(int keyword) {
    return useDepths.getOrDefault(keyword, 0);
  }

  boolean hasDeclarations(int from, int to) {
    int found = Collections.binarySearch(declarations, from);
    int first = found < 0 ? -found - 1 : found;
    return first < declarations.size() && declarations.get(first) < to;
  }

  synchronized UseReader.Result use(int keyword) {
    UseReader.Result use = uses.get(keyword);
    if (use == null) {
      use = new UseReader(this, keyword).read();
      uses.put(keyword, use);
    }
    return use;
  }

  /** The block whose brace is the token {@code open}. */
  LazyBlock block(int open, int depth) {
    int close = tokens.partner(open);
    return new LazyBlock(
        this, open + 1, close, new Range(tokens.start(open), tokens.end(close)), depth);
  }
}
