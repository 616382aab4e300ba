package dev.perlcustoms.ide.docs;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import dev.perlcustoms.source.Lines;
import dev.perlcustoms.source.SourceFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The documentation in a file, found by its lines alone, as perldoc finds it. */
public final class Pod {
  /** Keeps a hover to a size that editors lay out at once. */
  private static final int MOST_PARAGRAPHS = 40;

  private static final Pattern COMMAND = Pattern.compile("=([a-zA-Z]\\w*)\\s*");
  private static final Pattern BULLET = Pattern.compile("\\*\\s*|\\d+\\.?$");

  /** What may stand before the name in a heading such as {@code my $sum = Shop::total(@prices)}. */
  private static final Pattern BEFORE_NAME =
      Pattern.compile(
          "^(?:\\*\\s*)?(?:[^=(]*(?:\\([^=()]*\\)\\s*)?=\\s+(?=[\\w&$]))?(?:sub\\s+|&|\\$?[\\w:]+->|[\\w:]+::)?");

  private static final Pattern NAME =
      Pattern.compile("[$@%]?\\w+", Pattern.UNICODE_CHARACTER_CLASS);
  private static final Splitter ALTERNATIVES =
      Splitter.onPattern("(?:\\(\\))?(?:,| /| or| and) ").trimResults();

  private static final LoadingCache<SourceFile, Pod> RECENT =
      CacheBuilder.newBuilder().weakKeys().maximumSize(16).build(CacheLoader.from(Pod::new));

  /**
   * One paragraph.
   *
   * @param command such as {@code head2}; empty for text
   * @param start the offset of {@code text}
   * @param rank a section runs until a paragraph of no greater rank
   */
  public record Paragraph(String command, String text, int start, int rank) {
    boolean isHeading() {
      return command.startsWith("head") || command.equals("item");
    }

    String plain() {
      return PodMarkup.render(text).plain().strip();
    }
  }

  private final List<Paragraph> paragraphs = new ArrayList<>();
  private int listDepth;
  private int foreignDepth;

  public static Pod of(SourceFile file) {
    return RECENT.getUnchecked(file);
  }

  private Pod(SourceFile file) {
    String text = file.text();
    Lines lines = file.lines();
    Matcher command = COMMAND.matcher(text);
    boolean inside = false;
    for (int line = 0; line < lines.count(); line++) {
      int start = lines.start(line);
      boolean isCommand = command.region(start, lines.end(line)).lookingAt();
      if (isCommand || (inside && !isBlank(file, line))) {
        String name = isCommand ? command.group(1) : "";
        inside = !name.equals("cut");
        while (inside && continues(file, line + 1)) {
          line++;
        }
        int from = isCommand ? command.end() : start;
        add(name, text.substring(from, lines.end(line)), from);
      }
    }
  }

  private static boolean continues(SourceFile file, int line) {
    return line < file.lines().count()
        && !isBlank(file, line)
        && !file.text().startsWith("=cut", file.lines().start(line));
  }

  private static boolean isBlank(SourceFile file, int line) {
    return file.text().substring(file.lines().start(line), file.lines().end(line)).isBlank();
  }

  private void add(String command, String text, int start) {
    switch (command) {
      case "begin" -> foreignDepth++;
      case "end" -> foreignDepth = Math.max(0, foreignDepth - 1);
      case "over" -> listDepth++;
      case "for", "pod", "encoding" -> {}
      default -> {
        if (foreignDepth == 0) {
          // Pod::Weaver's commands for one sub each.
          String name = command.matches("func|method|attr") ? "head2" : command;
          paragraphs.add(new Paragraph(name, text, start, rank(name)));
        }
        if (command.equals("back")) {
          listDepth = Math.max(0, listDepth - 1);
        }
      }
    }
  }

  private int rank(String command) {
    if (command.matches("head\\d")) {
      return command.charAt(4) - '0';
    }
    return switch (command) {
      case "cut" -> 0;
      case "item", "back" -> 10 + listDepth;
      default -> Integer.MAX_VALUE;
    };
  }

