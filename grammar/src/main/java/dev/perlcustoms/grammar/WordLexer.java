package dev.perlcustoms.grammar;

import static dev.perlcustoms.grammar.TokenKind.*;

import dev.perlcustoms.grammar.Brackets.Role;
import org.jspecify.annotations.Nullable;

/** Lexes words: keywords, built-ins, subs, labels, handles and the words that perl quotes. */
final class WordLexer {
  private static final String FILE_TESTS = "rwxoRWXOezsfdlpSbctugkTBMAC";

  private final Scanner scanner;
  private final Tokens tokens;
  private final Brackets brackets;
  private final QuoteLexer quotes;
  private final HeaderLexer headers;
  private final Signs signs;

  WordLexer(
      Scanner scanner, Brackets brackets, QuoteLexer quotes, HeaderLexer headers, Signs signs) {
    this.scanner = scanner;
    this.tokens = scanner.tokens;
    this.brackets = brackets;
    this.quotes = quotes;
    this.headers = headers;
    this.signs = signs;
  }

  Expect word(Expect expect) {
    int start = scanner.position;
    int simpleEnd = scanner.endOfWord(start);
    int end = simpleEnd;
    WordClass wordClass = WordClass.of(scanner.text, start, end);
    if (scanner.at(end) == ':'
        || (scanner.at(end) == '\'' && !wordClass.isReserved() && !scanner.has(start, "x'"))) {
      end = scanner.endOfName(start);
      wordClass = WordClass.of(scanner.text, start, end);
    }
    if (scanner.lastKind() == ARROW && !headers.startsDeclaration(start)) {
      return take(METHOD, end, Expect.OPERATOR);
    }
    int next =
        wordClass == WordClass.QUOTE && scanner.at(end) == '#' ? end : scanner.nextVisible(end);
    if (isQuoted(next) && end == simpleEnd) {
      return take(QUOTED_WORD, end, Expect.OPERATOR);
    }
    if (scanner.at(start) == 'x'
        && (expect == Expect.OPERATOR || expect == Expect.EITHER)
        && scanner.endOfDigits(start + 1) == end) {
      boolean assigns =
          end == start + 1 && scanner.at(end) == '=' && !Chars.isOneOf(scanner.at(end + 1), "=~");
      return take(assigns ? ASSIGNMENT : INFIX, assigns ? end + 1 : start + 1, Expect.TERM);
    }
    if (expect == Expect.STATEMENT && scanner.at(next) == ':' && isLabel(wordClass, end, next)) {
      brackets.sawStatement();
      scanner.take(LABEL, end);
      scanner.skipTrivia(Expect.STATEMENT);
      return scanner.position == next ? take(COLON, next + 1, Expect.STATEMENT) : Expect.STATEMENT;
    }
    return switch (wordClass) {
      case UNKNOWN -> unknown(expect, end, next);
      case NULLARY -> take(WORD, end, Expect.OPERATOR);
      case UNARY, OFTEN_BARE, LIST, REQUIRE, RETURN, JUMP -> take(WORD, end, Expect.TERM);
      case PRINT -> take(WORD, end, Expect.HANDLE);
      case MAP -> take(WORD, end, Expect.MAPPING);
      case SORT -> take(WORD, end, Expect.COMPARATOR);
      case DO -> take(WORD, end, Expect.TERM_BLOCK);
      case PREFIX -> take(PREFIX, end, Expect.TERM);
      case INFIX -> take(INFIX, end, Expect.TERM);
      case QUOTE -> quotes.operator(unqualified(end));
      case DECLARATOR -> declarator(end);
      case CONTROL -> keyword(end, Expect.TERM);
      case ELSE -> keyword(end, Expect.STATEMENT_BLOCK);
      case SUB -> {
        if (scanner.startsName(next)
            && scanner.lastKind() != DECLARATOR
            && !headers.followsSubPrefix()) {
          startDeclaration(expect);
        }
        yield headers.sub(end);
      }
      case USE -> {
        startDeclaration(expect);
        yield headers.use(end);
      }
      case PACKAGE -> {
        startDeclaration(expect);
        yield headers.packageHeader(end);
      }
      case END -> {
        scanner.skipData();
        yield expect;
      }
      case CONTEXTUAL -> {
        Expect after = contextual(expect, end, next);
        yield after != null ? after : unknown(expect, end, next);
      }
      case BEFORE_BLOCK ->
          scanner.at(next) == '{' ? beforeBlock(expect, end) : unknown(expect, end, next);
    };
  }

  private Expect take(TokenKind kind, int end, Expect after) {
    scanner.take(kind, end);
    return after;
  }

  private String unqualified(int end) {
    int start = scanner.position;
    return Names.of(scanner.text, scanner.has(start, "CORE::") ? start + 6 : start, end);
  }

  /** Whether an unqualified word is a string, given where the token after it starts. */
  private boolean isQuoted(int next) {
    char c = scanner.at(next);
    return (c == '=' && scanner.at(next + 1) == '>')
        || (c == '}' && scanner.lastKind() == OPEN_KEY);
  }

