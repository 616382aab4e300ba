package dev.perlcustoms.edit;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.util.List;

/**
 * Edits that belong together.
 *
 * @param safe whether working code certainly does the same afterwards
 * @param edits those to the file in which the fix is offered
 * @param elsewhere those to other files, such as the project's {@code cpanfile}
 */
public record Fix(
    String title,
    boolean safe,
    ImmutableList<Edit> edits,
    ImmutableListMultimap<SourceFile, Edit> elsewhere) {
  public Fix(String title, boolean safe, List<Edit> edits) {
    this(title, safe, ImmutableList.copyOf(edits), ImmutableListMultimap.of());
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

  /** This fix, with edits to another file too. */
  public Fix alsoIn(SourceFile other, List<Edit> more) {
    return new Fix(
        title,
        safe,
        edits,
        ImmutableListMultimap.<SourceFile, Edit>builder()
            .putAll(elsewhere)
            .putAll(other, more)
            .build());
  }

  /** All its edits, given the file in which it is offered. */
  public ImmutableListMultimap<SourceFile, Edit> editsByFile(SourceFile home) {
    return ImmutableListMultimap.<SourceFile, Edit>builder()
        .putAll(home, edits)
        .putAll(elsewhere)
        .build();
  }
}
