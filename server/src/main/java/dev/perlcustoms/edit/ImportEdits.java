package dev.perlcustoms.edit;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Changes what a file imports, and nothing else that its {@code use} lines do. */
public record ImportEdits(FileAnalysis analysis) {
  private static final Pattern VERSION = Pattern.compile("v?\\d[\\d._]*");
  private static final Pattern NAME_OR_TAG = Pattern.compile("(?U)[:$@%&*]?[^\\W\\d]\\w*");

  /**
   * Imports a name for the code at {@code offset}: on the module's {@code use} line if one can take
   * it, and otherwise on a new line.
   */
  public Edit add(String module, String name, int offset) {
    Placement placement = Placement.of(file(), offset);
    return analysis.statements().stream()
        .filter(statement -> statement.module().equals(module) && !statement.syntax().no())
        .filter(statement -> statement.packageName().equals(placement.packageName()))
        .filter(statement -> statement.syntax().end() <= offset)
        .flatMap(statement -> addTo(statement, name).stream())
        .findFirst()
        .orElseGet(() -> addLine(module, List.of(name), offset));
  }

  /** A new {@code use} line that serves the code at {@code offset}. */
  public Edit addLine(String module, List<String> names, int offset) {
    String line = "use %s %s;".formatted(module, ListStyle.of(file()).write(names));
    return Placement.of(file(), offset).insert(module, line);
  }

  /** Adds a name to a statement; empty if its list is more than names and tags. */
  public Optional<Edit> addTo(ImportStatement statement, String name) {
    Stmt.Use use = statement.syntax();
    if (use.broken()) {
      return Optional.empty();
    }
    if (use.arguments() != null) {
      return plainList(statement).map(list -> list.add(name));
    }
    if (statement.complete() && statement.imports().isEmpty()) {
      return Optional.of(giveList(use, List.of(name)));
    }
    // A list would turn the defaults off, so they have to be asked for.
    return "Exporter".equals(statement.exporter())
        ? Optional.of(giveList(use, List.of(":DEFAULT", name)))
        : Optional.empty();
  }

  private Edit giveList(Stmt.Use use, List<String> names) {
    int end = requireNonNullElse(use.version(), use.module()).end();
    return Edit.insert(end, " " + ListStyle.of(file()).write(names));
  }

  /**
   * Takes names out of a statement's list, each with its hash or array of options. Empty if one is
   * not written there, or if what remains would ask for the module's defaults.
   */
  public Optional<ImmutableList<Edit>> remove(ImportStatement statement, Collection<Span> names) {
    Stmt.Use use = statement.syntax();
    if (use.arguments() == null || use.broken()) {
      return Optional.empty();
    }
    WrittenList list = new WrittenList(file(), use.arguments());
    Set<Integer> starts = names.stream().map(Span::start).collect(toImmutableSet());
    List<Expr> remaining = new ArrayList<>();
    List<Expr> removed = new ArrayList<>();
    int found = 0;
    boolean afterName = false;
    for (Expr item : list.items()) {
      boolean isName = item instanceof Expr.Text text && starts.contains(text.textStart());
      boolean isOptions =
          afterName && (item instanceof Expr.AnonymousHash || item instanceof Expr.AnonymousArray);
      (isName || isOptions ? removed : remaining).add(item);
      found += isName ? 1 : 0;
      afterName = isName;
    }
    if (found < starts.size()) {
      return Optional.empty();
    }
    if (remaining.isEmpty() || stillSelects(statement, list.items(), remaining)) {
      return Optional.of(list.remove(removed));
    }
    // Exporter takes a version alone in the list for no list at all.
    if (remaining.size() == 1
        && remaining.get(0) instanceof Expr.Text version
        && VERSION.matcher(version.value()).matches()
        && use.version() == null
        && use.arguments() instanceof Expr.Words) {
      return Optional.of(ImmutableList.of(Edit.replace(use.arguments(), version.value() + " ()")));
    }
    return Optional.empty();
  }

  /** A statement's list, if it holds only names and tags, whose order then does not matter. */
  public Optional<WrittenList> plainList(ImportStatement statement) {
    Expr arguments = statement.syntax().arguments();
    if (arguments == null || statement.syntax().broken()) {
      return Optional.empty();
    }
    WrittenList list = new WrittenList(file(), arguments);
    boolean pairs = file().text().substring(arguments.start(), arguments.end()).contains("=>");
    return list.strings()
        .filter(
            all ->
                !pairs
                    && all.stream()
                        .map(Expr.Text::value)
                        .distinct()
                        .allMatch(NAME_OR_TAG.asMatchPredicate()))
        .map(unused -> list);
  }

  /** The arguments of a statement that bring something in. */
  public static ImmutableSet<String> requests(ImportStatement statement) {
    return statement.imports().stream()
        .map(Import::request)
        .filter(Objects::nonNull)
        .map(Word::text)
        .collect(toImmutableSet());
  }

  /** Whether something is still asked for, and no negation has moved to the front. */
  private static boolean stillSelects(
      ImportStatement statement, List<Expr> before, List<Expr> after) {
    Set<String> requests = requests(statement);
    boolean selects =
        after.stream()
            .anyMatch(item -> item instanceof Expr.Text t && requests.contains(t.value()));
    Expr first = after.get(0);
    return selects
        && (first.start() == before.get(0).start()
            || (first instanceof Expr.Text text && !text.value().startsWith("!")));
  }

  private SourceFile file() {
    return analysis.file();
  }
}