  private boolean isLabel(WordClass wordClass, int end, int colon) {
    return scanner.at(colon + 1) != ':'
        && scanner.endOfWord(scanner.position) == end
        && wordClass != WordClass.QUOTE
        && wordClass != WordClass.SUB
        && !(headers.hasClasses() && unqualified(end).equals("method"));
  }

  private Expect keyword(int end, Expect after) {
    brackets.sawStatement();
    return take(KEYWORD, end, after);
  }

  /** No expression can hold a declaration, so one that finds itself in one ends it. */
  private void startDeclaration(Expect expect) {
    if (expect != Expect.STATEMENT
        && scanner.lastKind() != MISSING_SEMICOLON
        && scanner.last() >= 0) {
      brackets.endStatement();
      headers.endStatement();
      scanner.insert(MISSING_SEMICOLON);
    }
    brackets.beforeDeclaration();
    brackets.sawStatement();
  }

  private Expect declarator(int end) {
    scanner.take(DECLARATOR, end);
    int type = scanner.endOfSpaces(end);
    if (Chars.isWordStart(scanner.at(type))
        && Chars.isOneOf(scanner.at(scanner.endOfSpaces(scanner.endOfName(type))), "$@%(")) {
      headers.name();
    }
    return Expect.TERM;
  }

  private Expect beforeBlock(Expect expect, int end) {
    boolean special = Chars.isUpper(scanner.at(scanner.position));
    int word = scanner.take(WORD, end);
    if (special && expect == Expect.STATEMENT) {
      brackets.sawStatement();
      if (tokens.is(word, "BEGIN") || tokens.is(word, "AUTOLOAD") || tokens.is(word, "DESTROY")) {
        scanner.declarations.add(word);
      }
    }
    return Expect.STATEMENT_BLOCK;
  }

  /** Takes a word as a keyword if it stands where that keyword would; otherwise returns null. */
  private @Nullable Expect contextual(Expect expect, int end, int next) {
    boolean statement = expect == Expect.STATEMENT;
    char following = scanner.at(next);
    return switch (unqualified(end)) {
      case "isa" -> expect == Expect.OPERATOR ? take(INFIX, end, Expect.TERM) : null;
      case "when" ->
          expect == Expect.OPERATOR || followsLoopControl() ? keyword(end, Expect.TERM) : null;
      case "continue" -> following == '{' ? keyword(end, Expect.STATEMENT_BLOCK) : null;
      case "state" ->
          Chars.isOneOf(following, "$@%") || scanner.has(next, "sub ") || declaresList(next)
              ? declarator(end)
              : null;
      case "field" ->
          statement && headers.hasClasses() && Chars.isOneOf(following, "$@%")
              ? declarator(end)
              : null;
      case "has" ->
          statement && headers.hasClasses() && declaresField(next) ? declarator(end) : null;
      case "async", "multi" ->
          scanner.classOfWordAt(next) == WordClass.SUB || scanner.has(next, "method ")
              ? take(SUB, end, expect)
              : null;
      case "class", "role" -> statement && startsClass(next) ? headers.packageHeader(end) : null;
      case "method" ->
          startsMethod(expect, next) || startsPluginSub(expect, next) ? headers.sub(end) : null;
      case "fun", "func", "classmethod" ->
          startsPluginSub(expect, next)
                  || hasSignatureAndBody(statement ? scanner.endOfName(next) : next)
              ? headers.sub(end)
              : null;
      case "format" -> statement && headers.startsFormat(end) ? format(end) : null;
      default -> null;
    };
  }

  private boolean declaresList(int paren) {
    return scanner.at(paren) == '('
        && scanner.at(paren - 1) == ' '
        && Chars.isOneOf(scanner.at(scanner.endOfSpaces(paren + 1)), "$@%");
  }

  private boolean followsLoopControl() {
    return tokens.is(scanner.last(), "next") || tokens.is(scanner.last(), "last");
  }

  /** Object::Pad's {@code has $x;}, and not Moose's {@code has $name => ...}. */
  private boolean declaresField(int variable) {
    int after = scanner.nextVisible(scanner.endOfWord(variable + 1));
    return Chars.isOneOf(scanner.at(variable), "$@%")
        && Chars.isOneOf(scanner.at(after), ";:={")
        && !scanner.has(after, "=>");
  }

  /** Whether a field has just been declared, so that a brace starts the block that fills it. */
  boolean followsField() {
    if (!headers.hasClasses()) {
      return false;
    }
    int variable = scanner.last();
    while (tokens.kind(variable) == ATTRIBUTE || tokens.kind(variable) == COLON) {
      variable--;
    }
    return tokens.kind(variable - 1) == DECLARATOR
        && (tokens.is(variable - 1, "field") || tokens.is(variable - 1, "has"));
  }

