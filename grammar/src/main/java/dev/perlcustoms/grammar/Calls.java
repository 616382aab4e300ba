package dev.perlcustoms.grammar;

import static dev.perlcustoms.grammar.PerlParser.*;

import java.util.Set;

/** Decides how a word takes its arguments, from the word and the tokens after it. */
final class Calls {
  /** The methods that are commonly written before their class. */
  private static final Set<String> WRITTEN_FIRST = Set.of("new", "import", "unimport", "bootstrap");

  private final Tokens tokens;
  private final int limit;

  public Calls(Tokens tokens, int limit) {
    this.tokens = tokens;
    this.limit = limit;
  }

  boolean startsTerm(int index) {
    return index < limit && tokens.kind(index).startsTerm();
  }

  /** The terminal for a word or a file test in an expression. */
  int typeOf(int word) {
    int next = word + 1;
    TokenKind following = next < limit ? tokens.kind(next) : TokenKind.WHITESPACE;
    if (following != TokenKind.OPEN_BLOCK
        && following != TokenKind.INDIRECT_OBJECT
        && !following.startsTerm()) {
      return BARE_WORD;
    }
    WordClass wordClass =
        tokens.kind(word) == TokenKind.FILE_TEST ? WordClass.UNARY : classOf(word);
    if (following == TokenKind.OPEN_BLOCK || following == TokenKind.INDIRECT_OBJECT) {
      return wordClass != WordClass.DO && startsTerm(tokens.after(next))
          ? LIST_OPERATOR
          : BARE_WORD;
    }
    if (following == TokenKind.OPEN_PAREN && wordClass != WordClass.RETURN) {
      return FUNCTION;
    }
    return switch (wordClass) {
      case NULLARY -> BARE_WORD;
      case UNARY, OFTEN_BARE, DO, REQUIRE -> UNARY_OPERATOR;
      case JUMP -> JUMP;
      case UNKNOWN -> unknown(word);
      default -> LIST_OPERATOR;
    };
  }

  /** Whether a cast starts the handle of {@code print $$fh ...}. */
  boolean isHandle(int cast) {
    int word = tokens.kind(cast - 1) == TokenKind.OPEN_PAREN ? cast - 2 : cast - 1;
    if (tokens.kind(word) != TokenKind.WORD
        || !tokens.is(cast, "$")
        || classOf(word) != WordClass.PRINT) {
      return false;
    }
    int next = tokens.after(cast + 1);
    return tokens.kind(cast + 1) != TokenKind.CAST
        && startsTerm(next)
        && tokens.kind(next) != TokenKind.OPEN_PAREN;
  }

  private int unknown(int word) {
    if (isMethodBeforeClass(word)) {
      boolean list = startsTerm(word + 2) && tokens.kind(word + 2) != TokenKind.OPEN_PAREN;
      return list ? METHOD_BEFORE_LIST : METHOD_FIRST;
    }
    return tokens.is(word, "await") ? UNARY_OPERATOR : LIST_OPERATOR;
  }

  private WordClass classOf(int word) {
    return WordClass.of(tokens.source(), tokens.start(word), tokens.end(word));
  }

  /** Perl decides {@code new Foo} by which subs and packages exist; we go by how they look. */
  private boolean isMethodBeforeClass(int word) {
    int invocant = word + 1;
    TokenKind after = tokens.kind(invocant + 1);
    if (tokens.kind(invocant) == TokenKind.VARIABLE) {
      return tokens.is(word, "new")
          && tokens.firstChar(invocant) == '$'
          && (after == TokenKind.SEMICOLON || after.startsTerm());
    }
    if (tokens.kind(invocant) != TokenKind.WORD
        || after == TokenKind.ARROW
        || classOf(invocant).isReserved()) {
      return false;
    }
    String name = tokens.name(invocant);
    int last = name.lastIndexOf(':') + 1;
    boolean classLike =
        last > 0
            && last + 1 < name.length()
            && Chars.isUpper(name.charAt(last))
            && Chars.isLower(name.charAt(last + 1));
    return WRITTEN_FIRST.contains(tokens.name(word)) || (classLike && tokens.is(word, "throw"));
  }
}
