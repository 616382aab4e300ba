package dev.perlcustoms.eval.exec;

import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Joins;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.GlobValue;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Expr;
import java.util.List;

/** Assignment to scalars, lists and globs. */
final class Assignments {
  private final Interpreter perl;
  private final Heap heap;

  Assignments(Interpreter perl) {
    this.perl = perl;
    this.heap = perl.heap;
  }

  static boolean isList(Expr target) {
    char sigil = Places.sigilOf(target);
    if (target instanceof Expr.Prefix prefix) {
      return isList(prefix.operand());
    }
    return sigil == '@'
        || sigil == '%'
        || target instanceof Expr.Group
        || target instanceof Expr.Slice
        || (target instanceof Expr.Declare declare && declare.parenthesized());
  }

  List<Value> evaluate(Expr.Assign assign, Want want) {
    if (assign.target() instanceof Expr.Declare declare && declare.keyword().equals("state")) {
      Value done = perl.variables.isInitialized(assign);
      List<Value> result =
          perl.choose(
              done, () -> perl.expressions.evaluate(declare, want), () -> store(assign, want));
      perl.variables.declare(declare);
      return result;
    }
    return store(assign, want);
  }

  private List<Value> store(Expr.Assign assign, Want want) {
    if (Places.sigilOf(assign.target()) == '*') {
      Value value = perl.expressions.scalar(assign.value());
      return List.of(glob(perl.places.globName(perl.places.introduce(assign.target())), value));
    } else if (!isList(assign.target())
        || (!assign.operator().isEmpty() && assign.target() instanceof Expr.Group)) {
      return List.of(scalar(assign).get(heap));
    } else if (!assign.operator().isEmpty()) {
      throw perl.unsupported("the operator " + assign.operator() + "= on a list");
    }
    List<Value> values = List.copyOf(perl.expressions.list(assign.value()));
    Expr target = list(assign.target(), values);
    return want == Want.LIST ? perl.expressions.list(target) : List.of(Values.count(values));
  }

  /** Carries out an assignment, and returns the places that it stored in. */
  List<Place> aliases(Expr.Assign assign) {
    if (Places.sigilOf(assign.target()) == '*'
        || (assign.target() instanceof Expr.Declare declare && declare.keyword().equals("state"))
        || (isList(assign.target()) && !assign.operator().isEmpty())) {
      return perl.places.copies(evaluate(assign, Want.LIST));
    } else if (!isList(assign.target())) {
      return List.of(scalar(assign));
    }
    List<Value> values = List.copyOf(perl.expressions.list(assign.value()));
    return perl.places.aliases(list(assign.target(), values), false);
  }

  /** Stores a list, and returns the target without its {@code my} or {@code local}. */
  private Expr list(Expr written, List<Value> values) {
    Expr target = perl.places.introduce(written);
    List<Value> unused = distribute(target, values);
    return target;
  }

  /** Carries out a scalar assignment, and returns where it stored. */
  Place scalar(Expr.Assign assign) {
    String operator = assign.operator();
    if (operator.isEmpty()) {
      Value value = perl.expressions.scalar(assign.value());
      Place place = perl.places.scalar(assign.target(), true);
      place.set(heap, value);
      return place;
    }
    Place place = perl.places.scalar(assign.target(), true);
    Value current = perl.variables.read(place, /* byName= */ false);
    if (Operators.isLogical(operator)) {
      place.set(
          heap,
          Values.last(
              perl.operators.logical(
                  operator, current, () -> List.of(perl.expressions.scalar(assign.value())))));
    } else {
      place.set(
          heap, perl.operators.apply(operator, current, perl.expressions.scalar(assign.value())));
    }
    return place;
  }

  /** Hands values to a target, and returns those that are left. */
  private List<Value> distribute(Expr written, List<Value> values) {
    Expr target = perl.places.introduce(written);
    char sigil = Places.sigilOf(target);
    List<Value> rest = values;
    if (target instanceof Expr.Group group) {
      for (Expr item : group.items()) {
        rest = distribute(item, rest);
      }
    } else if (sigil == '@') {
      ArrayVar array = perl.places.array(target, true);
      perl.inheritance.checkAssignment(array, values, target);
      array.assign(heap, values);
      return List.of();
    } else if (sigil == '%') {
      perl.places.hash(target, true).assign(heap, values);
      return List.of();
    } else if (target instanceof Expr.Slice) {
      for (Place place : perl.places.aliases(target, true)) {
        place.set(heap, Values.at(rest, 0));
        Value subscript = place instanceof Place.Entry entry ? entry.key() : Values.UNDEF;
        rest =
            subscript instanceof Gap
                ? Joins.blur(rest, Values.reason(subscript))
                : Values.from(rest, 1);
      }
    } else {
      if (sigil == '*') {
        Value unused = glob(perl.places.globName(target), Values.at(values, 0));
      } else {
        perl.places.scalar(target, true).set(heap, Values.at(values, 0));
      }
      rest = Values.from(values, 1);
    }
    return rest;
  }

  private Value glob(Value name, Value value) {
    Value target = perl.places.glob(name);
    if (target instanceof GlobValue named) {
      perl.symbols()
          .assign(named.glob(), value instanceof Str ? perl.places.glob(value) : value, name);
    } else {
      perl.unknownCode.writeThrough(name, '*');
    }
    return target;
  }
}
