package dev.perlcustoms.grammar;

import java.util.ArrayList;
import java.util.List;

/** Finds the code in the body of a format: the line after each picture that has fields. */
final class Formats {
  private Formats() {}

  static List<Expr> arguments(Chars source, int start, int end, int depth) {
    Chars chars = source.upTo(end);
    List<Expr> arguments = new ArrayList<>();
    boolean afterFields = false;
    for (int line = chars.endOfLine(start) + 1; line < end - 1; ) {
      int lineEnd = chars.endOfLine(line);
      if (afterFields) {
        // In braces, the arguments may take several lines.
        int first = chars.endOfSpaces(line);
        int close = chars.at(first) == '{' ? Lexer.endOfBrackets(chars, first, '\0') : -1;
        Quote.Part code =
            close < 0
                ? new Quote.Part('\0', line, lineEnd)
                : new Quote.Part('\0', first + 1, close - 1);
        if (chars.nextVisible(code.start()) < code.end()) {
          arguments.addAll(Terms.items(Parsing.embeddedExpression(chars, code, depth)));
        }
        lineEnd = chars.endOfLine(code.end());
        afterFields = false;
      } else if (chars.at(line) != '#') {
        String picture = chars.text.substring(line, lineEnd);
        afterFields = picture.contains("@") || picture.contains("^");
      }
      line = lineEnd + 1;
    }
    return List.copyOf(arguments);
  }
}
