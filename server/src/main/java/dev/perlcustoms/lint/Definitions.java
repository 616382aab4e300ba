package dev.perlcustoms.lint;

import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.source.Span;
import org.jspecify.annotations.Nullable;

/** Questions about where subs come from. */
public final class Definitions {
  private Definitions() {}

  /** Whether both are known, and are one sub under whatever names. */
  public static boolean same(@Nullable Definition one, @Nullable Definition other) {
    return one != null
        && other != null
        && one.packageName().equals(other.packageName())
        && one.name().equals(other.name());
  }

  public static @Nullable Span place(Symbol symbol) {
    return symbol.definition() == null ? null : symbol.definition().span();
  }
}
