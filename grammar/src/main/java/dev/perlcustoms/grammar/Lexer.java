package dev.perlcustoms.grammar;

import static dev.perlcustoms.grammar.TokenKind.*;

import dev.perlcustoms.grammar.Brackets.Role;
import java.util.List;
import java.util.Set;

/**
 * One pass over a text. Each step takes a token and says what to {@link Expect} next, which is how
 * a slash, a brace or a percent sign gets its meaning.
 */
final class Lexer {
  private final Scanner scanner;
  private final Tokens tokens;
  private final Brackets brackets;
  private final QuoteLexer quotes;
  private final HeaderLexer headers;
  private final HeredocLexer heredocs;
  private final Signs signs;
  private final WordLexer words;

  // The delimiter of the string that this code is in, which the code has to escape; or NUL.
  private final char escaped;

  private Lexer(Scanner scanner, char escaped, Set<Integer> cuts, int bracesToClose) {
    this.scanner = scanner;
    this.escaped = escaped;
    tokens = scanner.tokens;
    brackets = new Brackets(scanner, bracesToClose);
    headers = new HeaderLexer(scanner, brackets);
    heredocs = new HeredocLexer(scanner);
    quotes = new QuoteLexer(scanner, brackets, headers, heredocs, cuts);
    signs = new Signs(scanner, headers);
    words = new WordLexer(scanner, brackets, quotes, headers, signs);
  }

  /** Lexes a file, with the repairs that {@link Recovery} asks for. */
  static Lexer file(String text, Set<Integer> cuts, int bracesToClose) {
    Scanner scanner = new Scanner(new Chars(text, text.length()), 0, text.length() / 8);
    return new Lexer(scanner, '\0', cuts, bracesToClose).run(Expect.STATEMENT);
  }

  /** Lexes code within a string or a format. */
  static Lexer embedded(Chars source, int start, char delimiter, Expect first) {
    return new Lexer(new Scanner(source, start, 8), delimiter, Set.of(), 0).run(first);
  }

  /** The offset past the bracket that closes the one at {@code open}, in code; or -1. */
  static int endOfBrackets(Chars chars, int open, char delimiter) {
    Scanner scanner = new Scanner(chars, open, 8);
    Lexer lexer = new Lexer(scanner, delimiter, Set.of(), 0);
    Expect expect = lexer.brackets.open(chars.at(open) == '{' ? Role.KEY : Role.INDEX);
    while (lexer.brackets.depth() > 0 && lexer.hasNext(expect)) {
      expect = lexer.next(expect);
    }
    return lexer.brackets.depth() == 0 && scanner.lastKind() != MISSING_CLOSE
        ? scanner.position
        : -1;
  }

  Scanner result() {
    return scanner;
  }

  int quoteFaults() {
    return quotes.faults();
  }

  int faults() {
    return quotes.faults() + brackets.faults();
  }

  List<Range> suspectQuotes() {
    return quotes.suspects();
  }

  List<QuoteLexer.DoubtfulImport> doubtfulImports() {
    return quotes.doubtfulImports();
  }

  int unclosedBraces() {
    return brackets.unclosedBraces();
  }

  private Lexer run(Expect first) {
    Expect expect = first;
    while (hasNext(expect)) {
      expect =
          tokens.size() < SyntaxTree.MAX_TOKENS
              ? next(expect)
              : take(ERROR, scanner.limit - scanner.position, expect);
    }
    brackets.finish();
    return this;
  }

  private boolean hasNext(Expect expect) {
    scanner.skipTrivia(expect);
    return scanner.position < scanner.limit;
  }

