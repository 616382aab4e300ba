package dev.perlcustoms.grammar;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of a sub.
 *
 * @param unread the whole signature, if it is in the syntax of some keyword plugin; {@code
 *     parameters} then says which variables it declares, but not how they get their values
 */
public record Signature(
    List<Parameter> parameters, Stmt.@Nullable Broken unread, int start, int end) {
  /**
   * One parameter.
   *
   * @param variable its name is empty for a placeholder such as {@code $}
   * @param operator {@code =}, {@code //=} or {@code ||=} if optional, else empty
   */
  public record Parameter(Expr.Variable variable, String operator, @Nullable Expr fallback) {}
}
