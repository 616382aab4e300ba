package dev.perlcustoms.grammar;

import java.util.regex.Pattern;

/** Finds how far a variable in a string or a pattern reaches, subscripts and all. */
final class InterpolatedVariables {
  private static final Pattern QUANTIFIER =
      Pattern.compile("\\{ *+(?:\\d++ *+(?:, *+\\d*+)?|, *+\\d++) *+}");

  /** In a pattern, what perl would sooner take for an index than for a character class. */
  private static final Pattern INDEX =
      Pattern.compile("\\[(?:-?\\d{1,2}|\\$#?\\w++(?: ?[-+] ?\\$?\\w++)?)]");

  private final Chars chars;
  private final char delimiter;
  private final boolean pattern;

  // Once a bracket is seen not to close, no more are searched: each search reads to the end.
  private boolean unclosed;

  InterpolatedVariables(Chars chars, char delimiter, boolean pattern) {
    this.chars = chars;
    this.delimiter = delimiter;
    this.pattern = pattern;
  }

  /** The end of what the sigil at {@code start} begins, or {@code start} if it is just text. */
  int endOf(int start) {
    boolean array = chars.at(start) == '@';
    boolean lastIndex = isLastIndex(start);
    int name = lastIndex ? start + 2 : start + 1;
    if (!chars.startsReference(name) && (array || isText(chars.at(name)))) {
      return start;
    }
    int sigils = name;
    while (chars.at(name) == '$' && chars.endOfVariableName(name) == name) {
      name++;
    }
    if (array && chars.at(name) == '$') {
      return start;
    }
    int end = chars.endOfVariableName(name);
    if (end > name && chars.at(name) == '{' && name == sigils) {
      return end; // Braces around a name keep what follows out of it.
    }
    if (end == name) {
      end = chars.at(name) == '{' ? endOfBrackets(name) : -1;
    }
    if (end < 0) {
      return start;
    }
    return lastIndex ? end : endOfSubscripts(end, array);
  }

  /** Whether the variable from {@code start} to {@code end} is only a sigil and a name. */
  boolean isPlain(int start, int end) {
    return chars.endOfVariableName(isLastIndex(start) ? start + 2 : start + 1) == end;
  }

  private boolean isLastIndex(int start) {
    return chars.has(start, "$#") && chars.startsReference(start + 2);
  }

  private boolean isText(char afterDollar) {
    return afterDollar == '\\' ? pattern : pattern && Chars.isOneOf(afterDollar, "()|");
  }

  private int endOfSubscripts(int start, boolean slice) {
    int end = start;
    while (true) {
      boolean arrow = !slice && chars.has(end, "->");
      int open = arrow ? end + 2 : end;
      if (arrow && (chars.has(open, "@*") || chars.has(open, "$*"))) {
        return open + 2;
      }
      boolean subscript = Chars.isOneOf(chars.at(open), "[{") && (arrow || isSubscript(open));
      int close = subscript ? endOfBrackets(open) : -1;
      if (close < 0 || slice) {
        return Math.max(close, end);
      }
      end = close;
    }
  }

  private boolean isSubscript(int open) {
    if (!pattern) {
      return chars.at(open + 1) != Chars.closerOf(chars.at(open));
    }
    return chars.at(open) == '[' ? matches(INDEX, open) : !matches(QUANTIFIER, open);
  }

  private boolean matches(Pattern expected, int offset) {
    return expected.matcher(chars.text).region(offset, chars.limit).lookingAt();
  }

  /** The offset past the partner of the bracket at {@code open}, or -1. */
  int endOfBrackets(int open) {
    int word = chars.endOfWord(chars.at(open + 1) == '$' ? open + 2 : open + 1);
    if (chars.at(word) == Chars.closerOf(chars.at(open))) {
      return word + 1;
    }
    int end = unclosed ? -1 : Lexer.endOfBrackets(chars, open, delimiter);
    unclosed = end < 0;
    return end;
  }
}
