package dev.perlcustoms.ide.completion;

import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.WrittenSoFar;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.source.Words;
import dev.perlcustoms.usage.Surroundings;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * The word that is being completed, and what surrounds it.
 *
 * @param word with its sigil and its package, and what follows the cursor of it
 */
record Cursor(Codebase codebase, FileAnalysis analysis, Span word, int offset) {
  static Cursor at(Codebase codebase, Path file, int offset) {
    FileAnalysis analysis = codebase.analyze(file);
    String text = analysis.file().text();
    int start = offset;
    while (start > 0
        && (Words.isPart(text.charAt(start - 1)) || text.startsWith("::", start - 2))) {
      start -= text.charAt(start - 1) == ':' ? 2 : 1;
    }
    if (text.startsWith("$#", start - 2)) {
      start -= 2;
    } else if (start > 0
        && "$@%&".indexOf(text.charAt(start - 1)) >= 0
        && !isOperator(analysis.file(), start - 1)) {
      start--;
    }
    int end = offset;
    while (end < text.length() && Words.isPart(text.charAt(end))) {
      end++;
    }
    return new Cursor(codebase, analysis, analysis.file().span(start, end), offset);
  }

  private static boolean isOperator(SourceFile file, int offset) {
    Tokens tokens = file.tree().tokens();
    return tokens.kind(tokens.indexAt(offset)) == TokenKind.INFIX;
  }

  SourceFile file() {
    return word.file();
  }

  Tokens tokens() {
    return file().tree().tokens();
  }

  String packageName() {
    return Surroundings.packageAt(file(), word.start());
  }

  /** As written, so also {@code $#} or {@code &}; empty for a plain word. */
  String sigil() {
    return word.text().startsWith("$#")
        ? "$#"
        : word.text().matches("(?s)[$@%&].*") ? word.text().substring(0, 1) : "";
  }

  boolean isVariable() {
    return !sigil().isEmpty() && !sigil().equals("&");
  }

  /** What stands between the sigil and the cursor. */
  String typed() {
    return file().span(word.start() + sigil().length(), offset).text();
  }

  /** The index of the token before the word; -1 if there is none. */
  int previous() {
    return WrittenSoFar.lastBefore(tokens(), word.start());
  }

  boolean follows(TokenKind kind) {
    return tokens().kind(previous()) == kind;
  }

  /** The index of the innermost open bracket around the word; -1 if there is none. */
  int bracket() {
    return WrittenSoFar.bracketAround(tokens(), previous() + 1);
  }

  Completion.Choices choose(Ranking.Place place, Stream<Completion> offers) {
    return Ranking.of(word, offset, place, offers);
  }
}
