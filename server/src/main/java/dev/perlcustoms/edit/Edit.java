package dev.perlcustoms.edit;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.source.Span;
import java.util.Collection;
import java.util.Comparator;

/** Replaces the text between two UTF-16 offsets of a file. */
public record Edit(int start, int end, String replacement) {
  public static Edit insert(int offset, String text) {
    return new Edit(offset, offset, text);
  }

  public static Edit delete(int start, int end) {
    return new Edit(start, end, "");
  }

  public static Edit replace(Span span, String text) {
    return new Edit(span.start(), span.end(), text);
  }

  public static Edit replace(Node node, String text) {
    return new Edit(node.start(), node.end(), text);
  }

  /** {@code text} after edits that do not overlap, given in any order. */
  public static String apply(String text, Collection<Edit> edits) {
    StringBuilder result = new StringBuilder(text.length());
    int copied = 0;
    Comparator<Edit> byPlace = Comparator.comparingInt(Edit::start).thenComparingInt(Edit::end);
    for (Edit edit : ImmutableList.sortedCopyOf(byPlace, edits)) {
      checkArgument(edit.start >= copied, "edits overlap at offset %s", edit.start);
      result.append(text, copied, edit.start).append(edit.replacement);
      copied = edit.end;
    }
    return result.append(text, copied, text.length()).toString();
  }
}