  private boolean startsPluginSub(Expect expect, int next) {
    boolean named = expect == Expect.STATEMENT && Chars.isWordStart(scanner.at(next));
    return headers.hasSubKeywords()
        && (named || scanner.at(next) == '{')
        && Chars.isOneOf(scanner.at(scanner.nextVisible(scanner.endOfName(next))), "({:");
  }

  private boolean startsClass(int name) {
    char after = scanner.at(scanner.nextVisible(scanner.endOfName(name)));
    return Chars.isWordStart(scanner.at(name))
        && !scanner.classOfWordAt(name).isReserved()
        && (Chars.isOneOf(after, "{;:v") || Chars.isDigit(after));
  }

  private boolean startsMethod(Expect expect, int next) {
    boolean named = Chars.isWordStart(scanner.at(next));
    if (named && expect != Expect.STATEMENT && scanner.lastKind() != DECLARATOR) {
      return false;
    }
    int after = scanner.nextVisible(scanner.endOfName(next));
    return hasSignatureAndBody(after)
        || (named && scanner.at(after) == '{')
        || (headers.hasClasses() && Chars.isOneOf(scanner.at(after), named ? "(:;" : "{:"));
  }

  private boolean hasSignatureAndBody(int offset) {
    int open = scanner.nextVisible(offset);
    // A signature is short, and a search without a bound could be made for every word of a file.
    Chars near = new Chars(scanner.text, Math.min(scanner.limit, open + 2000));
    int close = scanner.at(open) == '(' ? near.closingDelimiter(open) : -1;
    return close >= 0 && scanner.at(scanner.nextVisible(close + 1)) == '{';
  }

  private Expect format(int end) {
    keyword(end, Expect.TERM);
    headers.name();
    scanner.position = scanner.endOfSpaces(scanner.position);
    quotes.formatBody();
    return Expect.STATEMENT;
  }

  private Expect unknown(Expect expect, int end, int next) {
    int start = scanner.position;
    if (scanner.at(start) == 'v'
        && Chars.isDigit(scanner.at(start + 1))
        && scanner.endOfDigits(start + 1) == end
        && scanner.at(next) != '(') {
      return take(VERSION_STRING, scanner.endOfDotted(start + 1), Expect.OPERATOR);
    }
    if (brackets.isIn(Role.DEREFERENCE)
        && scanner.lastKind() == OPEN_BLOCK
        && Chars.isOneOf(scanner.at(end), "[{")) {
      return take(VARIABLE, end, Expect.OPERATOR); // ${name[0]}
    }
    if ((expect == Expect.HANDLE && isHandle(end, next))
        || (expect == Expect.COMPARATOR && isComparator(end, next))) {
      return take(INDIRECT_OBJECT, end, Expect.TERM);
    }
    if (isListKeyword(start, end)) {
      return take(WORD, end, Expect.MAPPING);
    }
    if (scanner.at(next) == '{' && headers.takesBlock(start, end)) {
      return take(WORD, end, Expect.STATEMENT_BLOCK);
    }
    return take(WORD, end, tokens.is(scanner.last(), "require") ? Expect.OPERATOR : Expect.EITHER);
  }

  /**
   * Whether a word is {@code any} or {@code all} as a built-in, which reads as {@code grep} does.
   */
  private boolean isListKeyword(int start, int end) {
    return end - start == "any".length()
        ? scanner.at(start) == 'a'
            && Features.makeKeyword(scanner.features.current(), unqualified(end))
        : end - start == "CORE::any".length()
            && (scanner.has(start, "CORE::any") || scanner.has(start, "CORE::all"));
  }

  private boolean isHandle(int end, int next) {
    int start = scanner.position;
    if (scanner.has(start, "STD") && end == start + 6) {
      return !scanner.has(next, "->");
    }
    return scanner.isAllCaps(start, end)
        && !headers.isConstant(start, end)
        && (signs.startsList(end, next) || scanner.has(next, "<<"));
  }

  private boolean isComparator(int end, int next) {
    return scanner.at(next) == '('
        ? next > end || scanner.lastKind() != OPEN_PAREN
        : signs.startsList(end, next);
  }

  /** Takes a minus and the word after it as one token, if they are a file test or a string. */
  @Nullable Expect dashedWord() {
    int start = scanner.position + 1;
    int end = scanner.endOfWord(start);
    int next = scanner.nextVisible(end);
    if (isQuoted(next)) {
      return take(QUOTED_WORD, end, Expect.OPERATOR);
    }
    if (end == start + 1
        && Chars.isOneOf(scanner.at(start), FILE_TESTS)
        && !scanner.has(end, "::")) {
      return take(FILE_TEST, end, Expect.TERM);
    }
    boolean called =
        scanner.at(next) == '('
            || scanner.has(next, "->")
            || scanner.has(end, "::")
            || (scanner.plainlyStartsTerm(next) && !headers.startsDeclaration(next))
            || headers.isConstant(start, end)
            || (!headers.isInUse()
                && (scanner.isAllCaps(start, end) || scanner.classOfWordAt(start).isReserved()));
    return called ? null : take(QUOTED_WORD, end, Expect.OPERATOR);
  }
}
