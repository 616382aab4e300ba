package dev.perlcustoms.eval.exec;

import static java.util.Objects.requireNonNull;

import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.state.Pad;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Stmt;
import java.util.List;
import java.util.function.Supplier;

/** Runs statements, once their file has been compiled. */
public final class Statements {
  private final Interpreter perl;
  private final Loops loops;

  public Statements(Interpreter perl) {
    this.perl = perl;
    this.loops = new Loops(perl);
  }

  /** Runs a block, and returns the value of its last statement. */
  public List<Value> block(Block block, Want want) {
    List<Value> captures = perl.patterns.captures();
    try {
      return scoped(() -> sequence(block.statements(), want));
    } finally {
      perl.patterns.restore(captures);
    }
  }

  /** Runs code whose {@code my} and {@code local} end with it. */
  public List<Value> scoped(Supplier<List<Value>> work) {
    Pad outer = perl.scope();
    int locals = perl.locals.size();
    try {
      return work.get();
    } finally {
      perl.setScope(outer);
      perl.locals.unwind(locals);
    }
  }

  /** Runs a sub's body. A final {@code return} needs no jump. */
  List<Value> body(Block block, Want want) {
    List<Stmt> statements = block.statements();
    if (!statements.isEmpty()
        && statements.get(statements.size() - 1) instanceof Stmt.Expression last
        && last.expr() instanceof Expr.Call call
        && call.name().text().equals("return")) {
      List<Value> unused = sequence(statements.subList(0, statements.size() - 1), Want.VOID);
      perl.setOffset(last.start());
      return perl.calls.returned(call);
    }
    return sequence(statements, want);
  }

  private List<Value> sequence(List<Stmt> statements, Want want) {
    List<Value> result = List.of();
    for (int i = 0; i < statements.size(); i++) {
      result = run(statements.get(i), i == statements.size() - 1 ? want : Want.VOID);
    }
    return result;
  }

  public List<Value> run(Stmt stmt, Want want) {
    perl.heap.budget().step();
    perl.setOffset(stmt.start());
    if (stmt instanceof Stmt.Expression expression) {
      return perl.expressions.evaluate(expression.expr(), want);
    } else if (stmt instanceof Stmt.Modified modified) {
      return modified(modified, want);
    } else if (stmt instanceof Stmt.If choice) {
      return scoped(() -> branch(choice, 0, want));
    } else if (stmt instanceof Stmt.Foreach loop) {
      return scoped(() -> loops.foreach(loop));
    } else if (stmt instanceof Stmt.Loop loop) {
      return scoped(() -> loops.loop(loop));
    } else if (stmt instanceof Stmt.Bare bare) {
      return loops.once(bare.label(), () -> block(bare.block(), want));
    } else if (stmt instanceof Stmt.PackageDeclaration declaration) {
      Block block = declaration.block();
      if (block != null) {
        return perl.within(
            perl.scope().inPackage(declaration.name().text()), () -> block(block, want));
      }
      perl.setScope(perl.scope().inPackage(declaration.name().text()));
    } else if (stmt instanceof Stmt.SubDefinition definition && definition.lexical()) {
      perl.calls.define(definition);
    } else if (stmt instanceof Stmt.Use || stmt instanceof Stmt.UseVersion) {
      perl.variables.enterLexicals(stmt);
    } else if (stmt instanceof Stmt.Try attempt) {
      return attempt(attempt, want);
    } else if (stmt instanceof Stmt.Broken
        || (stmt instanceof Stmt.Keyword keyword && !keyword.keyword().equals("ADJUST"))) {
      perl.unknownCode.skipped(stmt);
      return perl.unknown("we cannot follow the code" + perl.where(), want);
    }
    return List.of();
  }

  private List<Value> modified(Stmt.Modified modified, Want want) {
    Supplier<List<Value>> body = () -> perl.expressions.evaluate(modified.body(), want);
    return switch (modified.keyword()) {
      case "if" ->
          perl.operators.logical("and", perl.expressions.scalar(modified.condition()), body);
      case "unless" ->
          perl.operators.logical("or", perl.expressions.scalar(modified.condition()), body);
      case "when" -> throw perl.unsupported("when");
      default -> loops.modified(modified);
    };
  }

  private List<Value> branch(Stmt.If choice, int index, Want want) {
    Stmt.Branch branch = choice.branches().get(index);
    Value condition = perl.expressions.scalar(branch.condition());
    Supplier<List<Value>> taken = () -> block(branch.block(), want);
    Block otherwise = choice.otherwise();
    if (index + 1 == choice.branches().size() && otherwise == null) {
      return perl.operators.logical(branch.negated() ? "or" : "and", condition, taken);
    }
    Supplier<List<Value>> rest =
        () ->
            index + 1 < choice.branches().size()
                ? branch(choice, index + 1, want)
                : block(requireNonNull(otherwise), want);
    return branch.negated()
        ? perl.choose(condition, rest, taken)
        : perl.choose(condition, taken, rest);
  }

  private List<Value> attempt(Stmt.Try attempt, Want want) {
    ScalarVar error = new ScalarVar(perl.heap, Values.FALSE);
    List<Value> tried =
        perl.branches.catching(
            () -> block(attempt.body(), want), List.of(), value -> error.set(perl.heap, value));
    Block handler = attempt.handler();
    Pad caught =
        attempt.error() == null
            ? perl.scope()
            : perl.scope().with('$', attempt.error().name().text(), error);
    List<Value> result =
        handler == null
            ? tried
            : perl.choose(
                error.get(perl.heap),
                () -> perl.within(caught, () -> block(handler, want)),
                () -> tried);
    if (attempt.cleanup() != null) {
      List<Value> unused = block(attempt.cleanup(), Want.VOID);
    }
    return result;
  }
}
