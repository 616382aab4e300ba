package dev.perlcustoms.lint;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.source.Span;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a rule reports.
 *
 * @param symbol the name it is about, if any
 * @param tag how an editor should draw the text, if not just underlined
 * @param fixes alternatives, the best first; all edit the file of {@code span}
 */
public record Finding(
    String code,
    Severity severity,
    Span span,
    String message,
    @Nullable String symbol,
    ImmutableList<Problem.Related> related,
    @Nullable Tag tag,
    ImmutableList<Fix> fixes) {

  /** Unused text is faded, and deprecated text struck out. */
  public enum Tag {
    UNUSED,
    DEPRECATED
  }

  /** The fix to apply when nobody is there to choose. */
  public Optional<Fix> bestFix(boolean allowUnsafe) {
    return fixes.stream().filter(fix -> allowUnsafe || fix.safe()).findFirst();
  }

  public Finding about(String symbol) {
    return new Finding(code, severity, span, message, symbol, related, tag, fixes);
  }

  public Finding withSeverity(Severity severity) {
    return new Finding(code, severity, span, message, symbol, related, tag, fixes);
  }

  public Finding tagged(Tag tag) {
    return new Finding(code, severity, span, message, symbol, related, tag, fixes);
  }

  /** With another place that explains it, if that place is known. */
  public Finding seeAlso(@Nullable Span place, String note) {
    if (place == null) {
      return this;
    }
    ImmutableList<Problem.Related> more =
        concat(related, List.of(new Problem.Related(place, note)));
    return new Finding(code, severity, span, message, symbol, more, tag, fixes);
  }

  public Finding withFix(Fix fix) {
    return withFixes(List.of(fix));
  }

  public Finding withFixes(List<Fix> more) {
    return new Finding(code, severity, span, message, symbol, related, tag, concat(fixes, more));
  }

  private static <T> ImmutableList<T> concat(List<T> first, List<T> second) {
    return ImmutableList.<T>builder().addAll(first).addAll(second).build();
  }
}
