package dev.perlcustoms.usage;

import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Words;

/** What surrounds an offset. */
public final class Surroundings {

  /** What kind of text a cursor is in. */
  public enum Ground {
    CODE,
    /** A string, heredoc or pattern in which variables are interpolated. */
    TEMPLATE,
    LITERAL,
    /** A comment, POD or the data section. */
    PROSE
  }

  private Surroundings() {}

  public static Ground groundAt(SourceFile file, int offset) {
    Tokens trivia = file.tree().trivia();
    int aside = trivia.indexAt(offset - 1);
    if (aside >= 0 && (offset < trivia.end(aside) || file.text().charAt(offset - 1) != '\n')) {
      return switch (trivia.kind(aside)) {
        case HEREDOC_BODY -> Ground.TEMPLATE;
        case WHITESPACE -> Ground.CODE;
        default -> Ground.PROSE;
      };
    }
    Tokens tokens = file.tree().tokens();
    int token = tokens.indexAt(offset);
    if (token < 0 || tokens.start(token) == offset) {
      return Ground.CODE;
    }
    return switch (tokens.kind(token)) {
      case STRING -> tokens.text(token).matches("(?s)(\"|qq).*") ? Ground.TEMPLATE : Ground.LITERAL;
      case MATCH, SUBSTITUTION, COMMAND -> Ground.TEMPLATE;
      case WORDS, TRANSLITERATION, FORMAT_BODY -> Ground.LITERAL;
      default -> Ground.CODE;
    };
  }

  /** Whether a word stands anywhere but in comments and POD. */
  public static boolean isInCode(SourceFile file, String word) {
    return Words.placesOf(word, file.text()).anyMatch(at -> groundAt(file, at + 1) != Ground.PROSE);
  }

  public static String packageAt(SourceFile file, int offset) {
    return Usages.in(file).packageAt(offset);
  }
}
