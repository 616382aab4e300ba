package dev.perlcustoms.usage;

import dev.perlcustoms.grammar.Expr;
import java.util.List;
import java.util.Set;

/**
 * How many arguments a call passes.
 *
 * @param least the number of those that are certainly one value each
 * @param written the number of expressions, each of which a prototype's {@code $} makes one value
 */
public record ArgumentCount(int least, int written) {
  /** For what is no call, or has no parentheses to show where its arguments end. */
  public static final ArgumentCount UNKNOWN = new ArgumentCount(0, -1);

  private static final Set<String> LIST_OPERATORS =
      Set.of("x", "..", "...", "=~", "&&", "||", "//", "and", "or");

  static ArgumentCount of(List<Expr> arguments) {
    int least = 0;
    for (Expr argument : arguments) {
      least += isOneValue(argument) ? 1 : 0;
    }
    return new ArgumentCount(least, arguments.size());
  }

  public boolean isExact() {
    return least == written;
  }

  private static boolean isOneValue(Expr expr) {
    if (expr instanceof Expr.Variable variable) {
      return variable.sigil() == '$' || variable.sigil() == '#';
    } else if (expr instanceof Expr.Dereference dereference) {
      return dereference.sigil() == '$' || dereference.sigil() == '#';
    } else if (expr instanceof Expr.Binary binary) {
      return !LIST_OPERATORS.contains(binary.operator());
    } else if (expr instanceof Expr.Prefix prefix) {
      return prefix.operand() instanceof Expr.Variable
          && !prefix.operator().equals("local")
          && !prefix.operator().equals("+");
    } else if (expr instanceof Expr.Call call) {
      return Shapes.isShift(call)
          || call.name().text().equals("undef")
          || call.name().text().equals("scalar");
    }
    return expr instanceof Expr.Text
        || expr instanceof Expr.Numeral
        || expr instanceof Expr.Interpolated
        || expr instanceof Expr.Key
        || expr instanceof Expr.Index
        || expr instanceof Expr.AnonymousArray
        || expr instanceof Expr.AnonymousHash
        || expr instanceof Expr.AnonymousSub;
  }
}
