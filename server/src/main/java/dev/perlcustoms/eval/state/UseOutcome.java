package dev.perlcustoms.eval.state;

import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.facts.Assumption;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.grammar.Stmt;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a {@code use} did, still in the evaluator's terms; see {@link ImportStatement}. */
public record UseOutcome(
    Stmt.Use syntax,
    String packageName,
    @Nullable Path moduleFile,
    @Nullable String exporter,
    List<Value> arguments,
    List<Binding> bindings,
    List<String> removed,
    @Nullable String reason,
    List<Problem> problems,
    int scopeEnd,
    @Nullable Assumption assumption) {

  /** A name that it installed, and the sub that had that name {@code before}. */
  public record Binding(
      String packageName,
      String name,
      boolean certain,
      Value target,
      Origin origin,
      Value before,
      boolean lexical) {
    public Binding uncertain() {
      return new Binding(packageName, name, false, target, origin, before, lexical);
    }
  }
}
