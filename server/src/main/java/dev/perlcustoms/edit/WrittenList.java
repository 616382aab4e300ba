package dev.perlcustoms.edit;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Comparators;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.source.SourceFile;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A list as it stands in the source: {@code qw(...)}, items between commas, or a mix of both. */
public record WrittenList(SourceFile file, Expr syntax) {
  /** Names in the order that people sort them: whatever their case, tags and sigils first. */
  public static final Comparator<String> ORDER =
      String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder());

  /** Its items, through any parentheses and {@code qw}. */
  public ImmutableList<Expr> items() {
    return syntax instanceof Expr.Words words
        ? ImmutableList.copyOf(words.words())
        : leaves(syntax).collect(toImmutableList());
  }

  /** Its items, if all are literal strings. */
  public Optional<ImmutableList<Expr.Text>> strings() {
    List<Expr> items = items();
    return items.stream().allMatch(Expr.Text.class::isInstance)
        ? Optional.of(items.stream().map(Expr.Text.class::cast).collect(toImmutableList()))
        : Optional.empty();
  }

  /** Takes out some of its {@link #items}. Taking out all leaves {@code ()}. */
  public ImmutableList<Edit> remove(Collection<? extends Expr> items) {
    return new Removal(file, items).from(syntax);
  }

  /** Adds a name to a list of strings: in its place if they are sorted, otherwise at the end. */
  public Edit add(String name) {
    List<Expr.Text> strings = strings().orElseThrow();
    if (strings.isEmpty()) {
      return syntax instanceof Expr.Words words
          ? Edit.insert(words.textStart(), name)
          : Edit.replace(syntax, ListStyle.of(file).write(List.of(name)));
    }
    if (Comparators.isInOrder(Lists.transform(strings, Expr.Text::value), ORDER)) {
      for (Expr.Text next : strings) {
        if (ORDER.compare(name, next.value()) < 0 && strings.size() > 1) {
          return Edit.insert(next.start(), like(next, name) + separator(next, strings));
        }
      }
    }
    return append(strings.get(strings.size() - 1), name, strings);
  }

  /** Puts names in the place of one string. */
  public Edit replace(Expr.Text string, List<String> names) {
    String separator = separator(string, strings().orElse(ImmutableList.of(string)));
    String written = names.stream().map(name -> like(string, name)).collect(joining(separator));
    return Edit.replace(string, written);
  }

  /** Sorts a list of strings by moving them among their places; nothing if it has comments. */
  public ImmutableList<Edit> sort() {
    List<Expr.Text> strings = strings().orElse(ImmutableList.of());
    if (file.text().substring(syntax.start(), syntax.end()).contains("#")) {
      return ImmutableList.of();
    }
    List<String> sorted = strings.stream().map(Expr.Text::value).sorted(ORDER).toList();
    return IntStream.range(0, strings.size())
        .filter(i -> !strings.get(i).value().equals(sorted.get(i)))
        .mapToObj(i -> Edit.replace(strings.get(i), like(strings.get(i), sorted.get(i))))
        .collect(toImmutableList());
  }

  private Edit append(Expr.Text last, String name, List<Expr.Text> strings) {
    String separator = separator(last, strings);
    Layout layout = new Layout(file);
    if (separator.contains("\n") && file.text().startsWith(",", last.end())) {
      // A comment after the comma stays with the name it is about.
      return layout.statementAfter(
          last.end() + 1, layout.indentation(last.start()), like(last, name) + ",");
    }
    return Edit.insert(last.end(), separator + like(last, name));
  }

  /** What goes between {@code neighbour} and a new item: a line end if each has its own line. */
  private String separator(Expr.Text neighbour, List<Expr.Text> strings) {
    Layout layout = new Layout(file);
    String comma = isInWords(neighbour) ? "" : ",";
    return strings.stream().allMatch(string -> layout.startsLine(string.start()))
        ? comma + layout.newline() + layout.indentation(neighbour.start())
        : comma + " ";
  }

  /** A name, quoted as {@code model} is, as far as that keeps it literal. */
  private String like(Expr.Text model, String name) {
    if (isInWords(model)) {
      return name;
    }
    boolean interpolates = name.startsWith("$") || name.startsWith("@");
    String quote = file.text().charAt(model.start()) == '"' && !interpolates ? "\"" : "'";
    return quote + name + quote;
  }

  private boolean isInWords(Expr.Text string) {
    return isInWords(string, syntax);
  }

  private static boolean isInWords(Expr.Text string, Expr list) {
    return list instanceof Expr.Words words
        ? words.words().contains(string)
        : children(list).stream().anyMatch(child -> isInWords(string, child));
  }

  static Stream<Expr> leaves(Expr list) {
    return list instanceof Expr.Group || list instanceof Expr.Words
        ? children(list).stream().flatMap(WrittenList::leaves)
        : Stream.of(list);
  }

  static List<? extends Expr> children(Expr list) {
    if (list instanceof Expr.Words words) {
      return words.words();
    }
    return list instanceof Expr.Group group ? group.items() : List.of();
  }
}
