package dev.perlcustoms.eval.builtins;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import dev.perlcustoms.eval.exec.Builtin;
import dev.perlcustoms.eval.exec.BuiltinArguments;
import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.exec.Places;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.Container;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.GlobValue;
import dev.perlcustoms.eval.value.Value.Num;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Expr;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** The built-ins that inspect or change hashes, references and subs. */
final class DataFunctions {
  private DataFunctions() {}

  static void addTo(ImmutableMap.Builder<String, Builtin> table) {
    table.put("keys", (perl, call, want) -> ListFunctions.counted(keys(perl, call), want));
    table.put("values", (perl, call, want) -> ListFunctions.counted(values(perl, call), want));
    table.put("each", DataFunctions::each);
    table.put(
        "exists", (perl, call, want) -> List.of(exists(perl, BuiltinArguments.first(perl, call))));
    table.put("delete", DataFunctions::delete);
    table.put("defined", (perl, call, want) -> List.of(defined(perl, call)));
    table.put("undef", (perl, call, want) -> List.of(undefine(perl, call)));
    table.put("ref", BuiltinFunctions.unary(Interpreter::typeOf));
    table.put("bless", (perl, call, want) -> List.of(bless(perl, call)));
    table.put("prototype", BuiltinFunctions.unary(DataFunctions::prototype));
    table.put("tie", DataFunctions::tie);
  }

  private static List<Value> keys(Interpreter perl, Expr.Call call) {
    Expr operand = BuiltinArguments.first(perl, call);
    if (Places.sigilOf(operand) != '@') {
      HashVar hash = perl.places.hash(operand, false);
      perl.iterators.remove(hash);
      return hash.keys(perl.heap);
    }
    List<Value> items = perl.expressions.list(operand);
    Gap gap = Values.firstGap(items);
    return gap != null
        ? Values.gap(Values.reason(gap))
        : IntStream.range(0, items.size()).<Value>mapToObj(Num::new).toList();
  }

  private static List<Value> values(Interpreter perl, Expr.Call call) {
    Expr operand = BuiltinArguments.first(perl, call);
    return Places.sigilOf(operand) == '@'
        ? perl.expressions.list(operand)
        : perl.places.hash(operand, false).values(perl.heap);
  }

  private static List<Value> each(Interpreter perl, Expr.Call call, Want want) {
    Expr operand = BuiltinArguments.first(perl, call);
    if (Places.sigilOf(operand) == '@') {
      return perl.unknown("it depends on each over an array" + perl.where(), want);
    }
    HashVar hash = perl.places.hash(operand, false);
    Iterator<Value> keys =
        perl.iterators.computeIfAbsent(
            hash,
            h -> {
              // The known keys come first, so that a loop sees them all before it turns uncertain.
              List<Value> all = new ArrayList<>(h.keys(perl.heap));
              all.sort(Comparator.comparing(key -> key instanceof Gap));
              Gap gap = Values.firstGap(all);
              return gap == null
                  ? all.iterator()
                  : Iterables.concat(all.subList(0, all.indexOf(gap)), Iterables.<Value>cycle(gap))
                      .iterator();
            });
    if (!keys.hasNext()) {
      perl.iterators.remove(hash);
      return List.of();
    }
    Value key = keys.next();
    if (key instanceof Gap) {
      return perl.unknown(Values.reason(key), want);
    }
    return want == Want.LIST ? List.of(key, hash.get(perl.heap, key)) : List.of(key);
  }

  private static Value exists(Interpreter perl, Expr operand) {
    if (Places.sigilOf(operand) == '&') {
      Value code = perl.expressions.code(operand);
      Sub sub = Values.target(code, Sub.class);
      boolean declared =
          sub != null && perl.symbols().code(sub.packageName(), sub.name()) instanceof Ref;
      return declared ? Values.TRUE : perl.inheritance.isDefined(code);
    }
    Place place = perl.places.scalar(operand, false);
    if (place instanceof Place.Entry entry) {
      perl.imports().lookedUp(entry);
      return entry.hash().exists(perl.heap, entry.key());
    }
    Value value = place.get(perl.heap);
    return Values.bool(Values.defined(value), value);
  }

  private static List<Value> delete(Interpreter perl, Expr.Call call, Want want) {
    List<Value> deleted = new ArrayList<>();
    for (Place place : perl.places.aliases(BuiltinArguments.first(perl, call), true)) {
      if (place instanceof Place.Entry entry) {
        perl.imports().lookedUp(entry);
        Value old = entry.hash().delete(perl.heap, entry.key());
        deleted.add(entry.key() instanceof Gap ? new Gap(Values.vague(entry.key())) : old);
      } else {
        deleted.add(place.get(perl.heap));
        place.set(perl.heap, Values.UNDEF);
      }
    }
    return want == Want.LIST ? deleted : List.of(Values.last(deleted));
  }

  private static Value defined(Interpreter perl, Expr.Call call) {
    if (!call.arguments().isEmpty() && Places.sigilOf(BuiltinArguments.first(perl, call)) == '&') {
      return perl.inheritance.isDefined(perl.expressions.code(BuiltinArguments.first(perl, call)));
    }
    Value value = BuiltinArguments.operand(perl, call);
    return Values.bool(Values.defined(value), value);
  }

  private static Value undefine(Interpreter perl, Expr.Call call) {
    if (call.arguments().isEmpty()) {
      return Values.UNDEF;
    }
    Expr operand = BuiltinArguments.first(perl, call);
    switch (Places.sigilOf(operand)) {
      case '@' -> perl.places.array(operand, true).assign(perl.heap, List.of());
      case '%' -> perl.places.hash(operand, true).assign(perl.heap, List.of());
      case '*' -> {
        if (perl.places.glob(operand) instanceof GlobValue named) {
          perl.symbols().removeSub(named.glob());
        }
      }
      case '&' -> {}
      default -> perl.places.scalar(operand, true).set(perl.heap, Values.UNDEF);
    }
    return Values.UNDEF;
  }

  private static Value bless(Interpreter perl, Expr.Call call) {
    Value reference = BuiltinArguments.argument(perl, call, 0);
    Value className =
        call.arguments().size() > 1
            ? BuiltinArguments.argument(perl, call, 1)
            : Values.str(perl.currentPackage());
    if (reference instanceof Ref ref && className instanceof Str name) {
      return perl.heap.bless(ref.target(), name.text());
    }
    return Unknown.truthy(Values.reason(Values.isKnown(reference) ? className : reference));
  }

  private static Value prototype(Interpreter perl, Value code) {
    Sub sub = Values.target(code instanceof Str name ? perl.lookUp(name.text()) : code, Sub.class);
    Sub real = sub == null ? null : perl.symbols().follow(sub);
    if (real == null
        || (real.syntax() == null
            && real.prototype() == null
            && !real.packageName().equals("UNIVERSAL"))) {
      return new Unknown("it depends on a prototype that we cannot see" + perl.where());
    }
    return real.prototype() == null ? Values.UNDEF : Values.str(real.prototype());
  }

  private static List<Value> tie(Interpreter perl, Expr.Call call, Want want) {
    Value tied =
        perl.expressions.scalar(
            new Expr.Prefix("\\", BuiltinArguments.first(perl, call), call.start(), call.end()));
    String reason = "it depends on a tied variable" + perl.where();
    List<Value> arguments = BuiltinArguments.rest(perl, call, 1);
    if (tied instanceof Ref ref && ref.target() instanceof Container<?> variable) {
      variable.spoil(perl.heap, reason);
      perl.loader.conventions().onTie(perl, variable, arguments);
    }
    return List.of(Unknown.truthy(reason));
  }
}
