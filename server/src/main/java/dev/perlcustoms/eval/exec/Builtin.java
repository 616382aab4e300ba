package dev.perlcustoms.eval.exec;

import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.grammar.Expr;
import java.util.List;

/** One of perl's built-in functions. It evaluates its own arguments. */
public interface Builtin {
  List<Value> call(Interpreter perl, Expr.Call call, Want want);
}
