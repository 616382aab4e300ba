package dev.perlcustoms.eval.builtins;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import dev.perlcustoms.eval.exec.Builtin;
import dev.perlcustoms.eval.exec.BuiltinArguments;
import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Joins;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Expr;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;

/** The built-ins that work on lists and arrays. */
final class ListFunctions {
  private ListFunctions() {}

  static void addTo(ImmutableMap.Builder<String, Builtin> table) {
    table.put("push", (perl, call, want) -> add(perl, call, /* atEnd= */ true));
    table.put("unshift", (perl, call, want) -> add(perl, call, /* atEnd= */ false));
    table.put("pop", (perl, call, want) -> List.of(take(perl, call, /* atEnd= */ true)));
    table.put("shift", (perl, call, want) -> List.of(take(perl, call, /* atEnd= */ false)));
    table.put("splice", ListFunctions::splice);
    table.put(
        "map",
        (perl, call, want) ->
            counted(each(perl, call, (body, item) -> perl.expressions.list(body)), want));
    table.put(
        "grep",
        (perl, call, want) ->
            counted(each(perl, call, (body, item) -> keep(perl, body, item)), want));
    table.put("sort", (perl, call, want) -> counted(sort(perl, call), want));
    table.put("reverse", ListFunctions::reverse);
    table.put("scalar", BuiltinFunctions.unary((perl, value) -> value));
    table.put(
        "join",
        (perl, call, want) ->
            List.of(
                perl.operators.join(
                    BuiltinArguments.argument(perl, call, 0),
                    BuiltinArguments.rest(perl, call, 1))));
    table.put("split", (perl, call, want) -> counted(perl.patterns.split(call), want));
  }

  static List<Value> counted(List<Value> values, Want want) {
    return want == Want.LIST ? values : List.of(Values.count(values));
  }

  private static List<Value> add(Interpreter perl, Expr.Call call, boolean atEnd) {
    ArrayVar array = perl.places.array(BuiltinArguments.first(perl, call), true);
    List<Value> values = BuiltinArguments.rest(perl, call, 1);
    if (atEnd) {
      array.push(perl.heap, values);
    } else {
      perl.heap.budget().items((long) array.items(perl.heap).size() + values.size());
      array.edit(perl.heap).addAll(0, values);
    }
    // Some item is there now, whatever else is: counting would cost a scan on every push.
    List<Value> items = array.items(perl.heap);
    return List.of(
        items.size() > 64 && Values.firstGap(items.subList(0, 1)) == null
            ? Unknown.truthy("it depends on the length of a long array")
            : Values.count(items));
  }

  private static Value take(Interpreter perl, Expr.Call call, boolean atEnd) {
    ArrayVar array =
        call.arguments().isEmpty()
            ? perl.frame().arguments()
            : perl.places.array(BuiltinArguments.first(perl, call), true);
    List<Value> items = array.items(perl.heap);
    if (items.isEmpty()) {
      return Values.UNDEF;
    }
    int at = atEnd ? items.size() - 1 : 0;
    if (items.get(at) instanceof Gap gap) {
      Value taken = Joins.oneOf(Values.prepend(Values.UNDEF, items), Values.reason(gap));
      array.assign(perl.heap, Joins.blur(items, Values.reason(gap)));
      return taken;
    }
    return array.edit(perl.heap).remove(at);
  }

  private static List<Value> splice(Interpreter perl, Expr.Call call, Want want) {
    ArrayVar array = perl.places.array(BuiltinArguments.first(perl, call), true);
    Value offset = BuiltinArguments.argument(perl, call, 1);
    Value length = BuiltinArguments.argument(perl, call, 2);
    List<Value> inserted = BuiltinArguments.rest(perl, call, 3);
    List<Value> items = new ArrayList<>(array.items(perl.heap));
    Double from = perl.number(offset);
    Double count = length instanceof Undef ? Double.valueOf(items.size()) : perl.number(length);
    Gap gap = Values.firstGap(items);
    if (from == null
        || count == null
        || (gap != null && (from < 0 || count < 0 || items.indexOf(gap) < from + count))) {
      String reason =
          Values.reason(from == null ? offset : count == null || gap == null ? length : gap);
      items.addAll(inserted);
      array.assign(perl.heap, Joins.blur(items, reason));
      return perl.unknown(reason, want);
    }
    int start = (int) Math.max(0, Math.min(items.size(), from < 0 ? items.size() + from : from));
    int end =
        (int)
            Math.max(
                start, Math.min(items.size(), count < 0 ? items.size() + count : start + count));
    List<Value> removed = List.copyOf(items.subList(start, end));
    items.subList(start, end).clear();
    items.addAll(start, inserted);
    array.assign(perl.heap, items);
    return want == Want.LIST ? removed : List.of(Values.last(removed));
  }

  private static List<Value> each(
      Interpreter perl, Expr.Call call, BiFunction<Expr, Place, List<Value>> visit) {
    Expr body = call.indirect() != null ? call.indirect() : BuiltinArguments.first(perl, call);
    List<Expr> list =
        call.arguments().subList(call.indirect() != null ? 0 : 1, call.arguments().size());
    List<Place> items =
        perl.places.aliases(new Expr.Group(list, false, call.start(), call.end()), false);
    return perl.eachAlias(
        items,
        item ->
            perl.withTopic(item, () -> perl.within(perl.scope(), () -> visit.apply(body, item))));
  }

  private static List<Value> keep(Interpreter perl, Expr test, Place item) {
    Value verdict = perl.expressions.scalar(test);
    List<Value> value = List.of(item.get(perl.heap));
    return switch (perl.truth(verdict)) {
      case YES -> value;
      case NO -> List.of();
      case MAYBE -> Joins.blur(value, Values.reason(verdict));
    };
  }

  private static List<Value> sort(Interpreter perl, Expr.Call call) {
    List<Value> values = new ArrayList<>(BuiltinArguments.rest(perl, call, 0));
    if (Values.firstUnknown(values) != null) {
      // The members are what matters to an interface; where they stand is unknown in any case.
      return values;
    }
    perl.heap.budget().items(values.size() * 8L);
    Expr comparator = call.indirect();
    try {
      values.sort(
          comparator == null
              ? Comparator.comparing(value -> Strings.nullToEmpty(perl.text(value)))
              : (a, b) -> compare(perl, comparator, a, b));
    } catch (IllegalArgumentException inconsistentComparator) {
      return Joins.blur(values, "a sort has no one order" + perl.where());
    }
    return values;
  }

  private static int compare(Interpreter perl, Expr comparator, Value a, Value b) {
    perl.symbols().glob(perl.currentPackage(), "a").scalar(perl.heap).set(perl.heap, a);
    perl.symbols().glob(perl.currentPackage(), "b").scalar(perl.heap).set(perl.heap, b);
    Value result = perl.expressions.scalar(comparator);
    Double sign =
        perl.number(
            result instanceof Ref
                ? Values.last(perl.calls.call(result, List.of(a, b), Want.SCALAR))
                : result);
    return sign == null ? 0 : (int) Math.signum(sign);
  }

  private static List<Value> reverse(Interpreter perl, Expr.Call call, Want want) {
    List<Value> values = BuiltinArguments.rest(perl, call, 0);
    if (want == Want.LIST) {
      return Lists.reverse(values);
    }
    Value joined =
        perl.operators.join(
            Values.FALSE,
            call.arguments().isEmpty() ? List.of(perl.topic().get(perl.heap)) : values);
    return List.of(
        joined instanceof Str str
            ? Values.derived(new StringBuilder(str.text()).reverse().toString(), str)
            : Values.vague(joined));
  }
}
