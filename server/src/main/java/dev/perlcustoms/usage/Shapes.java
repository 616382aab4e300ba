package dev.perlcustoms.usage;

import dev.perlcustoms.grammar.Builtins;
import dev.perlcustoms.grammar.Expr;
import org.jspecify.annotations.Nullable;

/** Questions about the shape of an expression. */
final class Shapes {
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
}
