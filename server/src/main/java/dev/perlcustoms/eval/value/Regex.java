package dev.perlcustoms.eval.value;

import com.google.common.base.CharMatcher;
import dev.perlcustoms.source.Span;
import org.jspecify.annotations.Nullable;

/** The result of {@code qr//}. */
public final class Regex extends Referent {
  private final String source;
  private final String flags;
  private final @Nullable Span span;

  public Regex(Heap heap, String source, String flags, @Nullable Span span) {
    super(heap);
    this.source = source;
    this.flags = CharMatcher.anyOf("msixn").retainFrom(flags);
    this.span = span;
    this.blessing = "Regexp";
  }

  public String source() {
    return source;
  }

  public String flags() {
    return flags;
  }

  public @Nullable Span span() {
    return span;
  }

  @Override
  public String type() {
    return "REGEXP";
  }

  @Override
  public String toString() {
    // As in perl, a line break keeps a trailing comment from swallowing the parenthesis.
    return "(?^"
        + flags
        + ":"
        + source
        + (flags.contains("x") && source.contains("#") ? "\n)" : ")");
  }
}
