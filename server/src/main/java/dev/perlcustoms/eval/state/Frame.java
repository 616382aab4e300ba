package dev.perlcustoms.eval.state;

import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * One level of the call stack.
 *
 * @param sub null for an {@code eval} or {@code BEGIN}
 * @param locals how many localized variables were in force when the sub was entered
 */
public record Frame(
    @Nullable Sub sub,
    Caller caller,
    ArrayVar arguments,
    Want want,
    int locals,
    int depth,
    @Nullable Frame outer) {
  /** Where a call comes from. */
  public record Caller(String packageName, Span span) {}

  public boolean isNative() {
    return sub != null && sub.body() instanceof Native;
  }
}
