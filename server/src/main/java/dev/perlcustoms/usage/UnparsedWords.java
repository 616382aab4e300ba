package dev.perlcustoms.usage;

import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Name;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.usage.Usage.Kind;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds names where there is no tree to walk, or it is not worth making. */
final class UnparsedWords {
  private static final Pattern WORD =
      Pattern.compile("(?:(?<sigil>\\$#|[$@%*])\\{?)?(?<name>[\\p{L}_][\\p{L}\\w]*+(?:::\\w++)*+)");

  private final UsageCollector found;
  private final LexicalScope scope;
  private final String text;
  private final Tokens tokens;

  UnparsedWords(UsageCollector found, LexicalScope scope) {
    this.found = found;
    this.scope = scope;
    text = found.tree.text();
    tokens = found.tree.tokens();
  }

  /** Goes by the text, since a statement that is broken may have been lexed wrongly too. */
  void inBroken(Stmt.Broken broken) {
    int start = broken.start();
    for (Block part : broken.parts()) {
      inText(start, part.start());
      start = part.end();
    }
    inText(start, broken.end());
    Tokens trivia = found.tree.trivia();
    int body = trivia.indexBefore(broken.end()) + 1;
    if (trivia.kind(body) == TokenKind.HEREDOC_BODY
        && text.substring(start, broken.end()).contains("<<")) {
      inText(trivia.start(body), trivia.end(body));
    }
  }

  private void inText(int start, int end) {
    Matcher word = WORD.matcher(text).region(start, end);
    while (word.find()) {
      found.add(
          Kind.POSSIBLE,
          sigil(word),
          new Name(word.group("name"), word.start("name"), word.end()),
          scope);
    }
  }

  private char sigil(Matcher word) {
    String written = word.group("sigil");
    if (written == null) {
      return '&';
    }
    if (written.equals("$#") || text.startsWith("[", word.end())) {
      return '@';
    }
    return text.startsWith("{", word.end()) && !written.equals("*") ? '%' : written.charAt(0);
  }

  /** {@code -name} negates a call if there is such a sub, unless it is a key. */
  void inDashedWord(Expr.Text word) {
    int token = tokens.indexAt(word.start());
    if (tokens.kind(token) == TokenKind.QUOTED_WORD
        && !tokens.is(token + 1, "=>")
        && tokens.kind(token - 1) != TokenKind.OPEN_KEY) {
      found.add(
          Kind.POSSIBLE,
          '&',
          new Name(word.value().substring(1), word.start() + 1, word.end()),
          scope);
    }
  }

  /** Returns false if the table is within a string, and so has none of the file's tokens. */
  boolean inTable(Expr.Table table) {
    int open = tokens.indexAt(table.start());
    if (tokens.kind(open) != TokenKind.OPEN_ARRAY) {
      return false;
    }
    for (int token = open; token < tokens.partner(open); token++) {
      if (tokens.kind(token) == TokenKind.WORD) {
        Name name =
            new Name(tokens.text(token).replace("'", "::"), tokens.start(token), tokens.end(token));
        found.add(Kind.BARE_WORD, '&', name, scope);
      }
    }
    return true;
  }
}
