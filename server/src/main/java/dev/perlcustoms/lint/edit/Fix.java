package dev.perlcustoms.lint.edit;

import com.google.common.collect.ImmutableList;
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

  public static Fix unsafe(String title, List<Edit> edits) {
    return new Fix(title, /* safe= */ false, edits);
  }
}
