package dev.perlcustoms.grammar;

import static dev.perlcustoms.grammar.PerlParser.*;

import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CommonTokenFactory;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenFactory;
import org.antlr.v4.runtime.TokenSource;
import org.jspecify.annotations.Nullable;

/**
 * Feeds one statement's tokens to the parser. All looking ahead is done here, where matched
 * brackets make it cheap, so that the grammar can decide everything on one terminal.
 */
final class TokenFeed implements TokenSource {
  /** What is fed, which decides how its first token is read. */
  enum Mode {
    STATEMENT,
    EXPRESSION,
    /** The contents of a table, in which no further one is put off. */
    TABLE,
    /** An expression whose unclosed brackets are closed for it. */
    SALVAGE
  }

  private final Tokens tokens;
  private final Calls calls;
  private final TableFinder tables;
  private final Mode mode;
  private final int first;
  private final int limit;
  private int index;
  private int previousType;
  private boolean nativeTry;

  // In salvage, the opening bracket that was last closed after the limit.
  private int lastClosed;

  TokenFeed(Tokens tokens, int first, int limit, Mode mode) {
    this.tokens = tokens;
    this.first = first;
    this.limit = limit;
    this.mode = mode;
    calls = new Calls(tokens, limit);
    tables = new TableFinder(tokens);
    index = first;
    lastClosed = limit;
  }

  @Override
  public Token nextToken() {
    while (index < limit && isSkipped(index)) {
      index++;
    }
    if (index >= limit) {
      return atLimit();
    }
    int at = index;
    int type = typeOf(at);
    boolean whole =
        type == BLOCK || type == INDIRECT_BLOCK || type == TABLE || type == FOREIGN_SIGNATURE;
    index = whole ? tokens.after(at) : at + 1;
    previousType = type;
    return new Terminal(type, at, index, tokens.start(at), tokens.end(index - 1));
  }

  private boolean isSkipped(int at) {
    return switch (tokens.kind(at)) {
      case COLON -> tokens.kind(at + 1) == TokenKind.ATTRIBUTE;
      case SUB -> HeaderLexer.isSubPrefix(tokens, at);
      // What is left of the broken statement before this one.
      case MISSING_CLOSE -> tokens.partner(at) < first;
      default -> false;
    };
  }

  private Terminal atLimit() {
    int offset = limit > 0 ? tokens.end(limit - 1) : 0;
    while (mode == Mode.SALVAGE && --lastClosed >= first) {
      if (tokens.partner(lastClosed) >= limit) {
        return new Terminal(CLOSE, limit, limit, offset, offset);
      }
    }
    return new Terminal(Token.EOF, limit, limit, offset, offset);
  }

  private int typeOf(int at) {
    return switch (tokens.kind(at)) {
      case VARIABLE -> followsMethod() ? INVOCANT : VARIABLE;
      case PARAMETER -> PARAMETER;
      case SEPARATOR -> SEPARATOR;
      case CAST -> calls.isHandle(at) ? INDIRECT_CAST : CAST;
      case POSTFIX_CAST -> POSTFIX_CAST;
      case POSTFIX_SLICE -> POSTFIX_SLICE;
      case NUMBER,
          VERSION_STRING,
          STRING,
          HEREDOC,
          MATCH,
          SUBSTITUTION,
          TRANSLITERATION,
          COMMAND,
          ANGLES,
          QUOTED_WORD ->
          LITERAL;
      case WORDS -> WORDS;
      case WORD -> word(at);
      case FILE_TEST -> calls.typeOf(at);
      case INDIRECT_OBJECT -> INDIRECT_OBJECT;
      case METHOD -> METHOD;
      case NAME -> NAME;
      case MODULE_VERSION -> VERSION;
      case KEYWORD -> keyword(at);
      case DECLARATOR -> declarator(at);
      case SUB -> tokens.kind(at + 1) == TokenKind.NAME ? NAMED_SUB : ANONYMOUS_SUB;
      case PROTOTYPE -> PROTOTYPE;
      case ATTRIBUTE -> ATTRIBUTE;
      case FORMAT_BODY -> FORMAT_BODY;
      case PREFIX -> tokens.is(at, "not") && !calls.startsTerm(at + 1) ? BARE_WORD : PREFIX;
      case POSTFIX -> POSTFIX;
      case INFIX -> INFIX;
      case ASSIGNMENT -> ASSIGNMENT;
      case COMMA -> calls.startsTerm(at + 1) ? COMMA : LAST_COMMA;
      case ARROW -> ARROW;
      case QUESTION -> QUESTION;
      case COLON -> COLON;
      case SEMICOLON -> SEMICOLON;
      case OPEN_PAREN -> OPEN_PAREN;
      case OPEN_SIGNATURE -> ForeignSignatures.startsAt(tokens, at) ? FOREIGN_SIGNATURE : SIGNATURE;
      case OPEN_ARRAY -> mode != Mode.TABLE && tables.isTable(at) ? TABLE : OPEN_ARRAY;
      case OPEN_INDEX, OPEN_KEY -> OPEN_SUBSCRIPT;
      case OPEN_HASH -> OPEN_HASH;
      case OPEN_DEREFERENCE -> OPEN_DEREFERENCE;
      case OPEN_BLOCK -> followsCall(at) ? INDIRECT_BLOCK : BLOCK;
      case CLOSE_PAREN, CLOSE_BRACKET, CLOSE_BRACE -> CLOSE;
      case MISSING_CLOSE -> mode == Mode.SALVAGE ? CLOSE : UNEXPECTED;
      default -> UNEXPECTED;
    };
  }

