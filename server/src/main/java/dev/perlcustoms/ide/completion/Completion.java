package dev.perlcustoms.ide.completion;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * One thing to offer.
 *
 * @param parameters such as {@code ($price)}, to show after the label; empty if unknown
 * @param origin a few words on where it comes from
 * @param text what replaces the word under the cursor
 * @param addImport the edit that makes the name available
 * @param subject what {@link Descriptions} can say more about
 */
public record Completion(
    String label,
    Kind kind,
    String parameters,
    String origin,
    String text,
    @Nullable Edit addImport,
    @Nullable Subject subject) {
  /** What it stands for. */
  public enum Kind {
    KEYWORD,
    MODULE,
    SUB,
    METHOD,
    VARIABLE,
    TAG,
    OPTION,
    WORD;

    static Kind of(String name) {
      return SymbolName.of(name).isSub() ? SUB : VARIABLE;
    }
  }

  /**
   * A name, {@code :tag} or {@code ->method} of a package; with an empty name, the package itself.
   */
  public record Subject(String owner, String name) {}

  /**
   * What to offer at one place, the likeliest first.
   *
   * @param partial whether typing on may bring others, or another order
   */
  public record Choices(Span word, ImmutableList<Completion> items, boolean partial) {
    static Choices none(Span word) {
      return new Choices(word, ImmutableList.of(), /* partial= */ true);
    }
  }

  static Completion of(String label, Kind kind, String origin, String text) {
    return new Completion(label, kind, "", origin, text, null, null);
  }

  static Completion ofName(String owner, String name, String origin, String text) {
    return of(name, Kind.of(name), origin, text).about(owner, name);
  }

  static Completion ofWord(String word) {
    return of(word, Kind.WORD, "", word);
  }

  Completion about(String owner, String name) {
    return new Completion(
        label, kind, parameters, origin, text, addImport, new Subject(owner, name));
  }

  Completion taking(String list) {
    return new Completion(label, kind, list, origin, text, addImport, subject);
  }

  Completion importedBy(Edit edit) {
    return new Completion(label, kind, parameters, origin, text, edit, subject);
  }

  /** What one types to get it: its text, without the quotes or the arrow that come with it. */
  public String spelling() {
    return text.replace("'", "").replace(" => ", "");
  }
}
