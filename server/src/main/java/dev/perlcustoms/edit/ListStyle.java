package dev.perlcustoms.edit;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.source.SourceFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How a file writes its import lists: {@code qw( a b )}, {@code qw/a b/}, {@code 'a', 'b'}. */
public record ListStyle(String open, String separator, String close) {
  private static final ListStyle USUAL = new ListStyle("qw(", " ", ")");

  /** The style of most lists on the file's {@code use} lines, pragmas aside. */
  public static ListStyle of(SourceFile file) {
    Map<ListStyle, Integer> counts = new LinkedHashMap<>();
    for (Stmt.Use use : file.tree().uses()) {
      if (use.arguments() != null && Character.isUpperCase(use.module().text().charAt(0))) {
        of(file, use.arguments()).ifPresent(style -> counts.merge(style, 1, Integer::sum));
      }
    }
    return counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(USUAL);
  }

  private static Optional<ListStyle> of(SourceFile file, Expr list) {
    String text = file.text();
    if (list instanceof Expr.Words words && !words.words().isEmpty()) {
      String padding = text.charAt(words.textStart()) == ' ' ? " " : "";
      String open = text.substring(words.start(), words.textStart());
      String close = text.substring(words.textEnd(), words.end());
      return Optional.of(new ListStyle(open + padding, " ", padding + close));
    }
    List<Expr.Text> strings = new WrittenList(file, list).strings().orElse(ImmutableList.of());
    if (strings.isEmpty() || text.charAt(strings.get(0).start()) != '\'') {
      return Optional.empty();
    }
    boolean parenthesized = list instanceof Expr.Group group && group.parenthesized();
    return Optional.of(
        parenthesized ? new ListStyle("('", "', '", "')") : new ListStyle("'", "', '", "'"));
  }

  public String write(List<String> names) {
    if (names.isEmpty()) {
      return "()";
    }
    String joined = String.join(separator, names);
    boolean clashes = separator.isBlank() && joined.contains(close.strip());
    return clashes ? USUAL.open + joined + USUAL.close : open + joined + close;
  }
}