  private boolean followsMethod() {
    return previousType == METHOD_FIRST || previousType == METHOD_BEFORE_LIST;
  }

  private boolean followsCall(int block) {
    return previousType == BARE_WORD
        || previousType == LIST_OPERATOR
        || (previousType == OPEN_PAREN && block > first);
  }

  private boolean startsStatement(int at) {
    return at == first && mode == Mode.STATEMENT;
  }

  private int declarator(int at) {
    if (tokens.kind(at + 1) == TokenKind.SUB) {
      return SUB_SCOPE;
    }
    int next = at + 2;
    while (tokens.kind(next) == TokenKind.ATTRIBUTE || tokens.kind(next) == TokenKind.COLON) {
      next++;
    }
    return startsStatement(at) && tokens.kind(next) == TokenKind.OPEN_BLOCK
        ? FIELD_WITH_BLOCK
        : DECLARATOR;
  }

  private int keyword(int at) {
    boolean starts = startsStatement(at);
    String word = tokens.name(at);
    return switch (word.startsWith("CORE::") ? word.substring(6) : word) {
      case "if", "unless" -> starts ? IF : MODIFIER;
      case "while", "until" -> starts ? WHILE : MODIFIER;
      case "for", "foreach" -> starts ? FOR : MODIFIER;
      case "when" -> MODIFIER;
      case "elsif" -> ELSIF;
      case "else" -> ELSE;
      case "continue" -> starts ? BLOCK_KEYWORD : CONTINUE;
      case "use", "no" -> USE;
      case "format" -> FORMAT;
      default -> PACKAGE;
    };
  }

  private int word(int at) {
    if (followsMethod()) {
      return INVOCANT;
    }
    if (nativeTry
        && previousType == BLOCK
        && (tokens.is(at, "catch") || tokens.is(at, "finally"))) {
      return tokens.is(at, "catch") ? CATCH : FINALLY;
    }
    int type = startsStatement(at) ? compound(at) : UNEXPECTED;
    nativeTry |= type == TRY;
    return type != UNEXPECTED ? type : calls.typeOf(at);
  }

  /** The type of a word that is a keyword only at the start of a statement and before a block. */
  private int compound(int at) {
    int block = tokens.kind(at + 1) == TokenKind.OPEN_PAREN ? tokens.after(at + 1) : at + 1;
    if (tokens.kind(block) != TokenKind.OPEN_BLOCK) {
      return UNEXPECTED;
    }
    return switch (tokens.name(at)) {
      case "BEGIN", "END", "INIT", "CHECK", "UNITCHECK", "AUTOLOAD", "DESTROY" -> SPECIAL_SUB;
      case "given", "when", "ADJUST" -> BLOCK_KEYWORD;
      case "switch", "case" -> block > at + 1 ? BLOCK_KEYWORD : UNEXPECTED;
      case "BUILD" -> block == at + 1 ? BLOCK_KEYWORD : UNEXPECTED;
      case "default", "defer" ->
          tokens.kind(tokens.after(block)) == TokenKind.SEMICOLON ? UNEXPECTED : BLOCK_KEYWORD;
      case "try" -> isNativeTry(tokens.after(block)) ? TRY : UNEXPECTED;
      default -> UNEXPECTED;
    };
  }

  /** Try::Tiny's form has no variable, and needs a semicolon before the next statement. */
  private boolean isNativeTry(int afterBody) {
    int at = afterBody;
    while (tokens.is(at, "catch") || tokens.is(at, "finally")) {
      if (tokens.kind(at + 1) != TokenKind.OPEN_BLOCK) {
        return tokens.kind(tokens.after(at + 1)) == TokenKind.OPEN_BLOCK;
      }
      at = tokens.after(at + 1);
    }
    if (at == afterBody || at >= limit) {
      return false;
    }
    if (tokens.kind(at) == TokenKind.KEYWORD) {
      return startsCompound(at);
    }
    return tokens.kind(at).startsTerm() && tokens.kind(at + 1) != TokenKind.OPEN_BLOCK;
  }

  /** Whether a keyword has a block before its statement ends, and so is no modifier. */
  private boolean startsCompound(int keyword) {
    int at = keyword + 1;
    while (tokens.kind(at) == TokenKind.DECLARATOR || tokens.kind(at) == TokenKind.VARIABLE) {
      at++;
    }
    return tokens.kind(at) == TokenKind.NAME
        || (tokens.kind(at) == TokenKind.OPEN_PAREN
            && tokens.kind(tokens.after(at)) == TokenKind.OPEN_BLOCK);
  }

  @Override
  public int getLine() {
    return 0;
  }

  @Override
  public int getCharPositionInLine() {
    return -1;
  }

  @Override
  public @Nullable CharStream getInputStream() {
    return null;
  }

  @Override
  public String getSourceName() {
    return "Perl";
  }

  @Override
  public void setTokenFactory(TokenFactory<?> factory) {
    throw new UnsupportedOperationException("terminals are made from the lexer's tokens");
  }

  @Override
  public TokenFactory<?> getTokenFactory() {
    return CommonTokenFactory.DEFAULT;
  }
}
