package dev.perlcustoms.ide.completion;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.Builtins;
import dev.perlcustoms.ide.completion.Completion.Choices;
import dev.perlcustoms.source.Span;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Puts offers in order. Editors select the first, and Enter or Tab takes it, so the first must
 * never change a word that is complete, and never add a {@code use}. Where that is in doubt, the
 * word as it was typed comes first.
 */
final class Ranking {
  private static final int MOST_ITEMS = 300;

  /** The rest of a name whose start is a whole word: a further word, or a plural's ending. */
  private static final Pattern NEXT_WORD =
      Pattern.compile("(?<=[^_:])[_:].*|(?<=[a-z])[A-Z].*|e?s");

  /** What may stand at a place. */
  enum Place {
    /** Only a name that exists, such as a variable under strict. */
    KNOWN_NAME,
    /** A known name, or now and then a sub that is yet to be written. */
    CALL,
    /** Any word, such as a hash key. */
    ANY_WORD
  }

  private enum Match {
    EXACT,
    PREFIX,
    PREFIX_IN_OTHER_CASE,
    INNER_WORD,
    NONE
  }

  private record Matched(Completion item, Match match) {}

  private Ranking() {}

  /** Among offers that match equally well, the earlier stays first. */
  static Choices of(Span word, int offset, Place place, Stream<Completion> offers) {
    String typed = word.file().span(word.start(), offset).text();
    Set<List<Object>> seen = new HashSet<>();
    List<Completion> ranked =
        offers
            .map(item -> new Matched(item, match(item.spelling(), typed)))
            .filter(it -> it.match() != Match.NONE)
            .filter(
                it ->
                    seen.add(
                        List.of(
                            it.item().text(),
                            it.item().addImport() == null ? "" : it.item().origin())))
            .sorted(
                Comparator.comparing((Matched it) -> it.match() != Match.EXACT)
                    .thenComparing(it -> it.match() == Match.INNER_WORD)
                    .thenComparing(it -> it.item().addImport() != null)
                    .thenComparing(Matched::match))
            .limit(MOST_ITEMS)
            .map(Matched::item)
            .toList();
    ImmutableList.Builder<Completion> items = ImmutableList.builder();
    if (!ranked.isEmpty() && !maySelect(ranked.get(0), typed, place)) {
      items.add(
          Completion.of(
              typed.isEmpty() ? "…" : word.text(), Completion.Kind.WORD, "as typed", word.text()));
    }
    // An editor narrows a whole list by itself, and need not wait for us at each key.
    boolean whole =
        place == Place.KNOWN_NAME
            && SymbolName.of(typed).identifier().length() >= NewImports.FEWEST_LETTERS
            && ranked.size() < MOST_ITEMS
            && ranked.stream()
                .allMatch(item -> item.addImport() == null && item.spelling().startsWith(typed));
    return new Choices(word, items.addAll(ranked).build(), /* partial= */ !whole);
  }

  /** A cheap test, for offers that take work to make. */
  static boolean matches(String spelling, String typed) {
    return match(spelling, typed) != Match.NONE;
  }

  private static boolean maySelect(Completion best, String typed, Place place) {
    String spelling = best.spelling();
    if (best.addImport() != null || !spelling.startsWith(typed)) {
      return false;
    }
    if (spelling.equals(typed) || SymbolName.of(typed).identifier().isEmpty()) {
      return true;
    }
    return switch (place) {
      case KNOWN_NAME -> true;
      // Beside parse_line or items, a sub parse or item may well be meant.
      case CALL ->
          !NEXT_WORD
                  .matcher(spelling)
                  .region(typed.length(), spelling.length())
                  .useTransparentBounds(true)
                  .matches()
              && !Builtins.contains(typed);
      case ANY_WORD -> false;
    };
  }

  private static Match match(String spelling, String typed) {
    if (spelling.startsWith(typed)) {
      return spelling.length() == typed.length() ? Match.EXACT : Match.PREFIX;
    }
    if (spelling.regionMatches(/* ignoreCase= */ true, 0, typed, 0, typed.length())) {
      return Match.PREFIX_IN_OTHER_CASE;
    }
    String letters = SymbolName.of(typed).identifier();
    for (int at = 1; letters.length() > 1 && at < spelling.length(); at++) {
      char before = spelling.charAt(at - 1);
      if ((before == '_' || before == ':')
          && spelling.regionMatches(/* ignoreCase= */ true, at, letters, 0, letters.length())) {
        return Match.INNER_WORD;
      }
    }
    return Match.NONE;
  }
}
