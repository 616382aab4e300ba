package dev.perlcustoms.grammar;

import java.util.ArrayList;
import java.util.List;

/** Splits a string or a pattern into its text, its variables and its case changes. */
final class Interpolation {
  /** The parts under a case change that has not ended yet; the outermost has no function. */
  private record Level(String function, int start, List<Expr> parts) {
    boolean isForOneCharacter() {
      return function.endsWith("first");
    }
  }

  private final Chars chars;
  private final Quote.Part part;
  private final InterpolatedVariables variables;
  private final boolean pattern;
  private final boolean extended;
  private final int indentation;
  private final int depth;
  private final List<Level> levels = new ArrayList<>();
  private final StringBuilder value = new StringBuilder();
  private int valueStart;
  private int position;
  private boolean inCharacterClass;

  private Interpolation(
      Chars source,
      Quote.Part part,
      boolean pattern,
      boolean extended,
      int indentation,
      int depth) {
    this.chars = source.upTo(part.end());
    this.part = part;
    this.pattern = pattern;
    this.extended = extended;
    this.indentation = indentation;
    this.depth = depth;
    variables = new InterpolatedVariables(chars, part.delimiter(), pattern);
    position = part.start();
    valueStart = position;
  }

  /** {@code indentation} is what an indented heredoc takes off each line. */
  static Interpolation ofString(Chars source, Quote.Part part, int indentation, int depth) {
    return new Interpolation(source, part, false, false, indentation, depth);
  }

  static Interpolation ofPattern(Chars source, Quote.Part part, boolean extended, int depth) {
    return new Interpolation(source, part, true, extended, 0, depth);
  }

  /** The node, which is to span from {@code start} to {@code end}. */
  Expr read(int start, int end) {
    List<Expr> parts = new ArrayList<>();
    levels.add(new Level("", position, parts));
    skipIndentation();
    while (position < chars.limit) {
      step(chars.at(position));
      position = part.pastGap(position);
    }
    if (levels.size() == 1 && parts.isEmpty()) {
      return new Expr.Text(value.toString(), part.start(), part.end(), start, end);
    }
    while (levels.size() > 1) {
      endLevel();
    }
    flush();
    return new Expr.Interpolated(List.copyOf(parts), start, end);
  }

  private void step(char c) {
    if (c == '\\' && position + 1 < chars.limit) {
      escape(chars.at(position + 1));
    } else if (c == '$' || c == '@') {
      variable();
    } else if (c == '\r' && chars.at(position + 1) == '\n') {
      position++;
    } else if (pattern) {
      patternCharacter(c);
    } else {
      copyTo(position + 1);
      if (c == '\n') {
        skipIndentation();
      }
    }
  }

  private void skipIndentation() {
    if (indentation > 0) {
      position = Math.min(chars.endOfSpaces(position), position + indentation);
    }
  }

  private void copyTo(int end) {
    value.append(chars.text, position, end);
    position = end;
  }

  private void variable() {
    int end = variables.endOf(position);
    if (end == position) {
      copyTo(position + 1);
    } else if (variables.isPlain(position, end)) {
      add(Terms.variable(chars.text, position, end), end);
    } else {
      add(
          Parsing.embeddedExpression(
              chars, new Quote.Part(part.delimiter(), position, end), depth + levels.size()),
          end);
    }
  }

  private void patternCharacter(char c) {
    if (c == '[' || c == ']') {
      inCharacterClass = c == '[';
    } else if (!inCharacterClass && c == '#' && extended) {
      int end = chars.endOfLine(position);
      copyTo(chars.at(end - 1) == '\r' ? end - 1 : end);
      return;
    } else if (!inCharacterClass && c == '(' && group()) {
      return;
    }
    copyTo(position + 1);
  }

  /** Takes the groups in which nothing is interpolated: comments and code. */
  private boolean group() {
    if (chars.has(position, "(?#")) {
      copyTo(chars.next(')', position));
      return true;
    }
    int brace =
        chars.has(position, "(??{")
            ? position + 3
            : chars.has(position, "(?{") || chars.has(position, "(*{") ? position + 2 : -1;
    int end = brace < 0 ? -1 : variables.endOfBrackets(brace);
    if (end >= 0) {
      copyTo(brace);
      add(
          Parsing.embeddedBlock(
              chars, new Quote.Part(part.delimiter(), brace + 1, end - 1), depth + levels.size()),
          end);
    }
    return end >= 0;
  }

  private void escape(char c) {
    switch (c) {
      case 'U' -> beginLevel("uc");
      case 'L' -> beginLevel("lc");
      case 'F' -> beginLevel("fc");
      case 'Q' -> beginLevel("quotemeta");
      case 'u' -> beginLevel("ucfirst");
      case 'l' -> beginLevel("lcfirst");
      case 'E' -> {
        endCaseChange();
        skipEscape();
      }
      default -> {
        if (pattern) {
          copyTo(position + 2);
        } else {
          position = Escapes.append(chars, position, value);
        }
      }
    }
  }

  private void beginLevel(String function) {
    if (isCase(function) && isCase(current().function())) {
      endLevel();
    }
    // Perl reads the lower-case-all-but-the-first idiom in either order.
    int next = position + 2;
    boolean swapped =
        (function.equals("lc") && chars.has(next, "\\u"))
            || (function.equals("uc") && chars.has(next, "\\l"));
    if (swapped) {
      pushLevel(function.equals("lc") ? "ucfirst" : "lcfirst");
    }
    pushLevel(function);
  }

  private static boolean isCase(String function) {
    return function.equals("uc") || function.equals("lc") || function.equals("fc");
  }

  private void pushLevel(String function) {
    if (depth + 2 * levels.size() > Code.MAX_DEPTH) {
      throw new SyntaxError(SyntaxError.TOO_DEEP);
    }
    flush();
    levels.add(new Level(function, position, new ArrayList<>()));
    skipEscape();
  }

  private void skipEscape() {
    position += 2;
    if (value.length() == 0) {
      valueStart = position;
    }
  }

  private void endCaseChange() {
    boolean ended = false;
    while (levels.size() > 1 && (!ended || current().isForOneCharacter())) {
      ended |= !current().isForOneCharacter();
      endLevel();
    }
  }

  private void endLevel() {
    flush();
    Level level = levels.remove(levels.size() - 1);
    Expr operand = new Expr.Interpolated(List.copyOf(level.parts()), level.start(), position);
    current().parts().add(new Expr.CaseChange(level.function(), operand, level.start(), position));
  }

  private void add(Expr expr, int end) {
    flush();
    current().parts().add(expr);
    position = end;
    valueStart = end;
    while (current().isForOneCharacter()) {
      endLevel();
    }
  }

  private void flush() {
    if (value.length() > 0) {
      current()
          .parts()
          .add(new Expr.Text(value.toString(), valueStart, position, valueStart, position));
      value.setLength(0);
    }
    valueStart = position;
  }

  private Level current() {
    return levels.get(levels.size() - 1);
  }
}
