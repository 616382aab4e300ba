package dev.perlcustoms.eval.exec;

import static java.util.Objects.requireNonNullElse;

import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Precedence;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The parser knows no prototypes, so it reads {@code !blessed $x || $y, $z} as a call with all that
 * follows for its list. This regroups such an expression as perl does for a sub of one argument.
 */
record UnaryCalls(Interpreter perl) {
  private static final Pattern UNARY = Pattern.compile(";?[$_*+]|\\\\[$@%&]|\\\\\\[.*]");

  /** The expression as perl reads it, or null if that is how it was parsed. */
  @Nullable Expr regroup(Expr expr) {
    if (expr instanceof Expr.Call call) {
      return call.parenthesized() || call.indirect() != null || call.arguments().isEmpty()
          ? null
          : regroupCall(call);
    } else if (expr instanceof Expr.Binary e) {
      Expr right = regroup(e.right());
      return right == null
          ? null
          : attach(
              Precedence.ofInfix(e.operator()),
              operand -> new Expr.Binary(e.operator(), e.left(), operand, e.start(), operand.end()),
              right);
    } else if (expr instanceof Expr.Prefix e) {
      Expr rest = regroup(e.operand());
      return rest == null
          ? null
          : attach(
              Precedence.ofPrefix(e.operator()),
              operand -> new Expr.Prefix(e.operator(), operand, e.start(), operand.end()),
              rest);
    }
    return null;
  }

  private @Nullable Expr regroupCall(Expr.Call call) {
    List<Expr> arguments = call.arguments();
    Expr written =
        arguments.size() == 1
            ? arguments.get(0)
            : new Expr.Group(arguments, /* parenthesized= */ false, call.start(), call.end());
    Expr rest = requireNonNullElse(regroup(written), written);
    return isOutside(Precedence.UNARY_OPERATOR, rest) && isUnary(call)
        ? attach(
            Precedence.UNARY_OPERATOR,
            term -> new Expr.Call(call.name(), null, List.of(term), true, call.start(), term.end()),
            rest)
        : null;
  }

  private boolean isUnary(Expr.Call call) {
    String name = call.name().text();
    Sub sub = perl.builtin(name) != null ? null : Values.target(perl.lookUp(name), Sub.class);
    String prototype = sub == null ? null : perl.symbols().follow(sub).prototype();
    return prototype != null && UNARY.matcher(prototype).matches();
  }

  /** Gives an operator as much of what stands to its right as its precedence lets it take. */
  private static Expr attach(Precedence level, UnaryOperator<Expr> operator, Expr right) {
    if (!isOutside(level, right)) {
      return operator.apply(right);
    } else if (right instanceof Expr.Binary e) {
      Expr left = attach(level, operator, e.left());
      return new Expr.Binary(e.operator(), left, e.right(), left.start(), e.end());
    } else if (right instanceof Expr.Conditional e) {
      Expr condition = attach(level, operator, e.condition());
      return new Expr.Conditional(condition, e.then(), e.otherwise(), condition.start(), e.end());
    }
    List<Expr> items = new ArrayList<>(((Expr.Group) right).items());
    items.set(0, attach(level, operator, items.get(0)));
    return new Expr.Group(items, /* parenthesized= */ false, items.get(0).start(), right.end());
  }

  /** Whether an expression's own operator is applied after one of this level to its left. */
  private static boolean isOutside(Precedence level, Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return level.bindsBefore(Precedence.ofInfix(binary.operator()));
    } else if (expr instanceof Expr.Group group) {
      return !group.parenthesized()
          && !group.items().isEmpty()
          && level.bindsBefore(Precedence.COMMA);
    }
    return expr instanceof Expr.Conditional && level.bindsBefore(Precedence.CONDITIONAL);
  }
}
