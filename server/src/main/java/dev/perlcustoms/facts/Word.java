package dev.perlcustoms.facts;

import dev.perlcustoms.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A string that evaluation produced.
 *
 * @param span where it, or the text it was computed from, is written; it is that very text only if
 *     {@link #isLiteral}
 */
public record Word(String text, @Nullable Span span) {
  public boolean isLiteral() {
    return span != null && span.text().equals(text);
  }
}
