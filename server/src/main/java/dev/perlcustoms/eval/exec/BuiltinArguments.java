package dev.perlcustoms.eval.exec;

import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Expr;
import java.util.List;

/** Evaluates the arguments of a built-in function. */
public final class BuiltinArguments {
  private BuiltinArguments() {}

  public static Value operand(Interpreter perl, Expr.Call call) {
    return call.arguments().isEmpty() ? perl.topic().get(perl.heap) : argument(perl, call, 0);
  }

  public static Value argument(Interpreter perl, Expr.Call call, int index) {
    return index < call.arguments().size()
        ? perl.expressions.scalar(call.arguments().get(index))
        : Values.UNDEF;
  }

  public static List<Value> rest(Interpreter perl, Expr.Call call, int from) {
    List<Expr> arguments = call.arguments();
    return perl.expressions.list(
        arguments.subList(Math.min(from, arguments.size()), arguments.size()));
  }

  /** The first argument, without parentheses around it. */
  public static Expr first(Interpreter perl, Expr.Call call) {
    if (call.arguments().isEmpty()) {
      throw perl.unsupported(call.name().text() + " without an argument");
    }
    Expr first = call.arguments().get(0);
    while (first instanceof Expr.Group group && group.items().size() == 1) {
      first = group.items().get(0);
    }
    return first;
  }
}
