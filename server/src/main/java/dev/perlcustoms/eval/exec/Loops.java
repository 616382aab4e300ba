package dev.perlcustoms.eval.exec;

import com.google.common.collect.Lists;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.state.Jump;
import dev.perlcustoms.eval.state.Pad;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Stmt;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Loops, over known lists and for unknown numbers of rounds. */
final class Loops {
  /** Enough for what changes from round to round to become unknown. */
  private static final int UNKNOWN_ROUNDS = 2;

  private final Interpreter perl;
  private final Heap heap;

  Loops(Interpreter perl) {
    this.perl = perl;
    this.heap = perl.heap;
  }

  List<Value> once(@Nullable String label, Supplier<List<Value>> body) {
    return perl.branches.target(
        jump -> jump.leavesLoop(Jump.Kind.LAST, label) || jump.leavesLoop(Jump.Kind.NEXT, label),
        body,
        jump -> List.of());
  }

  private List<Value> until(Jump.Kind kind, @Nullable String label, Supplier<List<Value>> body) {
    return perl.branches.target(
        jump -> jump.leavesLoop(kind, label),
        () -> {
          List<Value> unused = body.get();
          return List.of();
        },
        jump -> List.of());
  }

  private List<Value> round(@Nullable String label, Block body, @Nullable Block continuation) {
    List<Value> none = until(Jump.Kind.NEXT, label, () -> perl.statements.block(body, Want.VOID));
    return continuation == null ? none : perl.statements.block(continuation, Want.VOID);
  }

  List<Value> foreach(Stmt.Foreach loop) {
    List<Place> items = perl.places.aliases(loop.list(), false);
    Supplier<List<Value>> body = () -> round(loop.label(), loop.body(), loop.continuation());
    List<Expr> variables =
        loop.variable() instanceof Expr.Declare declare
            ? declare.targets()
            : loop.variable() == null ? List.of() : List.of(loop.variable());
    if (variables.size() > 1) {
      return until(Jump.Kind.LAST, loop.label(), () -> inTuples(variables, items, body));
    }
    String name =
        !variables.isEmpty() && variables.get(0) instanceof Expr.Variable variable
            ? variable.name().text()
            : "_";
    Glob global =
        loop.variable() instanceof Expr.Variable && !name.equals("_")
            ? perl.variables.find('$', name).home()
            : null;
    return until(
        Jump.Kind.LAST,
        loop.label(),
        () ->
            visitAll(
                loop.list(),
                items,
                place ->
                    name.equals("_")
                        ? perl.withTopic(place, body)
                        : global != null
                            ? withGlobal(global, place, body)
                            : perl.within(
                                perl.scope().with('$', name, ScalarVar.of(heap, place)), body)));
  }

  /** Visits a list. If it is one array, that takes in the items that the loop itself adds. */
  private List<Value> visitAll(Expr list, List<Place> items, Function<Place, List<Value>> visit) {
    List<Value> none = perl.eachAlias(items, visit);
    Expr only =
        list instanceof Expr.Group group && group.items().size() == 1 ? group.items().get(0) : list;
    if (Places.sigilOf(only) == '@'
        && !items.isEmpty()
        && items.get(0) instanceof Place.Item first) {
      ArrayVar array = first.array();
      boolean known = true;
      for (int i = items.size(); known && i < array.items(heap).size(); i++) {
        known = !(array.items(heap).get(i) instanceof Gap);
        none = perl.eachAlias(List.of(new Place.Item(array, i)), visit);
      }
    }
    return none;
  }

  /** A package variable stands for the item in the subs that the loop calls, too. */
  private List<Value> withGlobal(Glob glob, Place item, Supplier<List<Value>> body) {
    return perl.statements.scoped(
        () -> {
          perl.locals.save(glob).setSlot(heap, '$', ScalarVar.of(heap, item).ref());
          return body.get();
        });
  }

  private List<Value> inTuples(
      List<Expr> variables, List<Place> items, Supplier<List<Value>> body) {
    for (List<Place> tuple : Lists.partition(items, variables.size())) {
      Pad scope = perl.scope();
      for (int i = 0; i < variables.size(); i++) {
        Place place = i < tuple.size() ? tuple.get(i) : new ScalarVar(heap, Values.UNDEF);
        if (place.get(heap) instanceof Gap
            || !(variables.get(i) instanceof Expr.Variable variable)) {
          throw perl.unsupported("a loop over tuples of an unknown list");
        }
        scope = scope.with('$', variable.name().text(), ScalarVar.of(heap, place));
      }
      List<Value> unused = perl.within(scope, body);
    }
    return List.of();
  }

  List<Value> loop(Stmt.Loop loop) {
    if (loop.setup() != null) {
      List<Value> unused = perl.expressions.evaluate(loop.setup(), Want.VOID);
    }
    return repeat(
        loop.label(),
        loop.condition(),
        loop.negated(),
        () -> {
          List<Value> none = round(loop.label(), loop.body(), loop.continuation());
          return loop.step() == null ? none : perl.expressions.evaluate(loop.step(), Want.VOID);
        });
  }

  List<Value> modified(Stmt.Modified modified) {
    Supplier<List<Value>> body =
        () ->
            until(
                Jump.Kind.NEXT, null, () -> perl.expressions.evaluate(modified.body(), Want.VOID));
    if (modified.keyword().startsWith("for")) {
      List<Place> items = perl.places.aliases(modified.condition(), false);
      return until(
          Jump.Kind.LAST,
          null,
          () -> visitAll(modified.condition(), items, place -> perl.withTopic(place, body)));
    }
    if (modified.body() instanceof Expr.Call call
        && call.name().text().equals("do")
        && call.indirect() != null) {
      List<Value> unused = body.get();
    }
    return repeat(null, modified.condition(), modified.keyword().equals("until"), body);
  }

  private List<Value> repeat(
      @Nullable String label,
      @Nullable Expr condition,
      boolean negated,
      Supplier<List<Value>> body) {
    Pad outer = perl.scope();
    boolean endless = condition == null || condition instanceof Expr.Numeral;
    return until(
        Jump.Kind.LAST,
        label,
        () -> {
          int doubts = 0;
          while (doubts <= UNKNOWN_ROUNDS) {
            perl.setScope(outer);
            heap.budget().step();
            Value value = condition == null ? Values.TRUE : test(condition);
            Truth truth = negated ? perl.truth(value).not() : perl.truth(value);
            if (truth == Truth.NO) {
              return List.of();
            }
            int parked = perl.branches.parkedCount();
            if (truth == Truth.MAYBE) {
              perl.branches.mayJump(Jump.of(Jump.Kind.LAST, List.of()), Values.reason(value));
            }
            List<Value> unused = body.get();
            if (truth == Truth.MAYBE || (endless && perl.branches.parkedCount() > parked)) {
              doubts++;
            }
          }
          throw Jump.of(Jump.Kind.FADE, List.of());
        });
  }

  private Value test(Expr condition) {
    Value value = perl.expressions.scalar(condition);
    boolean reads =
        condition instanceof Expr.Input
            || (condition instanceof Expr.Assign assign && assign.value() instanceof Expr.Input);
    if (condition instanceof Expr.Input
        || (condition instanceof Expr.Call call
            && Set.of("readdir", "readline", "glob", "each").contains(call.name().text()))) {
      perl.topic().set(heap, value);
    }
    return reads ? Values.bool(Values.defined(value), value) : value;
  }
}
