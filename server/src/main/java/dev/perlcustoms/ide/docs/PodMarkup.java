package dev.perlcustoms.ide.docs;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Ints;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Renders the formatting codes of one POD paragraph. */
final class PodMarkup {
  private static final int DEEPEST = 20;
  private static final Pattern ADDRESS = Pattern.compile("\\w+:[^:\\s]\\S*");
  private static final ImmutableMap<String, String> ENTITIES =
      ImmutableMap.<String, String>builder()
          .put("lt", "<")
          .put("gt", ">")
          .put("verbar", "|")
          .put("sol", "/")
          .put("amp", "&")
          .put("quot", "\"")
          .put("apos", "'")
          .put("nbsp", " ")
          .put("copy", "©")
          .put("mdash", "—")
          .put("ndash", "–")
          .put("szlig", "ß")
          .buildOrThrow();
  private static final ImmutableMap<String, Integer> COMBINING_ACCENTS =
      ImmutableMap.of(
          "grave", 0x300, "acute", 0x301, "circ", 0x302, "tilde", 0x303, "uml", 0x308, "ring",
          0x30A, "cedil", 0x327);

  private final String text;
  private int at;

  private PodMarkup(String text) {
    this.text = text;
  }

  static Prose render(String paragraph) {
    return new PodMarkup(paragraph.strip()).content(0, 0);
  }

  /** Reads up to and over the end of a code that was opened with so many {@code brackets}. */
  private Prose content(int brackets, int depth) {
    String closer = ">".repeat(brackets);
    List<Prose> parts = new ArrayList<>();
    int from = at;
    while (at < text.length()) {
      if (closes(closer)) {
        String last = text.substring(from, at);
        parts.add(Prose.text(brackets > 1 ? last.stripTrailing() : last));
        at += brackets;
        return Prose.phrase(parts);
      }
      if (depth < DEEPEST && opens()) {
        parts.add(Prose.text(text.substring(from, at)));
        parts.add(formattingCode(depth + 1));
        from = at;
      } else {
        at++;
      }
    }
    parts.add(Prose.text(text.substring(from)));
    return Prose.phrase(parts);
  }

  private boolean opens() {
    return "BCEFILSXZ".indexOf(text.charAt(at)) >= 0 && text.startsWith("<", at + 1);
  }

  private boolean closes(String closer) {
    return !closer.isEmpty()
        && text.startsWith(closer, at)
        && (closer.length() == 1 || isSpace(at - 1));
  }

  private Prose formattingCode(int depth) {
    char letter = text.charAt(at++);
    int brackets = 1;
    while (text.startsWith("<", at + brackets)) {
      brackets++;
    }
    if (!isSpace(at + brackets)) {
      brackets = 1;
    }
    at += brackets;
    while (brackets > 1 && isSpace(at)) {
      at++;
    }
    Prose content = content(brackets, depth);
    return switch (letter) {
      case 'B' -> content.bold();
      case 'I' -> content.italic();
      case 'C', 'F' -> Prose.code(content.plain());
      case 'E' -> Prose.text(entity(content.plain()));
      case 'L' -> link(content.plain());
      case 'S' -> content;
      default -> Prose.EMPTY;
    };
  }

  private boolean isSpace(int offset) {
    return offset < text.length() && Character.isWhitespace(text.charAt(offset));
  }

  private static Prose link(String link) {
    int bar = link.indexOf('|');
    String target = link.substring(bar + 1).strip();
    if (bar >= 0) {
      return Prose.text(link.substring(0, bar)).linkedTo(target);
    }
    Matcher address = ADDRESS.matcher(target);
    int slash = target.indexOf('/');
    if (address.matches() || slash < 0) {
      return Prose.text(target).linkedTo(target);
    }
    String section = '"' + target.substring(slash + 1).replace("\"", "") + '"';
    return Prose.text(slash == 0 ? section : section + " in " + target.substring(0, slash));
  }

  private static String entity(String name) {
    Integer number =
        name.startsWith("0x")
            ? Ints.tryParse(name.substring(2), 16)
            : Ints.tryParse(name, name.startsWith("0") ? 8 : 10);
    if (number != null && Character.isValidCodePoint(number)) {
      return Character.toString(number);
    }
    Integer accent = name.isEmpty() ? null : COMBINING_ACCENTS.get(name.substring(1));
    if (accent != null) {
      return Normalizer.normalize(name.charAt(0) + Character.toString(accent), Normalizer.Form.NFC);
    }
    return ENTITIES.getOrDefault(name, "E<" + name + ">");
  }
}
