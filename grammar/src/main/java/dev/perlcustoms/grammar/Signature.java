package dev.perlcustoms.grammar;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parameters of a sub. */
public record Signature(List<Parameter> parameters, int start, int end) {
  /**
   * One parameter.
   *
   * @param variable its name is empty for a placeholder such as {@code $}
   * @param operator {@code =}, {@code //=} or {@code ||=} if optional, else empty
   */
  public record Parameter(Expr.Variable variable, String operator, @Nullable Expr fallback) {}
}
