package dev.perlcustoms.grammar;

/** The backslash escapes of double-quoted strings. */
final class Escapes {
  private static final int REPLACEMENT = 0xFFFD;

  private Escapes() {}

  /** Appends what the escape at {@code backslash} stands for, and returns the offset after it. */
  static int append(Chars chars, int backslash, StringBuilder value) {
    char c = chars.at(backslash + 1);
    int next = backslash + 2;
    int simple = "ntrfbae".indexOf(c);
    if (simple >= 0) {
      value.append("\n\t\r\f\b\u0007\u001b".charAt(simple));
      return next;
    }
    if (c == 'c' && next < chars.limit) {
      value.append((char) (Character.toUpperCase(chars.at(next)) ^ 64));
      return next + 1;
    }
    if (Chars.isOneOf(c, "xoN") && chars.at(next) == '{') {
      int close = next;
      while (close < chars.limit && chars.at(close) != '}') {
        close++;
      }
      value.appendCodePoint(braced(c, chars.text.substring(next + 1, close).strip()));
      return Math.min(close + 1, chars.limit);
    }
    if (c == 'x') {
      return digits(chars, next, 2, 16, value);
    }
    if (c >= '0' && c <= '7') {
      return digits(chars, backslash + 1, 3, 8, value);
    }
    value.append(c);
    return next;
  }

  private static int digits(Chars chars, int start, int most, int radix, StringBuilder value) {
    int code = 0;
    int end = start;
    for (; end < start + most && Character.digit(chars.at(end), radix) >= 0; end++) {
      code = code * radix + Character.digit(chars.at(end), radix);
    }
    value.append((char) code);
    return end;
  }

  private static int braced(char escape, String inside) {
    try {
      if (escape == 'N' && !inside.startsWith("U+")) {
        return Character.codePointOf(inside);
      }
      int code =
          Integer.parseInt(
              inside.substring(escape == 'N' ? 2 : 0).replace("_", ""), escape == 'o' ? 8 : 16);
      return Character.isValidCodePoint(code) ? code : REPLACEMENT;
    } catch (IllegalArgumentException e) {
      // Perl has characters and names for them that Java has not.
      return REPLACEMENT;
    }
  }
}
