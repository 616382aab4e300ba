package dev.perlcustoms.ide.docs;

import com.google.common.base.CharMatcher;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Text for a person, as Markdown and plain. It can be built only from escaped pieces, so nothing in
 * a module's source becomes HTML or a command link.
 */
public final class Prose {
  public static final Prose EMPTY = new Prose("", "");

  /** An underscore inside a word means nothing, and some editors show every backslash. */
  private static final Pattern MARKUP =
      Pattern.compile("[\\\\`*\\[\\]<>&#|~]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})|\\$(?=\\()");

  private static final Pattern WEB_ADDRESS =
      Pattern.compile("https?://[\\w.~:/?#@!$&'+,;=%-]+", Pattern.CASE_INSENSITIVE);
  private static final CharMatcher BLANK = CharMatcher.breakingWhitespace();
  private static final char ZERO_WIDTH_SPACE = 0x200B;

  private final String markdown;
  private final String plain;

  private Prose(String markdown, String plain) {
    this.markdown = markdown;
    this.plain = plain;
  }

  public static Prose text(String text) {
    String line = BLANK.collapseFrom(text, ' ');
    return new Prose(MARKUP.matcher(line).replaceAll("\\\\$0"), line);
  }

  public static Prose code(String code) {
    String line = BLANK.trimAndCollapseFrom(code, ' ');
    if (line.isEmpty()) {
      return EMPTY;
    }
    String fence = fence(line, 1);
    String padding = line.contains("`") ? " " : "";
    return new Prose(fence + padding + line + padding + fence, line);
  }

  /** Lines of Perl, as a paragraph of their own. */
  public static Prose listing(String code) {
    String fence = fence(code, 3);
    return new Prose(fence + "perl\n" + code + "\n" + fence, code);
  }

  /** Names as code with commas between them; those past {@code most} are only counted. */
  public static Prose names(List<String> names, int most) {
    Prose shown = join(names.stream().limit(most).map(Prose::code).toList(), ", ");
    return names.size() <= most ? shown : shown.then(" and " + (names.size() - most) + " more");
  }

  public static Prose paragraphs(List<Prose> paragraphs) {
    return join(paragraphs, "\n\n");
  }

  public static Prose phrase(List<Prose> parts) {
    return join(parts, "");
  }

  private static Prose join(List<Prose> parts, String separator) {
    StringBuilder markdown = new StringBuilder();
    StringBuilder plain = new StringBuilder();
    for (Prose part : parts) {
      if (part.isEmpty()) {
        continue;
      }
      if (!markdown.isEmpty()) {
        markdown.append(separator);
        plain.append(separator);
        // Two code spans that touch would be read as one, with other ends.
        if (markdown.charAt(markdown.length() - 1) == '`' && part.markdown.startsWith("`")) {
          markdown.append(ZERO_WIDTH_SPACE);
        }
      }
      markdown.append(part.markdown);
      plain.append(part.plain);
    }
    return new Prose(markdown.toString(), plain.toString());
  }

  public Prose then(Prose next) {
    return phrase(List.of(this, next));
  }

  public Prose then(String text) {
    return then(text(text));
  }

  public Prose bold() {
    return isEmpty() ? this : new Prose("**" + markdown.strip() + "**", plain);
  }

  public Prose italic() {
    return isEmpty() ? this : new Prose("*" + markdown.strip() + "*", plain);
  }

  public Prose bulleted() {
    return new Prose("- " + markdown, "- " + plain);
  }

  /** A link if {@code address} is on the web; otherwise this text as it is. */
  public Prose linkedTo(String address) {
    return WEB_ADDRESS.matcher(address).matches()
        ? new Prose("[" + markdown + "](" + address + ")", plain)
        : this;
  }

  public boolean isEmpty() {
    return plain.isEmpty();
  }

  public String markdown() {
    return markdown;
  }

  public String plain() {
    return plain;
  }

  /** More backticks in a row than {@code code} has. */
  private static String fence(String code, int least) {
    int longest = 0;
    int run = 0;
    for (int i = 0; i < code.length(); i++) {
      run = code.charAt(i) == '`' ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return "`".repeat(Math.max(least, longest + 1));
  }
}