  /** The headings that introduce a sub or variable, the most prominent first. */
  public List<Paragraph> headings(String name) {
    List<Paragraph> found =
        paragraphs.stream()
            .filter(paragraph -> paragraph.isHeading() && introduces(paragraph, name))
            .sorted(Comparator.comparingInt(Paragraph::rank))
            .toList();
    // A deeper item of the same name describes something else, such as an option.
    return found.stream().filter(heading -> heading.rank() == found.get(0).rank()).toList();
  }

  private static boolean introduces(Paragraph heading, String name) {
    if (!heading.text().contains(name.substring(1))) {
      return false;
    }
    String title = heading.plain();
    String rest = BEFORE_NAME.matcher(title).replaceFirst("");
    if (startsWithName(title, name) || startsWithName(rest, name)) {
      return true;
    }
    List<String> alternatives = ALTERNATIVES.splitToList(rest.replaceFirst("\\(\\)$", ""));
    return alternatives.contains(name) && alternatives.stream().allMatch(NAME.asMatchPredicate());
  }

  private static boolean startsWithName(String title, String name) {
    Matcher first = NAME.matcher(title);
    return first.lookingAt() && first.group().equals(name) && !title.startsWith("::", first.end());
  }

  /** What the documentation says of a sub or variable. */
  Optional<Prose> about(String name) {
    return headings(name).stream().map(this::body).filter(body -> !body.isEmpty()).findFirst();
  }

  /** The text of the NAME section. */
  public Optional<Paragraph> title() {
    return IntStream.range(1, paragraphs.size())
        .filter(
            i ->
                paragraphs.get(i - 1).isHeading()
                    && Ascii.equalsIgnoreCase(paragraphs.get(i - 1).text().strip(), "NAME"))
        .mapToObj(paragraphs::get)
        .findFirst();
  }

  /** The words after the dash in the NAME section. */
  public Optional<Prose> summary() {
    return title()
        .map(title -> title.text().split("\\s-+\\s", 2))
        .filter(parts -> parts.length == 2)
        .map(parts -> PodMarkup.render(parts[1]));
  }

  private Prose body(Paragraph heading) {
    int start = paragraphs.indexOf(heading) + 1;
    // Headings in a row share the text below them.
    while (start < paragraphs.size() && paragraphs.get(start).command().equals(heading.command())) {
      start++;
    }
    int end = start;
    while (end < paragraphs.size() && paragraphs.get(end).rank() > heading.rank()) {
      end++;
    }
    Prose body = render(paragraphs.subList(start, Math.min(end, start + MOST_PARAGRAPHS)));
    return end - start > MOST_PARAGRAPHS ? Prose.paragraphs(List.of(body, Prose.text("…"))) : body;
  }

  private static Prose render(List<Paragraph> section) {
    List<Prose> rendered = new ArrayList<>();
    boolean bulletPending = false;
    for (int i = 0; i < section.size(); i++) {
      Paragraph paragraph = section.get(i);
      Matcher bullet = BULLET.matcher(paragraph.text().strip());
      if (isVerbatim(paragraph)) {
        StringBuilder code = new StringBuilder(paragraph.text());
        while (i + 1 < section.size() && isVerbatim(section.get(i + 1))) {
          code.append("\n\n").append(section.get(++i).text());
        }
        rendered.add(Prose.listing(code.toString().stripIndent()));
      } else if (paragraph.command().equals("item") && bullet.lookingAt()) {
        Prose item = PodMarkup.render(bullet.replaceFirst(""));
        bulletPending = item.isEmpty();
        rendered.add(bulletPending ? item : item.bulleted());
      } else if (paragraph.isHeading()) {
        rendered.add(PodMarkup.render(paragraph.text()).bold());
      } else if (paragraph.command().isEmpty()) {
        Prose text = PodMarkup.render(paragraph.text());
        rendered.add(bulletPending ? text.bulleted() : text);
        bulletPending = false;
      }
    }
    return Prose.paragraphs(rendered);
  }

  private static boolean isVerbatim(Paragraph paragraph) {
    return paragraph.command().isEmpty() && Character.isWhitespace(paragraph.text().charAt(0));
  }
}
