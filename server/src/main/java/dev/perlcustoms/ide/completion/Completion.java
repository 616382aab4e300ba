package dev.perlcustoms.ide.completion;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.ide.navigation.Outline;
import dev.perlcustoms.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing to offer.
 *
 * @param origin a few words on where it comes from
 * @param text what replaces the word under the cursor
 * @param addImport the edit that makes the name available
 * @param subject what {@link Completions#describe} can say more about
 */
public record Completion(
    String label,
    Outline.Kind kind,
    String origin,
    String text,
    @Nullable Edit addImport,
    @Nullable Subject subject) {
  /** A name or {@code :tag} of a package; with an empty name, the package itself. */
  public record Subject(String owner, String name) {}

  /**
   * What to offer at one place, the likeliest first.
   *
   * @param partial whether typing on may bring others
   */
  public record Choices(Span word, ImmutableList<Completion> items, boolean partial) {
    Choices(Span word, List<Completion> items, boolean partial) {
      this(word, ImmutableList.copyOf(items), partial);
    }
  }

  static Completion ofName(String owner, String name, String origin, String text) {
    return new Completion(name, Outline.kindOf(name), origin, text, null, new Subject(owner, name));
  }

  static Completion ofOption(String option, String origin, String text) {
    return new Completion(option, Outline.Kind.OPTION, origin, text, null, null);
  }

  Completion importedBy(Edit edit) {
    return new Completion(label, kind, origin, text, edit, subject);
  }
}
