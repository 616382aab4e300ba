package dev.perlcustoms.grammar;

/** A text up to a limit, and the lexemes in it that need no context. Nothing here moves. */
class Chars {
  private static final int LONG_LINE = 500;

  /** Never changed: only a scanner changes features, and each has its own. */
  private static final Features DEFAULT_FEATURES = new Features();

  final String text;
  final int limit;

  /** The features that are on in this part of the text. */
  final Features features;

  Chars(String text, int limit) {
    this(text, limit, DEFAULT_FEATURES);
  }

  Chars(String text, int limit, Features features) {
    this.text = text;
    this.limit = limit;
    this.features = features;
  }

  /** The same text and features, with another limit. */
  final Chars upTo(int end) {
    return new Chars(text, end, features);
  }

  final boolean isSeparatingApostrophe(int offset) {
    return at(offset) == '\'' && features.current().contains(Features.Feature.APOSTROPHE);
  }

  /** The character at an offset; NUL from the limit on. */
  final char at(int offset) {
    return offset < limit ? text.charAt(offset) : '\0';
  }

  final boolean has(int offset, String expected) {
    return offset + expected.length() <= limit && text.startsWith(expected, offset);
  }

  static boolean isSpace(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  static boolean isUpper(char c) {
    return c >= 'A' && c <= 'Z';
  }

  static boolean isLower(char c) {
    return c >= 'a' && c <= 'z';
  }

  static boolean isWordStart(char c) {
    return isLower(c)
        || isUpper(c)
        || c == '_'
        || (c > 0x7f && (Character.isLetter(c) || Character.isSurrogate(c)));
  }

  static boolean isWordPart(char c) {
    return isWordStart(c)
        || isDigit(c)
        || (c > 0x9f && c != '\uFEFF' && Character.isUnicodeIdentifierPart(c));
  }

  static boolean isOneOf(char c, String choices) {
    return choices.indexOf(c) >= 0;
  }

  /** The offset of the next line feed, or the limit. */
  final int endOfLine(int offset) {
    return next('\n', offset);
  }

  /** The offset of the next such character, or the limit. Reads nothing past the limit. */
  final int next(char wanted, int offset) {
    if (limit == text.length()) {
      int found = text.indexOf(wanted, offset);
      return found < 0 ? limit : found;
    }
    int found = Math.min(offset, limit);
    while (found < limit && text.charAt(found) != wanted) {
      found++;
    }
    return found;
  }

  /** The text up to the end of this line, or as far as any line should go. */
  final Chars restOfLine(int offset) {
    int end = offset;
    while (end < limit && end < offset + LONG_LINE && text.charAt(end) != '\n') {
      end++;
    }
    return new Chars(text, end);
  }

  final int endOfSpaces(int offset) {
    int end = offset;
    while (at(end) == ' ' || at(end) == '\t') {
      end++;
    }
    return end;
  }

  /** Past whitespace and comments. */
  final int nextVisible(int offset) {
    int next = offset;
    for (char c = at(next); isSpace(c) || c == '#'; c = at(next)) {
      next = c == '#' ? endOfLine(next) : next + 1;
    }
    return next;
  }

  /** The column of an offset that has only spaces before it on its line; otherwise -1. */
  final int indentationAt(int offset) {
    int start = offset;
    while (start > 0 && (text.charAt(start - 1) == ' ' || text.charAt(start - 1) == '\t')) {
      start--;
    }
    return start == 0 || text.charAt(start - 1) == '\n' ? width(start, offset) : -1;
  }

  /** The indentation of the line that holds an offset; 0 if it is far too long to have any. */
  final int indentationOfLine(int offset) {
    int start = offset;
    for (; start > 0 && text.charAt(start - 1) != '\n'; start--) {
      if (offset - start > LONG_LINE) {
        return 0;
      }
    }
    return width(start, endOfSpaces(start));
  }

  private int width(int start, int end) {
    int width = 0;
    for (int i = start; i < end; i++) {
      width = text.charAt(i) == '\t' ? (width | 7) + 1 : width + 1;
    }
    return width;
  }

  final int endOfWord(int offset) {
    int end = offset;
    while (isWordPart(at(end))) {
      end++;
    }
    return end;
  }

  /** The end of a name that may be qualified, with either package separator. */
  final int endOfName(int offset) {
    int end = endOfWord(offset);
    while (true) {
      if (at(end) == ':' && at(end + 1) == ':') {
        end = endOfWord(end + 2);
      } else if (isSeparatingApostrophe(end) && end > offset && isWordStart(at(end + 1))) {
        end = endOfWord(end + 1);
      } else {
        return end;
      }
    }
  }

  final boolean startsName(int offset) {
    return isWordStart(at(offset)) || (at(offset) == ':' && at(offset + 1) == ':');
  }

  final WordClass classOfWordAt(int offset) {
    return WordClass.of(text, offset, endOfName(offset));
  }

  /** Whether the last part of a name has no lower case, as constants and handles have none. */
  final boolean isAllCaps(int start, int end) {
    boolean capital = false;
    for (int i = end - 1; i >= start && at(i) != ':'; i--) {
      if (isLower(at(i))) {
        return false;
      }
      capital |= isUpper(at(i));
    }
    return capital;
  }

  final int endOfDigits(int offset) {
    int end = offset;
    while (isDigit(at(end)) || at(end) == '_') {
      end++;
    }
    return end;
  }

  /** The end of digits with any number of dots between them. */
  final int endOfDotted(int offset) {
    int end = endOfDigits(offset);
    while (at(end) == '.' && isDigit(at(end + 1))) {
      end = endOfDigits(end + 1);
    }
    return end;
  }

  final int endOfNumber(int offset) {
    if (at(offset) == '0' && isOneOf(at(offset + 1), "xXbBoO")) {
      return endOfRadixNumber(offset + 2);
    }
    int end = endOfDigits(offset);
    if (at(end) == '.' && at(end + 1) != '.') {
      end = endOfDigits(end + 1);
    }
    return endOfExponent(end, "eE");
  }

  private int endOfRadixNumber(int offset) {
    int end = endOfHexDigits(offset);
    int fraction = at(end) == '.' ? endOfHexDigits(end + 1) : end;
    int exponent = endOfExponent(fraction, "pP");
    return exponent > fraction ? exponent : end;
  }

  private int endOfHexDigits(int offset) {
    int end = offset;
    while (Character.digit(at(end), 16) >= 0 || at(end) == '_') {
      end++;
    }
    return end;
  }

  private int endOfExponent(int offset, String letters) {
    if (!isOneOf(at(offset), letters)) {
      return offset;
    }
    int digits = isOneOf(at(offset + 1), "+-") ? offset + 2 : offset + 1;
    return isDigit(at(digits)) ? endOfDigits(digits) : offset;
  }

  /**
   * The end of a variable's name, given the offset after its sigil. That same offset comes back if
   * a dereference or nothing follows.
   */
  final int endOfVariableName(int offset) {
    char c = at(offset);
    if (startsName(offset)) {
      return endOfName(offset);
    }
    if (isDigit(c)) {
      return endOfDigits(offset);
    }
    if (c == '{') {
      return endOfBracedName(offset);
    }
    if (c == '^' && (isUpper(at(offset + 1)) || isOneOf(at(offset + 1), "[]^_?\\"))) {
      return offset + 2;
    }
    if (c == '$' && (startsReference(offset + 1) || isDigit(at(offset + 1)))) {
      return offset;
    }
    return c > ' ' && c < 0x7f && c != '}' ? offset + 1 : offset;
  }

  /** Whether what stands here makes a variable or a dereference of a sigil before it. */
  final boolean startsReference(int offset) {
    return startsName(offset) || at(offset) == '$' || at(offset) == '{';
  }

  private int endOfBracedName(int brace) {
    int start = endOfSpaces(brace + 1);
    int end;
    if (at(start) == '^' || isDigit(at(start))) {
      end = endOfWord(start + 1);
    } else if (startsName(start)) {
      end = endOfName(start);
    } else {
      end = at(start) > ' ' && !isOneOf(at(start), "{}") ? start + 1 : start;
    }
    int close = endOfSpaces(end);
    return end > start && at(close) == '}' ? close + 1 : brace;
  }

  /** The offset of the delimiter that closes the one at {@code open}, or -1. */
  final int closingDelimiter(int open) {
    return closingDelimiter(open, Quote.NO_GAP);
  }

  /** The same, in a text from which {@code gap} is left out. */
  final int closingDelimiter(int open, Range gap) {
    char opener = at(open);
    char closer = closerOf(opener);
    int depth = 0;
    for (int i = open + 1; i < limit; i++) {
      char c = text.charAt(i);
      if (i >= gap.start() && i < gap.end()) {
        i = gap.end() - 1;
      } else if (c == closer) {
        if (depth-- == 0) {
          return i;
        }
      } else if (c == '\\') {
        i++;
      } else if (c == opener) {
        depth++;
      }
    }
    return -1;
  }

  static char closerOf(char opener) {
    return switch (opener) {
      case '(' -> ')';
      case '[' -> ']';
      case '{' -> '}';
      case '<' -> '>';
      default -> opener;
    };
  }
}
