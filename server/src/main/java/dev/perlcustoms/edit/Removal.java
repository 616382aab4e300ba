package dev.perlcustoms.edit;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Range;
import dev.perlcustoms.source.SourceFile;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Works out the edits that take items out of a {@link WrittenList}. */
final class Removal {
  private static final Pattern COMMA = Pattern.compile("(?:\\s|#.*+)*+(,|=>)");

  private final SourceFile file;
  private final Set<Integer> starts;
  private final List<Edit> edits = new ArrayList<>();

  Removal(SourceFile file, Collection<? extends Expr> items) {
    this.file = file;
    this.starts = items.stream().map(Expr::start).collect(toImmutableSet());
  }

  ImmutableList<Edit> from(Expr list) {
    if (!goes(list)) {
      thin(list);
    } else if (list instanceof Expr.Group group && hasComment(list.start(), list.end())) {
      group.items().forEach(this::removeAlone);
      if (!group.parenthesized()) {
        Edit first = edits.get(0);
        edits.set(0, new Edit(first.start(), first.end(), "()" + lineEndIn(first)));
      }
    } else {
      edits.add(Edit.replace(list, "()"));
    }
    return ImmutableList.copyOf(edits);
  }

  private boolean goes(Expr item) {
    if (item instanceof Expr.Text) {
      return starts.contains(item.start());
    }
    List<Expr> leaves = WrittenList.leaves(item).toList();
    return !leaves.isEmpty() && leaves.stream().allMatch(leaf -> starts.contains(leaf.start()));
  }

  /** Takes items out of a list that keeps at least one. */
  private void thin(Expr list) {
    List<? extends Expr> items = WrittenList.children(list);
    int first = 0;
    while (first < items.size()) {
      int end = first;
      while (end < items.size() && goes(items.get(end))) {
        end++;
      }
      if (end > first) {
        removeRun(items, first, end, /* commas= */ list instanceof Expr.Group);
      }
      if (end < items.size() && !(items.get(end) instanceof Expr.Text)) {
        thin(items.get(end));
      }
      first = end + 1;
    }
  }

  /** Takes out neighbours, and all but one of the gaps around and between them. */
  private void removeRun(List<? extends Expr> items, int first, int end, boolean commas) {
    int from = first > 0 ? items.get(first - 1).end() : items.get(first).start();
    int to = end < items.size() ? items.get(end).start() : items.get(end - 1).end();
    if (commas && hasComment(from, to)) {
      items.subList(first, end).forEach(this::removeAlone);
    } else if (first == 0 || end == items.size()) {
      edits.add(Edit.delete(from, to));
    } else {
      int kept = widestGap(items, first, end);
      addUnlessEmpty(from, items.get(kept - 1).end());
      addUnlessEmpty(items.get(kept).start(), to);
    }
  }

  /** The item, from {@code first} to {@code last}, with the most line ends before it. */
  private int widestGap(List<? extends Expr> items, int first, int last) {
    return Collections.max(
        IntStream.rangeClosed(first, last).boxed().toList(),
        Comparator.comparingInt(
            i -> lineOf(items.get(i).start()) - lineOf(items.get(i - 1).end())));
  }

  /** Takes out one item and the comma after it, and leaves every comment. */
  private void removeAlone(Expr item) {
    Layout layout = new Layout(file);
    int start = item.start();
    for (Range comment : file.tree().comments()) {
      if (item.start() < comment.start() && comment.start() < item.end()) {
        add(Edit.delete(start, comment.start()));
        start = layout.skipBlanks(file.text().indexOf('\n', comment.start()) + 1);
      }
    }
    Matcher comma = COMMA.matcher(file.text()).region(item.end(), file.text().length());
    if (!comma.lookingAt()) {
      add(layout.delete(start, item.end()));
    } else if (comma.group().contains("#")) {
      add(layout.delete(start, item.end()));
      add(layout.delete(comma.start(1), comma.end()));
    } else {
      add(layout.delete(start, comma.end()));
    }
  }

  /** Two items on one line may both claim the blanks between them. */
  private void add(Edit deletion) {
    int taken = edits.isEmpty() ? 0 : edits.get(edits.size() - 1).end();
    addUnlessEmpty(Math.max(taken, deletion.start()), deletion.end());
  }

  private void addUnlessEmpty(int start, int end) {
    if (start < end) {
      edits.add(Edit.delete(start, end));
    }
  }

  private String lineEndIn(Edit edit) {
    return file.text().charAt(edit.end() - 1) == '\n' ? new Layout(file).newline() : " ";
  }

  private boolean hasComment(int start, int end) {
    return file.text().substring(start, end).contains("#");
  }

  private int lineOf(int offset) {
    return file.lines().lineOf(offset);
  }
}
