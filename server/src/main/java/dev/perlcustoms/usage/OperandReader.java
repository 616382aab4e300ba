package dev.perlcustoms.usage;

import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.grammar.Builtins;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.usage.Operand.Plain;
import java.util.List;
import java.util.Set;

/** Reads an {@link Operand} off an expression that is about to be walked. */
final class OperandReader {
  /** A longer chain of calls is unknown, which keeps the walk linear. */
  private static final int DEEPEST = 12;

  private static final Set<String> NO_VALUE =
      Set.of(
          "undef",
          "die",
          "croak",
          "confess",
          "Carp::croak",
          "Carp::confess",
          "return",
          "next",
          "last");

  private OperandReader() {}

  static Operand of(Expr expr, LexicalScope scope) {
    return of(expr, scope, 0);
  }

  private static Operand of(Expr expr, LexicalScope scope, int depth) {
    if (depth > DEEPEST) {
      return Plain.UNKNOWN;
    } else if (expr instanceof Expr.Variable) {
      Lexical variable = scope.scalar(expr);
      return variable == null ? Plain.UNKNOWN : new Operand.Held(variable);
    } else if (expr instanceof Expr.Call call) {
      return ofCall(call, scope, depth + 1);
    } else if (expr instanceof Expr.MethodCall call && call.method() instanceof Expr.Text method) {
      Operand receiver = of(call.invocant(), scope, depth + 1);
      return receiver == Plain.UNKNOWN
          ? receiver
          : new Operand.Result(
              receiver, method.value(), !call.arguments().isEmpty(), scope.packageName);
    } else if (expr instanceof Expr.Text text) {
      return ModuleName.isValid(text.value()) ? new Operand.ClassName(text.value()) : Plain.UNKNOWN;
    } else if (expr instanceof Expr.Index element
        && Shapes.isArguments(element.array())
        && element.index() instanceof Expr.Numeral index) {
      return scope.argument((int) index.value());
    } else if (expr instanceof Expr.Group group && group.items().size() == 1) {
      return of(group.items().get(0), scope, depth + 1);
    } else if (expr instanceof Expr.Assign assign
        && assign.operator().isEmpty()
        && !Shapes.isList(assign.target())) {
      return of(assign.value(), scope, depth + 1);
    } else if (expr instanceof Expr.Conditional choice) {
      return either(choice.then(), choice.otherwise(), scope, depth + 1);
    } else if (expr instanceof Expr.Binary choice && Shapes.isAlternative(choice.operator())) {
      return either(choice.left(), choice.right(), scope, depth + 1);
    }
    return expr instanceof Expr.AnonymousHash || expr instanceof Expr.AnonymousArray
        ? Plain.NOTHING
        : Plain.UNKNOWN;
  }

  private static Operand either(Expr one, Expr other, LexicalScope scope, int depth) {
    Operand first = of(one, scope, depth);
    // In "shift || shift", the second would be taken for the first argument too.
    return first == Plain.UNKNOWN || Shapes.isShift(other)
        ? Plain.UNKNOWN
        : new Operand.OneOf(List.of(first, of(other, scope, depth)));
  }

  private static Operand ofCall(Expr.Call call, LexicalScope scope, int depth) {
    String name = call.name().text();
    List<Expr> arguments = call.arguments();
    if (Shapes.isShift(call)) {
      return scope.argument(0);
    } else if (Shapes.isCurrentPackage(call) || (name.equals("bless") && arguments.size() == 1)) {
      return new Operand.ClassName(scope.packageName);
    } else if (name.equals("bless") && arguments.size() == 2) {
      // In "bless [shift], shift", the class is not the first argument.
      boolean shifted =
          Shapes.isShift(arguments.get(1))
              && Nodes.below(arguments.get(0))
                  .anyMatch(node -> node instanceof Expr each && Shapes.isShift(each));
      return shifted ? Plain.UNKNOWN : of(arguments.get(1), scope, depth);
    } else if ((name.equals("ref")
            || name.equals("blessed")
            || name.equals("Scalar::Util::blessed"))
        && arguments.size() == 1) {
      return of(arguments.get(0), scope, depth);
    } else if (NO_VALUE.contains(name)) {
      return Plain.NOTHING;
    } else if (name.endsWith("::")) {
      return new Operand.ClassName(name.substring(0, name.length() - 2));
    }
    // Without parentheses, "parse Shop $text" may be a method call.
    return Builtins.contains(name) || !(call.parenthesized() || Shapes.isAlone(call))
        ? Plain.UNKNOWN
        : new Operand.Bareword(scope.packageName, name, Shapes.isAlone(call));
  }
}
