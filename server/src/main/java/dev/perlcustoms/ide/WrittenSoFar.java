package dev.perlcustoms.ide;

import dev.perlcustoms.grammar.SyntaxTree;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.usage.Lexical;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import java.util.List;
import java.util.Optional;

/**
 * The code above an offset as Perl that parses. The statement being typed seldom does, so a whole
 * one stands in for it, and the brackets that are open around it are closed.
 *
 * @param end where the stand-in ends, before its semicolon
 */
public record WrittenSoFar(Usages usages, int end) {
  /** The lexicals that code at an offset can use, the nearest first. */
  public static List<Lexical> lexicalsAt(SourceFile file, int offset) {
    WrittenSoFar above = endingIn("1", file, offset);
    return above.usages.lexicalsInScope(above.end);
  }

  /**
   * The call that is being typed after the arrow with this index, whatever is still missing of it.
   */
  public static Optional<Usage> methodCall(SourceFile file, int arrow, String method) {
    Tokens tokens = file.tree().tokens();
    Optional<Usage> parsed =
        tokens.is(arrow + 1, method)
            ? Usages.in(file)
                .at(tokens.end(arrow + 1))
                .filter(usage -> usage.kind() == Usage.Kind.METHOD)
            : Optional.empty();
    if (parsed.isPresent()) {
      return parsed;
    }
    int start = tokens.start(startOfReceiver(tokens, arrow));
    WrittenSoFar above = endingIn(file.span(start, tokens.end(arrow)).text() + method, file, start);
    return above.usages.at(above.end).filter(usage -> usage.kind() == Usage.Kind.METHOD);
  }

  /** The index of the first token of a chain such as {@code $shop->till(1)->{open}}. */
  private static int startOfReceiver(Tokens tokens, int arrow) {
    int first = arrow;
    while (first > 0 && continuesLeft(tokens.kind(first), tokens.kind(first - 1))) {
      first = tokens.kind(first - 1).isClosing() ? tokens.partner(first - 1) : first - 1;
    }
    return first;
  }

  private static boolean continuesLeft(TokenKind kind, TokenKind before) {
    return switch (kind) {
      case ARROW, OPEN_KEY, OPEN_INDEX, OPEN_DEREFERENCE -> true;
      case OPEN_PAREN ->
          before == TokenKind.METHOD
              || before == TokenKind.WORD
              || before == TokenKind.VARIABLE
              || before == TokenKind.ARROW;
      default -> before == TokenKind.ARROW || before == TokenKind.CAST;
    };
  }

  private static WrittenSoFar endingIn(String statement, SourceFile file, int offset) {
    Tokens tokens = file.tree().tokens();
    int boundary = -1;
    int token = lastBefore(tokens, offset);
    for (; token >= 0 && tokens.kind(token) != TokenKind.OPEN_BLOCK; token--) {
      TokenKind kind = tokens.kind(token);
      boolean endsBlock =
          kind == TokenKind.CLOSE_BRACE
              && tokens.kind(tokens.partner(token)) == TokenKind.OPEN_BLOCK;
      if (kind.isOpening()) {
        boundary = -1;
      } else if (boundary < 0 && (endsBlock || kind == TokenKind.SEMICOLON)) {
        boundary = token;
      }
      token = kind.isClosing() ? tokens.partner(token) : token;
    }
    int next = Math.max(boundary, token) + 1;
    // Up to the next token, so that the body of a heredoc stays with its statement.
    int cut = next < tokens.size() ? Math.min(tokens.start(next), offset) : offset;
    StringBuilder text =
        new StringBuilder().append(file.text(), 0, cut).append(';').append(statement);
    int end = text.length();
    text.append(';');
    for (int open = token; open >= 0; open = bracketAround(tokens, open)) {
      text.append("}])".charAt("{[(".indexOf(tokens.text(open))));
    }
    return new WrittenSoFar(Usages.of(SyntaxTree.parse(text.toString())), end);
  }

  /** The index of the last token that was really typed before an offset; -1 if there is none. */
  public static int lastBefore(Tokens tokens, int offset) {
    int token = tokens.indexBefore(offset);
    while (token >= 0 && tokens.start(token) == tokens.end(token)) {
      token--;
    }
    return token;
  }

  /** The index of the innermost open bracket around a token; -1 if there is none. */
  public static int bracketAround(Tokens tokens, int token) {
    int at = token - 1;
    while (at >= 0 && !tokens.kind(at).isOpening()) {
      at = tokens.kind(at).isClosing() ? tokens.partner(at) - 1 : at - 1;
    }
    return at;
  }
}
