package dev.perlcustoms.usage;

import dev.perlcustoms.grammar.Builtins;
import dev.perlcustoms.grammar.Expr;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Questions about the shape of an expression. */
final class Shapes {
  private static final Set<String> LEAVING =
      Set.of("return", "next", "last", "exit", "die", "skip", "plan");

  private Shapes() {}

  static boolean isCurrentPackage(Expr expr) {
    return expr instanceof Expr.Call call && call.name().text().equals("__PACKAGE__");
  }

  /** The expression as a word that stands alone and is not perl's own, if it is one. */
  static Expr.@Nullable Call bareWord(@Nullable Expr expr) {
    return expr instanceof Expr.Call call && isAlone(call) && !Builtins.contains(call.name().text())
        ? call
        : null;
  }

  static boolean isAlone(Expr.Call call) {
    return !call.parenthesized() && call.indirect() == null && call.arguments().isEmpty();
  }

  static boolean isString(Expr expr) {
    return expr instanceof Expr.Text
        || expr instanceof Expr.Interpolated
        || (expr instanceof Expr.Binary binary && binary.operator().equals("."));
  }

  static boolean isReference(Expr expr) {
    return expr instanceof Expr.AnonymousArray
        || expr instanceof Expr.AnonymousHash
        || expr instanceof Expr.AnonymousSub
        || (expr instanceof Expr.Prefix prefix && prefix.operator().equals("\\"))
        || (expr instanceof Expr.MethodCall call
            && call.method() instanceof Expr.Text method
            && method.value().equals("can"));
  }

  /** {@code @_}. */
  static boolean isArguments(Expr expr) {
    return expr instanceof Expr.Variable variable
        && variable.sigil() == '@'
        && variable.name().text().equals("_");
  }

  /** Whether it takes the next argument off {@code @_}. */
  static boolean isShift(Expr expr) {
    return expr instanceof Expr.Call call
        && call.name().text().equals("shift")
        && (call.arguments().isEmpty() || isArguments(call.arguments().get(0)));
  }

  /** Whether assigning to it takes a list. */
  static boolean isList(Expr target) {
    return target instanceof Expr.Group
        || (target instanceof Expr.Declare declare && declare.parenthesized());
  }

  /** Whether an operator gives its left operand, or else its right. */
  static boolean isAlternative(String operator) {
    return operator.equals("||") || operator.equals("//") || operator.equals("or");
  }

  /** Whether an operator may skip its right operand. */
  static boolean isLogical(String operator) {
    return isAlternative(operator) || operator.equals("&&") || operator.equals("and");
  }

  /** Whether it is {@code return} or another call after which the next statement does not run. */
  static boolean leaves(Expr expr) {
    return expr instanceof Expr.Call call && LEAVING.contains(call.name().text());
  }
}
