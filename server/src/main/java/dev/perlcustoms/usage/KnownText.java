package dev.perlcustoms.usage;

import dev.perlcustoms.grammar.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the syntax shows of a string.
 *
 * @param pieces its literal runs, with something unknown between each two; so {@code "get_$x"} has
 *     {@code get_} and an empty one
 */
public record KnownText(List<String> pieces) {
  static final KnownText UNKNOWN = new KnownText(List.of("", ""));

  public static KnownText of(String text) {
    return new KnownText(List.of(text));
  }

  static KnownText of(Expr expr, String packageName) {
    return of("", expr, packageName);
  }

  static KnownText of(String prefix, Expr expr, String packageName) {
    List<StringBuilder> pieces = new ArrayList<>(List.of(new StringBuilder(prefix)));
    append(expr, packageName, pieces);
    return new KnownText(pieces.stream().map(StringBuilder::toString).toList());
  }

  private static void append(Expr expr, String packageName, List<StringBuilder> pieces) {
    if (expr instanceof Expr.Text text) {
      pieces.get(pieces.size() - 1).append(text.value());
    } else if (Shapes.isCurrentPackage(expr)) {
      pieces.get(pieces.size() - 1).append(packageName);
    } else if (expr instanceof Expr.Interpolated string) {
      string.parts().forEach(part -> append(part, packageName, pieces));
    } else if (expr instanceof Expr.Binary binary && binary.operator().equals(".")) {
      append(binary.left(), packageName, pieces);
      append(binary.right(), packageName, pieces);
    } else if (expr instanceof Expr.Group group && group.items().size() == 1) {
      append(group.items().get(0), packageName, pieces);
    } else {
      pieces.add(new StringBuilder());
    }
  }

  /** Whether it is known to have a letter somewhere, and so rules most names out. */
  public boolean hasLetters() {
    return pieces.stream().anyMatch(piece -> piece.chars().anyMatch(Character::isLetter));
  }

  /** Of a path, what follows the last slash that is known. */
  public KnownText fileName() {
    for (int i = pieces.size() - 1; i >= 0; i--) {
      int slash = pieces.get(i).lastIndexOf('/');
      if (slash >= 0) {
        return new KnownText(
            Stream.concat(
                    Stream.of(pieces.get(i).substring(slash + 1)), pieces.stream().skip(i + 1))
                .toList());
      }
    }
    return this;
  }

  KnownText withUnknownEnd() {
    return new KnownText(Stream.concat(pieces.stream(), Stream.of("")).toList());
  }

  public boolean isComplete() {
    return pieces.size() == 1;
  }

  /** Whether the string could turn out to be this one. */
  public boolean mayBe(String candidate) {
    if (isComplete() || !candidate.startsWith(pieces.get(0))) {
      return isComplete() && candidate.equals(pieces.get(0));
    }
    int offset = pieces.get(0).length();
    for (String piece : pieces.subList(1, pieces.size() - 1)) {
      int found = candidate.indexOf(piece, offset);
      if (found < 0) {
        return false;
      }
      offset = found + piece.length();
    }
    return candidate.substring(offset).endsWith(pieces.get(pieces.size() - 1));
  }

  /** Whether the known part has this word, and not just within a longer one. */
  public boolean hasWord(String word) {
    for (String piece : pieces) {
      for (int at = piece.indexOf(word);
          at >= 0 && at < piece.length();
          at = piece.indexOf(word, at + 1)) {
        if (!isWordPart(piece, at - 1) && !isWordPart(piece, at + word.length())) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isWordPart(String text, int offset) {
    return offset >= 0
        && offset < text.length()
        && Character.isUnicodeIdentifierPart(text.charAt(offset));
  }
}