  private Expect next(Expect expect) {
    int start = scanner.position;
    char c = scanner.at(start);
    return switch (c) {
      case '$', '@' -> variable(expect);
      case ',' -> take(brackets.isInSignature() ? SEPARATOR : COMMA, 1, Expect.TERM);
      case ';' -> semicolon();
      case '(' -> openParen(expect);
      case '[' -> brackets.open(expect == Expect.OPERATOR ? Role.INDEX : Role.ARRAY);
      case '{' -> brackets.openBrace(words.followsField() ? Expect.STATEMENT_BLOCK : expect);
      case ')', ']', '}' -> brackets.close(c);
      case '\'', '"' -> quotes.quote(STRING);
      case '`' -> quotes.quote(COMMAND);
      case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9' -> number();
      case '%', '&', '*' ->
          scanner.lastKind() == ARROW || signs.startsTerm(expect) ? variable(expect) : infix();
      case '/' -> signs.startsTerm(expect) ? quotes.quote(MATCH) : infix();
      case '<' -> signs.startsTerm(expect) ? angle(expect) : infix();
      case '+', '-' -> sign(expect, c);
      case '.' -> dot(expect);
      case '!' ->
          Chars.isOneOf(scanner.at(start + 1), "=~") && !expectsTerm(expect)
              ? infix()
              : take(PREFIX, 1, Expect.TERM);
      case '~' -> tilde(expect);
      case '\\' -> backslash();
      case '=', '>', '|', '^' -> infix();
      case '?' -> take(QUESTION, 1, Expect.TERM);
      case ':' -> colon(expect);
      case '\u0004', '\u001a' -> {
        scanner.skipData();
        yield expect;
      }
      default -> Chars.isWordStart(c) ? words.word(expect) : take(ERROR, 1, expect);
    };
  }

  private Expect take(TokenKind kind, int length, Expect after) {
    scanner.take(kind, scanner.position + length);
    return after;
  }

  private static boolean expectsTerm(Expect expect) {
    return expect != Expect.OPERATOR && expect != Expect.EITHER;
  }

  private Expect semicolon() {
    if (!brackets.isIn(Role.FOR_HEADER)) {
      brackets.endStatement();
      headers.endStatement();
    }
    return take(SEMICOLON, 1, brackets.isIn(Role.FOR_HEADER) ? Expect.TERM : Expect.STATEMENT);
  }

  private Expect openParen(Expect expect) {
    int last = scanner.last();
    boolean loop = tokens.kind(last) == KEYWORD && tokens.firstChar(last) == 'f';
    boolean arguments = tokens.kind(last) == WORD && expect.allowsIndirectObject();
    brackets.open(loop ? Role.FOR_HEADER : Role.PARENS);
    return arguments ? expect : Expect.TERM;
  }

  private Expect number() {
    int start = scanner.position;
    int end = scanner.endOfNumber(start);
    boolean dotted =
        scanner.at(end) == '.'
            && Chars.isDigit(scanner.at(end + 1))
            && scanner.endOfDotted(start) > end;
    scanner.take(dotted ? VERSION_STRING : NUMBER, dotted ? scanner.endOfDotted(start) : end);
    return Expect.OPERATOR;
  }

  private Expect variable(Expect expect) {
    int start = scanner.position;
    char sigil = scanner.at(start);
    boolean lastIndex =
        sigil == '$'
            && scanner.at(start + 1) == '#'
            && (scanner.startsReference(start + 2) || Chars.isOneOf(scanner.at(start + 2), "*+-"));
    int name = lastIndex ? start + 2 : start + 1;
    TokenKind previous = scanner.lastKind();
    if (previous == ARROW && scanner.at(name) == '*') {
      return take(POSTFIX_CAST, name + 1 - start, Expect.OPERATOR);
    }
    if (previous == ARROW && sigil != '$') {
      return take(POSTFIX_SLICE, 1, Expect.OPERATOR);
    }
    if (previous == OPEN_SIGNATURE || previous == SEPARATOR) {
      return take(PARAMETER, scanner.endOfWord(start + 1) - start, Expect.OPERATOR);
    }
    if (Chars.isSpace(scanner.at(name))) {
      int spaced = scanner.nextVisible(name);
      boolean sameLine = spaced == scanner.endOfSpaces(name);
      name =
          scanner.startsReference(spaced) && (sameLine || scanner.at(spaced) == '{')
              ? spaced
              : name;
    }
    int end = scanner.endOfVariableName(name);
    if (end == name
        || (sigil != '$' && sigil != '*' && scanner.at(name) == '$' && end == name + 1)) {
      boolean cast = scanner.at(name) == '$' || scanner.at(name) == '{';
      return take(cast ? CAST : ERROR, lastIndex ? 2 : 1, cast ? Expect.TERM : Expect.OPERATOR);
    }
    boolean indirect =
        sigil == '$'
            && (expect == Expect.HANDLE || expect == Expect.COMPARATOR)
            && signs.startsList(end, scanner.nextVisible(end));
    scanner.take(indirect ? INDIRECT_OBJECT : VARIABLE, end);
    return indirect ? Expect.TERM : Expect.OPERATOR;
  }

