package dev.perlcustoms.grammar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The lexer's place in the text and what it has found so far. Skips what is not a token. */
final class Scanner extends Chars {
  private static final Pattern POD_COMMAND =
      Pattern.compile("=(head\\d|pod|over|item|back|begin|end|for|encoding|cut)\\b");

  private static final int MAX_MISSES = 20;

  final Tokens tokens;
  final Tokens trivia;

  /** By the index of the marker's token. */
  final Map<Integer, Heredoc> heredocs = new HashMap<>();

  /** The heredoc bodies that lie within a quote, by the index of the quote's token. */
  final Map<Integer, Range> gaps = new HashMap<>();

  /** The ascending indexes of the tokens that {@link Block#hasDeclarations} is about. */
  final List<Integer> declarations = new ArrayList<>();

  /** The indexes of the {@code use} and {@code no} before a module's name. */
  final List<Integer> uses = new ArrayList<>();

  /** How many brackets are around those of {@link #uses} that have any. */
  final Map<Integer, Integer> useDepths = new HashMap<>();

  int position;
  int codeEnd;

  /** How many closing delimiters were searched for in vain. */
  int misses;

  /** The bodies of the heredocs begun on the current line, which its end will skip. */
  final List<Heredoc> pendingHeredocs = new ArrayList<>();

  /** Scans {@code source} from {@code start} to its limit. */
  Scanner(Chars source, int start, int expectedTokens) {
    super(source.text, source.limit, new Features(source.features.current()));
    position = start;
    codeEnd = limit;
    tokens = new Tokens(text, expectedTokens);
    trivia = new Tokens(text, 0);
  }

  /** Where to look for a closing delimiter: only on this line, once too many were not found. */
  Chars searchable() {
    return misses < MAX_MISSES ? this : restOfLine(position);
  }

  /** Makes a token of the text from here to {@code end}. */
  int take(TokenKind kind, int end) {
    int index = tokens.add(kind, position, end);
    position = end;
    return index;
  }

  /** Adds an empty token right after the last. */
  int insert(TokenKind kind) {
    int offset = tokens.end(last());
    return tokens.add(kind, offset, offset);
  }

  int last() {
    return tokens.size() - 1;
  }

  TokenKind lastKind() {
    return tokens.kind(last());
  }

  /** Whether what stands here can only be the start of a term. */
  boolean plainlyStartsTerm(int offset) {
    char c = at(offset);
    if (!isWordStart(c)) {
      return isDigit(c) || isOneOf(c, "$@\"'`\\") || (c == '!' && !isOneOf(at(offset + 1), "=~"));
    }
    if (c == 'x' && endOfDigits(offset + 1) == endOfWord(offset)) {
      return false;
    }
    WordClass word = WordClass.of(text, offset, endOfWord(offset));
    return word != WordClass.INFIX
        && word != WordClass.CONTROL
        && word != WordClass.END
        && !has(offset, "isa ")
        && !has(offset, "when ");
  }

  void skipTrivia(Expect expect) {
    while (position < limit) {
      char c = text.charAt(position);
      if (c == '\n' && !pendingHeredocs.isEmpty()) {
        skipHeredocBodies();
      } else if (isSpace(c) || c == '\uFEFF') {
        position++;
      } else if (c == '#') {
        int end = endOfLine(position);
        skip(TokenKind.COMMENT, at(end - 1) == '\r' ? end - 1 : end);
      } else if (c == '=' && startsPod(position) && (expect != Expect.OPERATOR || isPodCommand())) {
        skip(TokenKind.POD, endOfPod());
      } else {
        return;
      }
    }
  }

  /** Takes the rest of the text as data, with any POD in it. */
  void skipData() {
    codeEnd = position;
    while (position < limit) {
      int end = position;
      while (end < limit && !startsPod(end)) {
        end = Math.min(endOfLine(end) + 1, limit);
      }
      if (end > position) {
        skip(TokenKind.DATA, end);
      } else {
        skip(TokenKind.POD, endOfPod());
      }
    }
  }

  private void skip(TokenKind kind, int end) {
    trivia.add(kind, position, end);
    position = end;
  }

  private void skipHeredocBodies() {
    position++;
    for (Heredoc heredoc : pendingHeredocs) {
      if (heredoc.start() == position && heredoc.after() <= limit) {
        skip(TokenKind.HEREDOC_BODY, heredoc.after());
      }
    }
    pendingHeredocs.clear();
  }

  private boolean startsPod(int offset) {
    return at(offset) == '='
        && (offset == 0 || at(offset - 1) == '\n' || at(offset - 1) == '\uFEFF')
        && (isLower(at(offset + 1)) || isUpper(at(offset + 1)));
  }

  private boolean isPodCommand() {
    return POD_COMMAND.matcher(text).region(position, limit).lookingAt();
  }

  private int endOfPod() {
    int cut = text.indexOf("\n=cut", position);
    while (cut >= 0 && isLower(at(cut + 5))) {
      cut = text.indexOf("\n=cut", cut + 1);
    }
    return cut < 0 ? limit : Math.min(endOfLine(cut + 1) + 1, limit);
  }
}
