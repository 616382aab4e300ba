package dev.perlcustoms.usage;

import dev.perlcustoms.grammar.Expr;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Notes, during the walk, what goes into lexical variables and what a sub returns. */
final class ValueFlow {
  private ValueFlow() {}

  /** {@code declared} are the variables that the target has just declared. */
  static void assign(Expr.Assign assignment, List<Lexical> declared, LexicalScope scope) {
    Expr target = assignment.target();
    List<Expr> targets =
        target instanceof Expr.Declare declare
            ? declare.targets()
            : target instanceof Expr.Group group ? group.items() : List.of(target);
    Iterator<Lexical> fresh = declared.iterator();
    for (int i = 0; i < targets.size(); i++) {
      boolean declares =
          targets.get(i) instanceof Expr.Declare
              || (target instanceof Expr.Declare && targets.get(i) instanceof Expr.Variable);
      Lexical variable =
          !declares ? scope.scalar(targets.get(i)) : fresh.hasNext() ? fresh.next() : null;
      if (variable != null) {
        hold(
            variable,
            Shapes.isList(target)
                ? item(assignment.value(), i, scope)
                : assigned(assignment, scope));
      }
    }
  }

  /** Notes that a variable may be changed in a way that we do not follow. */
  static void escape(Expr variable, LexicalScope scope) {
    hold(scope.scalar(variable), Operand.Plain.UNKNOWN);
  }

  /** Notes what a built-in does to the values that the walk follows. */
  static void follow(Expr.Call call, LexicalScope scope) {
    String name = call.name().text();
    List<Expr> arguments = call.arguments();
    if (name.equals("bless") && !arguments.isEmpty()) {
      hold(scope.scalar(arguments.get(0)), OperandReader.of(call, scope));
    } else if (scope.sub != null && Shapes.isShift(call)) {
      scope.sub.shift();
    } else if (scope.sub != null
        && scope.sub.returns != null
        && !arguments.isEmpty()
        && (name.equals("return") || name.equals("goto"))) {
      scope.sub.returns.add(
          arguments.size() == 1
              ? OperandReader.of(arguments.get(0), scope)
              : Operand.Plain.UNKNOWN);
    }
  }

  private static Operand assigned(Expr.Assign assignment, LexicalScope scope) {
    return assignment.operator().isEmpty() || Shapes.isAlternative(assignment.operator())
        ? OperandReader.of(assignment.value(), scope)
        : Operand.Plain.UNKNOWN;
  }

  private static Operand item(Expr list, int index, LexicalScope scope) {
    if (Shapes.isArguments(list)) {
      return scope.argument(index);
    }
    Expr first =
        list instanceof Expr.Group group && !group.items().isEmpty() ? group.items().get(0) : list;
    return index == 0 && Shapes.isShift(first) ? scope.argument(0) : Operand.Plain.UNKNOWN;
  }

  private static void hold(@Nullable Lexical variable, Operand value) {
    if (variable != null) {
      variable.values.add(value);
    }
  }
}
