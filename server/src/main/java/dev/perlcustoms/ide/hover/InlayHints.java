package dev.perlcustoms.ide.hover;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.edit.Layout;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.docs.Prose;
import dev.perlcustoms.semantics.mention.ImportScope;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.source.Words;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Shows the names that a {@code use} line imports without spelling them out. */
public final class InlayHints {
  /** Editors cut off a longer hint. */
  private static final int WIDTH = 38;

  private static final int MOST_IN_TOOLTIP = 200;

  /** A label to show at an offset; the tooltip has the names that did not fit. */
  public record Hint(int offset, String label, Prose tooltip) {}

  private InlayHints() {}

  public static ImmutableList<Hint> in(Codebase codebase, Span range) {
    ImmutableList.Builder<Hint> hints = ImmutableList.builder();
    for (ImportStatement statement : codebase.analyze(range.file().path()).statements()) {
      Map<Integer, Set<String>> namesByOffset = new TreeMap<>();
      for (Import item : statement.imports()) {
        if (isImplicit(range, statement, item)) {
          namesByOffset
              .computeIfAbsent(place(range, statement, item), offset -> new LinkedHashSet<>())
              .add(item.symbol().name());
        }
      }
      namesByOffset.forEach(
          (offset, names) -> {
            if (range.touches(offset)) {
              hints.add(hint(offset, List.copyOf(names), statement.complete()));
            }
          });
    }
    return hints.build();
  }

  private static boolean isImplicit(Span range, ImportStatement statement, Import item) {
    return item.symbol().certain()
        && (item.isLexical() || item.symbol().packageName().equals(statement.packageName()))
        && !ImportScope.isDeclaration(statement)
        && !isSpelledOut(range, statement.syntax(), item);
  }

  private static boolean isSpelledOut(Span range, Stmt.Use use, Import item) {
    Word request = item.request();
    if (request != null) {
      return SymbolName.listed(request.text()).text().equals(item.exportedName());
    }
    // A hand-written import may not tell which argument asked for a name.
    String list = range.file().span(use.module().end(), use.end()).text();
    return Words.occursIn(SymbolName.of(item.symbol().name()).identifier(), list);
  }

  /**
   * After the statement, where it is not taken for code; in a list of many lines, after its line.
   */
  private static int place(Span range, ImportStatement statement, Import item) {
    Stmt.Use use = statement.syntax();
    Span argument = item.request() == null ? null : item.request().span();
    return argument == null || !range.file().span(use.start(), use.end()).encloses(argument)
        ? use.end()
        : Math.min(use.end(), new Layout(range.file()).lineEnd(argument.end()));
  }

  private static Hint hint(int offset, List<String> names, boolean complete) {
    StringBuilder label = new StringBuilder("imports " + names.get(0));
    int shown = 1;
    while (shown < names.size() && label.length() + names.get(shown).length() < WIDTH) {
      label.append(", ").append(names.get(shown++));
    }
    if (shown < names.size()) {
      label.append(" +").append(names.size() - shown);
    }
    Prose tooltip = Prose.text("Imports ").then(Prose.names(names, MOST_IN_TOOLTIP));
    return complete
        ? new Hint(offset, label.toString(), tooltip)
        : new Hint(offset, label + " …", tooltip.then(", and perhaps more"));
  }
}
