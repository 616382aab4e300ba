package dev.perlcustoms.eval;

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
record Frame(
    @Nullable Sub sub,
    Caller caller,
    ArrayVar arguments,
    Want want,
    int locals,
    int depth,
    @Nullable Frame outer) {
  /** Where a call comes from. */
  record Caller(String packageName, Span span) {}

  boolean isNative() {
    return sub != null && sub.body() instanceof Native;
  }
}
