package dev.perlcustoms.ide.completion;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The words that a file's code already has. What was written near the cursor is likely again. */
final class FileWords {
  private static final CharMatcher QUOTES = CharMatcher.anyOf("'\"");

  private FileWords() {}

  /** The tokens of these kinds, each once, the nearest first; not the one being typed. */
  static ImmutableSet<String> near(Cursor cursor, Set<TokenKind> kinds) {
    Tokens tokens = cursor.tokens();
    ImmutableSet.Builder<String> words = ImmutableSet.builder();
    int here = cursor.previous() + 1;
    for (int distance = 1; distance <= Math.max(here, tokens.size() - here); distance++) {
      for (int token : new int[] {here - distance, here + distance}) {
        if (kinds.contains(tokens.kind(token)) && !cursor.word().touches(tokens.start(token))) {
          String word =
              tokens.kind(token) == TokenKind.STRING
                  ? QUOTES.trimFrom(tokens.text(token))
                  : tokens.text(token);
          if (Ranking.matches(word, cursor.typed()) && ModuleName.isValid(word)) {
            words.add(word);
          }
        }
      }
    }
    return words.build();
  }

  /** Orders offers so that those among {@code words} come first, as they do there. */
  static Comparator<Completion> first(ImmutableSet<String> words) {
    Map<String, Integer> places = new HashMap<>();
    words.forEach(word -> places.put(word, places.size()));
    return Comparator.comparingInt(item -> places.getOrDefault(item.label(), places.size()));
  }
}
