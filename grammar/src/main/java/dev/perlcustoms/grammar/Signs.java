package dev.perlcustoms.grammar;

/**
 * Decides whether a slash, a minus, a percent sign and their like are operators or start a term.
 * Where perl would go by the prototype of a sub from another file, this goes by spacing.
 */
final class Signs {
  private final Scanner scanner;
  private final Tokens tokens;
  private final HeaderLexer headers;

  Signs(Scanner scanner, HeaderLexer headers) {
    this.scanner = scanner;
    this.tokens = scanner.tokens;
    this.headers = headers;
  }

  /** Whether the sign that the scanner is at starts a term. */
  boolean startsTerm(Expect expect) {
    int start = scanner.position;
    if (expect == Expect.OPERATOR || scanner.has(start, "&&")) {
      return false;
    }
    if (expect == Expect.EITHER) {
      return startsArgument(start);
    }
    char second = scanner.at(start + 1);
    boolean likeOperator = Chars.isSpace(second) || second == '=' || scanner.has(start, "//");
    return !likeOperator || !followsOptionalOperand();
  }

  /** After {@code shift} or {@code try {...}} a term may follow, but mostly an operator does. */
  boolean followsOptionalOperand() {
    int last = scanner.last();
    return switch (tokens.kind(last)) {
      case WORD -> {
        WordClass word = WordClass.of(scanner.text, tokens.start(last), tokens.end(last));
        yield word == WordClass.OFTEN_BARE
            || (word == WordClass.UNARY && scanner.at(scanner.position) != '/');
      }
      case CLOSE_BRACE ->
          tokens.kind(tokens.partner(last) - 1) == TokenKind.WORD
              && scanner.has(scanner.position, "// ");
      default -> false;
    };
  }

  /** After a word that may be a constant. */
  private boolean startsArgument(int start) {
    int word = tokens.start(scanner.last());
    int wordEnd = tokens.end(scanner.last());
    if (headers.isConstant(word, wordEnd)) {
      return false;
    }
    if (scanner.has(start, "<<")) {
      // If no line ends the heredoc, the lexer falls back on a shift.
      return !Chars.isDigit(scanner.at(start + 2));
    }
    if (!leansRight(start, start + 1)) {
      return false;
    }
    return switch (scanner.at(start)) {
      case '%', '&', '*' -> scanner.startsReference(start + 1) || scanner.has(start, "%^H");
      case '/' -> !scanner.isAllCaps(word, wordEnd) && !isLoneSlashBeforeDivisor(start);
      default -> !scanner.isAllCaps(word, wordEnd);
    };
  }

  private boolean isLoneSlashBeforeDivisor(int slash) {
    char next = scanner.at(slash + 1);
    return (next == '$' || Chars.isDigit(next))
        && scanner.restOfLine(slash).closingDelimiter(slash) < 0;
  }

  /** Whether a list starts at {@code next}, after what ends at {@code end} and may be a handle. */
  boolean startsList(int end, int next) {
    char c = scanner.at(next);
    char second = scanner.at(next + 1);
    return switch (c) {
      case '(' -> next > end;
      case '<' ->
          second == '<'
              ? leansRight(next, next + 2) && !Chars.isDigit(scanner.at(next + 2))
              : leansRight(next, next + 1) && Chars.isWordStart(second);
      case '&', '*', '%' -> leansRight(next, next + 1) && scanner.startsReference(next + 1);
      case '-', '+', '/' -> leansRight(next, next + 1) && second != '>' && second != '/';
      default -> scanner.plainlyStartsTerm(next);
    };
  }

  /** Whether a sign has space before it and none after, as in {@code print $fh -1}. */
  private boolean leansRight(int start, int end) {
    return Chars.isSpace(scanner.at(start - 1))
        && !Chars.isSpace(scanner.at(end))
        && scanner.at(end) != '=';
  }
}
