package dev.perlcustoms.edit;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.source.Span;
import java.util.List;

/**
 * Edits to one file that belong together.
 *
 * @param safe whether working code certainly does the same afterwards
 */
public record Fix(String title, boolean safe, ImmutableList<Edit> edits) {
  public Fix(String title, boolean safe, List<Edit> edits) {
    this(title, safe, ImmutableList.copyOf(edits));
  }

  public static Fix safe(String title, List<Edit> edits) {
    return new Fix(title, /* safe= */ true, edits);
  }

  /** Puts what was probably meant in the place of a word. */
  public static Fix guess(Span word, String meant) {
    return unsafe("Replace with \"%s\"".formatted(meant), List.of(Edit.replace(word, meant)));
  }

  public static Fix unsafe(String title, List<Edit> edits) {
    return new Fix(title, /* safe= */ false, edits);
  }
}
