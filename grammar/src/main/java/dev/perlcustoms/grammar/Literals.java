package dev.perlcustoms.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Makes the node for a token that is a whole term: a number, a string, a pattern. */
final class Literals {
  private final Code code;
  private final String text;
  private final int token;
  private final int start;
  private final int end;
  private final int depth;

  Literals(Code code, int token, int depth) {
    this.code = code;
    this.text = code.text;
    this.token = token;
    this.start = code.tokens.start(token);
    this.end = code.tokens.end(token);
    this.depth = depth;
  }

  Expr read() {
    TokenKind kind = code.tokens.kind(token);
    return switch (kind) {
      case NUMBER ->
          new Expr.Numeral(number(text.substring(start, end).replace("_", "")), start, end);
      case VERSION_STRING -> new Expr.VersionString(text.substring(start, end), start, end);
      case QUOTED_WORD ->
          new Expr.Text(Names.identifier(text, start, end).text(), start, end, start, end);
      case HEREDOC -> heredoc(code.heredoc(token));
      case ANGLES -> angles();
      default -> quote(kind, Quote.read(new Chars(text, end), start, kind, code.gap(token)));
    };
  }

  private static double number(String digits) {
    if (digits.length() < 2 || digits.charAt(0) != '0') {
      return decimal(digits);
    }
    return switch (digits.charAt(1)) {
      case 'x', 'X' -> inRadix(digits, 2, 16);
      case 'b', 'B' -> inRadix(digits, 2, 2);
      case 'o', 'O' -> inRadix(digits, 2, 8);
      case '.', 'e', 'E' -> decimal(digits);
      default -> inRadix(digits, 1, 8);
    };
  }

  private static double decimal(String digits) {
    boolean smallInteger =
        digits.length() < 16
            && new Chars(digits, digits.length()).endOfDigits(0) == digits.length();
    return smallInteger ? inRadix(digits, 0, 10) : Double.parseDouble(digits);
  }

  private static double inRadix(String digits, int from, int radix) {
    double value = 0;
    double divisor = 1;
    boolean fraction = false;
    for (int i = from; i < digits.length(); i++) {
      char c = digits.charAt(i);
      if (c == 'p' || c == 'P') {
        return value / divisor * Math.pow(2, Double.parseDouble(digits.substring(i + 1)));
      } else if (c == '.') {
        fraction = true;
      } else {
        value = value * radix + Math.max(0, Character.digit(c, radix));
        divisor *= fraction ? radix : 1;
      }
    }
    return value / divisor;
  }

  private Expr quote(TokenKind kind, Quote quote) {
    Quote.Part first = quote.first();
    String flags = Names.of(text, quote.flags(), quote.end());
    return switch (kind) {
      case WORDS -> words(first);
      case COMMAND ->
          new Expr.Input("readpipe", string(first, first.delimiter() != '\''), start, end);
      case MATCH -> new Expr.Match(pattern(first, flags), flags, isOperator("qr"), start, end);
      case SUBSTITUTION ->
          new Expr.Substitute(
              pattern(first, flags),
              replacement(Objects.requireNonNull(quote.second()), flags),
              flags,
              start,
              end);
      case TRANSLITERATION ->
          new Expr.Transliterate(
              asWritten(first),
              asWritten(Objects.requireNonNull(quote.second())),
              flags,
              start,
              end);
      default -> string(first, isOperator("qq") || (first.delimiter() == '"' && !isOperator("q")));
    };
  }

  private boolean isOperator(String operator) {
    return text.startsWith(operator, text.startsWith("CORE::", start) ? start + 6 : start);
  }

  private String asWritten(Quote.Part part) {
    return part.written(text, part.start(), part.end());
  }

  private Expr string(Quote.Part part, boolean interpolates) {
    return interpolates
        ? Interpolation.ofString(code.at(start), part, 0, depth).read(start, end)
        : new Expr.Text(
            unescaped(part, part.start(), part.end()), part.start(), part.end(), start, end);
  }

  /** In single quotes, a backslash escapes only a delimiter or another backslash. */
  private String unescaped(Quote.Part part, int from, int to) {
    char delimiter = part.delimiter();
    String written = part.written(text, from, to);
    if (written.indexOf('\\') < 0) {
      return written;
    }
    StringBuilder value = new StringBuilder();
    for (int i = 0; i < written.length(); i++) {
      char next = i + 1 < written.length() ? written.charAt(i + 1) : '\0';
      if (written.charAt(i) == '\\'
          && next != '\0'
          && (next == '\\' || next == delimiter || next == Chars.closerOf(delimiter))) {
        i++;
      }
      value.append(written.charAt(i));
    }
    return value.toString();
  }

  private Expr words(Quote.Part part) {
    List<Expr.Text> words = new ArrayList<>();
    int from = part.start();
    for (int i = from; i <= part.end(); i = part.pastGap(i + 1)) {
      if (i == part.end() || Chars.isSpace(text.charAt(i))) {
        if (i > from) {
          words.add(new Expr.Text(unescaped(part, from, i), from, i, from, i));
        }
        from = part.pastGap(i + 1);
      }
    }
    return new Expr.Words(List.copyOf(words), part.start(), part.end(), start, end);
  }

  private Expr pattern(Quote.Part part, String flags) {
    return part.delimiter() == '\''
        ? new Expr.Text(asWritten(part), part.start(), part.end(), part.start(), part.end())
        : Interpolation.ofPattern(code.at(start), part, flags.contains("x"), depth)
            .read(part.start(), part.end());
  }

  private Expr replacement(Quote.Part part, String flags) {
    if (flags.contains("e")) {
      return Parsing.embeddedBlock(code.at(start), part, depth);
    }
    return part.delimiter() == '\''
        ? new Expr.Text(
            unescaped(part, part.start(), part.end()),
            part.start(),
            part.end(),
            part.start(),
            part.end())
        : Interpolation.ofString(code.at(start), part, 0, depth).read(part.start(), part.end());
  }

  private Expr heredoc(Heredoc heredoc) {
    if (heredoc.quote() == '\'') {
      return new Expr.Text(literalBody(heredoc), heredoc.start(), heredoc.end(), start, end);
    }
    Quote.Part body = new Quote.Part('\0', heredoc.start(), heredoc.end());
    Expr string =
        Interpolation.ofString(code.at(start), body, heredoc.indentation(), depth).read(start, end);
    return heredoc.quote() == '`' ? new Expr.Input("readpipe", string, start, end) : string;
  }

  private String literalBody(Heredoc heredoc) {
    Chars chars = new Chars(text, heredoc.end());
    StringBuilder value = new StringBuilder();
    for (int line = heredoc.start(); line < heredoc.end(); line = chars.endOfLine(line) + 1) {
      int from = Math.min(chars.endOfSpaces(line), line + heredoc.indentation());
      int to = chars.endOfLine(line);
      value.append(text, from, to > from && text.charAt(to - 1) == '\r' ? to - 1 : to).append('\n');
    }
    return value.toString();
  }

  private Expr angles() {
    int width = text.startsWith("<<", start) ? 2 : 1;
    Quote.Part inside = new Quote.Part('<', start + width, end - width);
    Chars chars = new Chars(text, inside.end());
    boolean scalar = chars.at(inside.start()) == '$' && inside.end() > inside.start() + 1;
    if (chars.endOfName(scalar ? inside.start() + 1 : inside.start()) < inside.end()) {
      return new Expr.Input("glob", string(inside, true), start, end);
    }
    Expr handle =
        scalar ? Terms.variable(text, inside.start(), inside.end()) : string(inside, false);
    return new Expr.Input("readline", handle, start, end);
  }
}
