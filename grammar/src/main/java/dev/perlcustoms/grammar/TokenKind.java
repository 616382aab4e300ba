package dev.perlcustoms.grammar;

/** What a token is, as far as its context tells the lexer. */
public enum TokenKind {
  /** A sigil and a name: {@code $x}, {@code @{x}}, {@code $#x}, {@code &f}, {@code *g}. */
  VARIABLE,
  /** A variable that a signature declares, or just a sigil there. */
  PARAMETER,
  /** The sigil of a dereference, before a scalar or a brace. */
  CAST,
  /** {@code @*} and its like, after an arrow. */
  POSTFIX_CAST,
  /** The sigil of {@code ->@[...]} and its like. */
  POSTFIX_SLICE,
  NUMBER,
  VERSION_STRING,
  /** Single or double quotes, {@code q} or {@code qq}. */
  STRING,
  /** {@code qw}. */
  WORDS,
  /** The {@code <<END} that stands for a heredoc; the body is trivia. */
  HEREDOC,
  /** {@code m}, {@code qr} or slashes. */
  MATCH,
  SUBSTITUTION,
  TRANSLITERATION,
  /** Backticks or {@code qx}. */
  COMMAND,
  /** {@code <$fh>} or {@code <*.c>}. */
  ANGLES,
  /** A sub, a built-in or a bare word. */
  WORD,
  /** A word that perl takes as a string. */
  QUOTED_WORD,
  /** The word or scalar that {@code print} or {@code sort} takes before its list. */
  INDIRECT_OBJECT,
  /** The word after an arrow. */
  METHOD,
  /** The word after {@code sub}, {@code package}, {@code use}, {@code format} and their like. */
  NAME,
  /** The version in a {@code use} or {@code package} statement. */
  MODULE_VERSION,
  LABEL,
  /** A word that shapes a statement, such as {@code if}, {@code use} or {@code package}. */
  KEYWORD,
  /** {@code my}, {@code our}, {@code state} or {@code field}. */
  DECLARATOR,
  /** {@code sub}, {@code method}, or the {@code async} before one. */
  SUB,
  FILE_TEST,
  /** With its parentheses. */
  PROTOTYPE,
  /** With its argument, without its colon. */
  ATTRIBUTE,
  /** From a format's equals sign to its closing dot. */
  FORMAT_BODY,
  PREFIX,
  POSTFIX,
  INFIX,
  ASSIGNMENT,
  /** Also {@code =>}. */
  COMMA,
  /** A comma between the parameters of a signature. */
  SEPARATOR,
  ARROW,
  QUESTION,
  COLON,
  SEMICOLON,
  /** Empty: where a half-typed statement has to end. */
  MISSING_SEMICOLON,
  /** Text that can be no token, such as a bracket that closes nothing. */
  ERROR,

  OPEN_PAREN,
  OPEN_SIGNATURE,
  OPEN_ARRAY,
  OPEN_INDEX,
  OPEN_BLOCK,
  OPEN_HASH,
  OPEN_KEY,
  /** The brace after a {@link #CAST}, if it holds just an expression. */
  OPEN_DEREFERENCE,
  CLOSE_PAREN,
  CLOSE_BRACKET,
  CLOSE_BRACE,
  /** Empty: the partner of a bracket that was never closed. */
  MISSING_CLOSE,

  /** Also a byte order mark. */
  WHITESPACE,
  COMMENT,
  POD,
  /** With its terminator. */
  HEREDOC_BODY,
  /** {@code __END__} or {@code __DATA__}, and what follows that is not POD. */
  DATA;

  public boolean isOpening() {
    return compareTo(OPEN_PAREN) >= 0 && compareTo(OPEN_DEREFERENCE) <= 0;
  }

  public boolean isClosing() {
    return compareTo(CLOSE_PAREN) >= 0 && compareTo(MISSING_CLOSE) <= 0;
  }

  boolean startsTerm() {
    return switch (this) {
      case VARIABLE,
          CAST,
          NUMBER,
          VERSION_STRING,
          STRING,
          WORDS,
          HEREDOC,
          MATCH,
          SUBSTITUTION,
          TRANSLITERATION,
          COMMAND,
          ANGLES,
          WORD,
          QUOTED_WORD,
          DECLARATOR,
          SUB,
          FILE_TEST,
          PREFIX,
          OPEN_PAREN,
          OPEN_ARRAY,
          OPEN_HASH ->
          true;
      default -> false;
    };
  }
}
