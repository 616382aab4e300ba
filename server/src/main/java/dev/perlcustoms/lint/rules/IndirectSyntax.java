package dev.perlcustoms.lint.rules;

import dev.perlcustoms.grammar.Builtins;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.usage.Usage;

/**
 * Where {@code name} is no sub, perl reads {@code name Class ...} and {@code name $object ...} as
 * method calls. The parser cannot know that, so it gives them as calls.
 */
record IndirectSyntax(CheckedFile file) {
  /** Whether this is either word of {@code autoflush STDOUT 1}, given that it is no sub itself. */
  boolean joinsWords(Usage word) {
    int token = tokens().indexAt(word.start());
    return !isTryBlock(token)
        && (isUnknownWord(token - 1, word.owner())
            || (word.kind() == Usage.Kind.LIST_CALL && isUnknownWord(token + 1, word.owner())));
  }

  /**
   * Whether this is like {@code flush $out} or {@code flush {$out}}, which only the name tells from
   * {@code croak $why}.
   */
  boolean precedesObject(Usage word) {
    int next = tokens().indexAt(word.start()) + 1;
    return word.kind() == Usage.Kind.LIST_CALL
        && !isTryBlock(next - 1)
        && switch (tokens().kind(next)) {
          case VARIABLE, CAST -> tokens().text(next).startsWith("$");
          case OPEN_BLOCK, OPEN_HASH -> true;
          default -> false;
        };
  }

  /** Perl does read {@code try {...} catch {...}} as method calls, but nobody means that. */
  private boolean isTryBlock(int token) {
    int after = tokens().partner(token + 1) + 1;
    return tokens().is(token, "try")
        && after > 0
        && (tokens().is(after, "catch") || tokens().is(after, "finally"));
  }

  private boolean isUnknownWord(int token, String packageName) {
    if (tokens().kind(token) != TokenKind.WORD) {
      return false;
    }
    String word = tokens().text(token);
    return !Builtins.contains(word) && file.symbols().symbol(packageName, word).isEmpty();
  }

  private Tokens tokens() {
    return file.source().tree().tokens();
  }
}