  private Expect angle(Expect expect) {
    if ((scanner.has(scanner.position, "<<") && heredocs.take()) || quotes.angles()) {
      return Expect.OPERATOR;
    }
    return expect == Expect.EITHER || signs.followsOptionalOperand()
        ? infix()
        : take(ERROR, 1, Expect.TERM);
  }

  private Expect sign(Expect expect, char sign) {
    char second = scanner.at(scanner.position + 1);
    if (sign == '-' && second == '>') {
      return take(ARROW, 2, Expect.OPERATOR);
    }
    if (second == sign) {
      return expect == Expect.OPERATOR ? take(POSTFIX, 2, expect) : take(PREFIX, 2, Expect.TERM);
    }
    if (!signs.startsTerm(expect)) {
      return infix();
    }
    Expect after = sign == '-' && Chars.isWordStart(second) ? words.dashedWord() : null;
    return after != null ? after : take(PREFIX, 1, Expect.TERM);
  }

  private Expect dot(Expect expect) {
    if (expect == Expect.STATEMENT && scanner.has(scanner.position, "...")) {
      return take(WORD, 3, Expect.OPERATOR);
    }
    return Chars.isDigit(scanner.at(scanner.position + 1)) && signs.startsTerm(expect)
        ? number()
        : infix();
  }

  private Expect tilde(Expect expect) {
    char second = scanner.at(scanner.position + 1);
    if (second == '~' && !expectsTerm(expect)) {
      return take(INFIX, 2, Expect.TERM);
    }
    return take(
        PREFIX,
        second == '.' && !Chars.isDigit(scanner.at(scanner.position + 2)) ? 2 : 1,
        Expect.TERM);
  }

  private Expect backslash() {
    if (escaped == '\0' || scanner.at(scanner.position + 1) != escaped) {
      return take(PREFIX, 1, Expect.TERM);
    }
    if (escaped == '"' || escaped == '\'') {
      return quotes.escapedString();
    }
    scanner.position++;
    return infix();
  }

  private Expect colon(Expect expect) {
    if (scanner.has(scanner.position, "::")
        && Chars.isWordStart(scanner.at(scanner.position + 2))) {
      return words.word(expect);
    }
    int last = scanner.last();
    int target = tokens.kind(last) == CLOSE_PAREN ? tokens.partner(last) : last;
    boolean declared = tokens.kind(target - 1) == DECLARATOR && tokens.kind(target - 2) != QUESTION;
    if ((declared || (target != last && tokens.kind(target) == OPEN_SIGNATURE))
        && scanner.at(scanner.position + 1) != ':') {
      headers.attributes();
      return expect;
    }
    return take(COLON, 1, Expect.TERM);
  }

  private Expect infix() {
    int start = scanner.position;
    char first = scanner.at(start);
    char second = scanner.at(start + 1);
    char third = scanner.at(start + 2);
    if (first == '=') {
      return switch (second) {
        case '>' -> take(COMMA, 2, Expect.TERM);
        case '=', '~' -> take(INFIX, 2, Expect.TERM);
        default -> take(ASSIGNMENT, 1, Expect.TERM);
      };
    }
    if (first == '.' && second == '.') {
      return take(INFIX, third == '.' ? 3 : 2, Expect.TERM);
    }
    if (first == '!' || (second == '=' && (first == '<' || first == '>'))) {
      return take(INFIX, first == '<' && third == '>' ? 3 : 2, Expect.TERM);
    }
    boolean doubled = second == first && Chars.isOneOf(first, "*/<>&|^");
    boolean stringwise = second == '.' && Chars.isOneOf(first, "&|^") && !Chars.isDigit(third);
    int length = doubled || stringwise ? 2 : 1;
    boolean assigns = scanner.at(start + length) == '=';
    return take(assigns ? ASSIGNMENT : INFIX, assigns ? length + 1 : length, Expect.TERM);
  }
}
