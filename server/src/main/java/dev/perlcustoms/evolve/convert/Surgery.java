package dev.perlcustoms.evolve.convert;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Streams;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Layout;
import dev.perlcustoms.grammar.Range;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.TopLevel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Takes statements out of a module and puts new ones in, leaving its layout tidy. */
final class Surgery {
  private final Subject subject;
  private final Layout layout;
  private final NavigableMap<Integer, Stmt> removed = new TreeMap<>();
  private final Map<Integer, String> added = new TreeMap<>();
  private final List<Edit> edits = new ArrayList<>();

  Surgery(Subject subject) {
    this.subject = subject;
    this.layout = new Layout(subject.source());
  }

  void remove(Stmt statement) {
    removed.put(statement.end(), statement);
  }

  boolean removes(Stmt statement) {
    return removed.containsKey(statement.end());
  }

  /** Whether a place is in a statement that goes. */
  boolean removes(Span place) {
    Map.Entry<Integer, Stmt> next = removed.ceilingEntry(place.end());
    return next != null && next.getValue().start() <= place.start();
  }

  /** Adds code after a statement, or in its place if that goes. */
  void add(Stmt anchor, String code) {
    if (!code.isEmpty()) {
      added.merge(anchor.end(), code, (first, second) -> first + "\n" + second);
    }
  }

  void edit(List<Edit> inner) {
    edits.addAll(inner);
  }

  /** The comments that go with their statements. */
  List<Span> lostComments() {
    return subject.source().tree().comments().stream()
        .map(comment -> subject.source().span(comment.start(), comment.end()))
        .filter(this::removes)
        .toList();
  }

  List<Edit> edits() {
    keepTrueValue();
    removeEmptiedBlocks();
    List<Edit> all = new ArrayList<>(edits);
    runs().forEach(run -> all.add(replace(run)));
    added.forEach(
        (end, code) -> {
          if (!removed.containsKey(end)) {
            all.add(append(end, code));
          }
        });
    return all;
  }

  /** The last statement that a module runs is its result, which has to be true. */
  private void keepTrueValue() {
    Streams.findLast(
            subject.source().tree().root().statements().stream().filter(Surgery::runsAtLoad))
        .filter(last -> removes(last) || added.containsKey(last.end()))
        .ifPresent(last -> add(subject.lastStatement(), "1;"));
  }

  private static boolean runsAtLoad(Stmt statement) {
    return !(statement instanceof Stmt.SubDefinition
        || statement instanceof Stmt.Use
        || statement instanceof Stmt.Phase);
  }

  private void removeEmptiedBlocks() {
    for (Stmt statement : subject.statements()) {
      if (statement instanceof Stmt.Phase phase) {
        List<Stmt> inner = phase.block().statements();
        if (!inner.isEmpty()
            && inner.stream().allMatch(each -> removes(each) && !added.containsKey(each.end()))) {
          inner.forEach(each -> removed.remove(each.end()));
          remove(phase);
        }
      }
    }
  }

  /** The statements that go, with neighbours taken together. */
  private List<Range> runs() {
    List<Range> runs = new ArrayList<>();
    for (Stmt statement : removed.values()) {
      int start = statement.start();
      if (!runs.isEmpty() && text().substring(runs.get(runs.size() - 1).end(), start).isBlank()) {
        start = runs.remove(runs.size() - 1).start();
      }
      runs.add(new Range(start, statement.end()));
    }
    return runs;
  }

  private Edit replace(Range run) {
    String code =
        removed.subMap(run.start(), false, run.end(), true).keySet().stream()
            .filter(added::containsKey)
            .map(added::get)
            .collect(joining("\n"));
    if (!code.isEmpty()) {
      return new Edit(run.start(), run.end(), indent(code, layout.indentation(run.start())));
    }
    Edit deletion = layout.delete(run.start(), run.end());
    String newline = layout.newline();
    boolean betweenBlankLines =
        text().startsWith(newline + newline, deletion.start() - 2 * newline.length())
            && text().startsWith(newline, deletion.end());
    return betweenBlankLines
        ? Edit.delete(deletion.start(), deletion.end() + newline.length())
        : deletion;
  }

  private Edit append(int end, String code) {
    Stmt anchor =
        subject.file().topLevel().stream()
            .map(TopLevel::statement)
            .filter(each -> each.end() == end)
            .findFirst()
            .orElseThrow();
    String indentation = layout.indentation(anchor.start());
    // The last statement of a block may lack its semicolon.
    boolean open =
        text().charAt(end - 1) != ';'
            && (anchor instanceof Stmt.Expression
                || anchor instanceof Stmt.Modified
                || anchor instanceof Stmt.Use);
    return open
        ? Edit.insert(end, ";" + layout.newline() + indentation + indent(code, indentation))
        : layout.statementAfter(end, indentation, indent(code, indentation));
  }

  private String indent(String code, String indentation) {
    return code.replaceAll("\n(?!\n)", "\n" + indentation).replace("\n", layout.newline());
  }

  private String text() {
    return subject.source().text();
  }
}
