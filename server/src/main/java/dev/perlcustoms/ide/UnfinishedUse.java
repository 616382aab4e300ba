package dev.perlcustoms.ide;

import dev.perlcustoms.edit.Layout;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Surroundings;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Finds the {@code use} that is being typed: one with no semicolon on its line, or an open list.
 */
public final class UnfinishedUse {
  /** Also what is too short for the parser to know as a {@code use}. */
  private static final Pattern LINE = Pattern.compile("\\s*(us?|n|(use|no)\\b[^;=]*)");

  private UnfinishedUse() {}

  /** All that perl would take for a part of it, which may include the statement below. */
  public static Optional<Span> at(SourceFile file, int caret) {
    for (Stmt.Use use : file.tree().uses()) {
      boolean hasSemicolon = file.text().charAt(use.end() - 1) == ';';
      boolean inside =
          caret < use.end() || (!hasSemicolon && file.span(use.end(), caret).text().isBlank());
      if (use.start() <= caret && inside) {
        return use.broken() || !hasSemicolon || borrowsItsSemicolon(file, use, caret)
            ? Optional.of(file.span(use.start(), Math.max(use.end(), caret)))
            : Optional.empty();
      }
    }
    Layout layout = new Layout(file);
    Span line = file.span(layout.lineStart(caret), layout.lineEnd(caret));
    return LINE.matcher(line.text()).matches()
            && Surroundings.groundAt(file, caret) == Surroundings.Ground.CODE
        ? Optional.of(line)
        : Optional.empty();
  }

  /** Whether the statement runs on below the caret's line, other than within a closed list. */
  private static boolean borrowsItsSemicolon(SourceFile file, Stmt.Use use, int caret) {
    int lineEnd = new Layout(file).lineEnd(caret);
    Tokens tokens = file.tree().tokens();
    int token = tokens.indexAt(use.start());
    while (token < tokens.size() && tokens.start(token) < lineEnd) {
      int last = tokens.kind(token).isOpening() ? tokens.partner(token) : token;
      if (tokens.end(last) > lineEnd || tokens.end(last) == use.end()) {
        return tokens.kind(last) != TokenKind.SEMICOLON
            && tokens.kind(last + 1) != TokenKind.SEMICOLON;
      }
      token = last + 1;
    }
    return true;
  }
}
