package dev.perlcustoms.ide.completion;

import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.source.Words;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Where a cursor stands in a list that is being typed. Read from the text, since such a list seldom
 * parses.
 *
 * @param word the one under the cursor, with its sigil, colon or minus but not its {@code !}
 * @param bracket the offset of the innermost open brace or square bracket; -1 if there is none
 * @param others the other words of the list, or of that bracket
 */
record ListCursor(Span word, Quoting quoting, int bracket, ImmutableSet<String> others) {
  private static final Pattern WORD = Pattern.compile("(?U)[-:$@%*+]?\\w[\\w:]*");
  private static final String OPENERS = "([{<";
  private static final String CLOSERS = ")]}>";

  /** What encloses the cursor. */
  enum Quoting {
    BARE,
    STRING,
    WORDS
  }

  /**
   * Reads a list from its start up to the cursor.
   *
   * @return empty if the statement has ended by then, or the cursor is in a comment
   */
  static Optional<ListCursor> at(Span list, int offset) {
    String text = list.file().text();
    Deque<Integer> brackets = new ArrayDeque<>();
    Quoting quoting = Quoting.BARE;
    char closer = 0;
    for (int at = list.start(); at < offset; at++) {
      char c = text.charAt(at);
      if (quoting != Quoting.BARE) {
        quoting = c == closer ? Quoting.BARE : quoting;
      } else if (c == '\'' || c == '"') {
        quoting = Quoting.STRING;
        closer = c;
      } else if (delimiterOfWords(text, at) < offset) {
        at = delimiterOfWords(text, at);
        int paired = OPENERS.indexOf(text.charAt(at));
        quoting = Quoting.WORDS;
        closer = paired < 0 ? text.charAt(at) : CLOSERS.charAt(paired);
      } else if (c == '{' || c == '[') {
        brackets.push(at);
      } else if (c == '}' || c == ']') {
        brackets.poll();
      } else if (c == '#') {
        at = text.indexOf('\n', at);
        if (at < 0 || at >= offset) {
          return Optional.empty();
        }
      } else if (c == ';' && brackets.isEmpty()) {
        return Optional.empty();
      }
    }
    Span word = wordAt(list, offset);
    int bracket = brackets.isEmpty() ? -1 : brackets.element();
    return Optional.of(new ListCursor(word, quoting, bracket, wordsBeside(list, bracket, word)));
  }

  /** If {@code qw} starts here, the offset of its delimiter; otherwise past any offset. */
  private static int delimiterOfWords(String text, int at) {
    if (!text.startsWith("qw", at) || (at > 0 && Words.isPart(text.charAt(at - 1)))) {
      return Integer.MAX_VALUE;
    }
    int next = at + 2;
    while (next < text.length() && Character.isWhitespace(text.charAt(next))) {
      next++;
    }
    return next < text.length() && !Words.isPart(text.charAt(next)) ? next : Integer.MAX_VALUE;
  }

  private static Span wordAt(Span list, int offset) {
    String text = list.file().text();
    int start = offset;
    while (start > list.start() && isPartOfName(text.charAt(start - 1))) {
      start--;
    }
    if (start > list.start() && "-$@%*+".indexOf(text.charAt(start - 1)) >= 0) {
      start--;
    }
    int end = offset;
    while (end < text.length() && Words.isPart(text.charAt(end))) {
      end++;
    }
    return list.file().span(start, end);
  }

  private static boolean isPartOfName(char c) {
    return c == ':' || Words.isPart(c);
  }

  private static ImmutableSet<String> wordsBeside(Span list, int bracket, Span word) {
    String text = list.file().text();
    int start = Math.max(list.start(), bracket);
    int end = Math.max(list.end(), word.end());
    // A list that is not closed yet may seem to run on through the statements below.
    for (int at = word.end(); at < end; at++) {
      if (text.charAt(at) == ';' || (bracket >= 0 && "]}".indexOf(text.charAt(at)) >= 0)) {
        end = at;
      }
    }
    return WORD.matcher(text)
        .region(start, end)
        .results()
        .filter(match -> match.start() != word.start())
        .map(MatchResult::group)
        .collect(ImmutableSet.toImmutableSet());
  }

  boolean inHash() {
    return bracket >= 0 && word.file().text().charAt(bracket) == '{';
  }

  /** The last character before the word that is neither blank nor its opening quote. */
  char before() {
    String text = word.file().text();
    int at = word.start() - (quoting == Quoting.STRING ? 2 : 1);
    while (at > 0 && Character.isWhitespace(text.charAt(at))) {
      at--;
    }
    return text.charAt(Math.max(0, at));
  }

  /** A string as it has to be written here. */
  String spell(String item) {
    return quoting == Quoting.BARE && !item.matches("-\\w+") ? "'" + item + "'" : item;
  }
}
