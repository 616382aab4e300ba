package dev.perlcustoms.eval.builtins;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.exec.Builtin;
import dev.perlcustoms.eval.exec.BuiltinArguments;
import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.exec.TextOperations;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Num;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Expr;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** The built-ins that work on strings and numbers. */
final class TextFunctions {

  private TextFunctions() {}

  static void addTo(ImmutableMap.Builder<String, Builtin> table) {
    for (String name : List.of("uc", "lc", "fc", "ucfirst", "lcfirst", "quotemeta")) {
      table.put(
          name,
          BuiltinFunctions.unary((perl, value) -> TextOperations.changeCase(perl, name, value)));
    }
    table.put("length", BuiltinFunctions.unary(TextFunctions::length));
    table.put("ord", ofText(text -> new Num(text.isEmpty() ? 0 : text.codePointAt(0))));
    table.put("hex", ofText(text -> inRadix(text.replaceFirst("^0?[xX]", ""), 16)));
    table.put(
        "oct",
        ofText(
            text ->
                inRadix(
                    text.replaceFirst("^0?[xbo]", ""),
                    text.contains("x") ? 16 : text.contains("b") ? 2 : 8)));
    table.put(
        "chr",
        ofNumber(
            code ->
                Values.str(
                    Character.toString(
                        Character.isValidCodePoint(code.intValue()) ? code.intValue() : 0xFFFD))));
    table.put(
        "int", ofNumber(number -> new Num(number < 0 ? Math.ceil(number) : Math.floor(number))));
    table.put("abs", ofNumber(number -> new Num(Math.abs(number))));
    table.put("index", (perl, call, want) -> List.of(index(perl, call, /* backwards= */ false)));
    table.put("rindex", (perl, call, want) -> List.of(index(perl, call, /* backwards= */ true)));
    table.put("substr", (perl, call, want) -> List.of(substr(perl, call)));
    table.put(
        "sprintf",
        (perl, call, want) -> List.of(perl.format(BuiltinArguments.rest(perl, call, 0))));
    table.put("chomp", (perl, call, want) -> trim(perl, call, text -> text.endsWith("\n")));
    table.put("chop", (perl, call, want) -> trim(perl, call, text -> !text.isEmpty()));
  }

  private static Builtin ofText(Function<String, Value> function) {
    return BuiltinFunctions.unary(
        (perl, value) -> {
          String text = perl.text(value);
          return text == null ? Values.vague(value) : function.apply(text);
        });
  }

  private static Builtin ofNumber(Function<Double, Value> function) {
    return BuiltinFunctions.unary(
        (perl, value) -> {
          Double number = perl.number(value);
          return number == null ? Values.vague(value) : function.apply(number);
        });
  }

  private static Value inRadix(String digits, int radix) {
    try {
      return new Num((double) Long.parseLong(digits.replace("_", ""), radix));
    } catch (NumberFormatException e) {
      return new Unknown("it depends on an unusual number");
    }
  }

  private static Value length(Interpreter perl, Value value) {
    String text = perl.text(value);
    if (text == null) {
      return Values.truth(value) == Truth.YES
          ? Unknown.truthy(Values.reason(value))
          : Values.vague(value);
    }
    return value instanceof Undef ? value : new Num(text.codePointCount(0, text.length()));
  }

  private static Value index(Interpreter perl, Expr.Call call, boolean backwards) {
    List<Value> given =
        List.of(
            BuiltinArguments.argument(perl, call, 0),
            BuiltinArguments.argument(perl, call, 1),
            BuiltinArguments.argument(perl, call, 2));
    String text = perl.text(given.get(0));
    String sought = perl.text(given.get(1));
    Double from = perl.number(given.get(2));
    if (text == null || sought == null || from == null) {
      return Values.vague(given.get(text == null ? 0 : sought == null ? 1 : 2));
    }
    // At worst, most of what is sought is compared at each offset.
    perl.heap.budget().scan(text.length() * (1L + sought.length() / 16));
    return new Num(
        backwards
            ? text.lastIndexOf(
                sought, given.get(2) instanceof Undef ? text.length() : from.intValue())
            : text.indexOf(sought, from.intValue()));
  }

  private static Value substr(Interpreter perl, Expr.Call call) {
    Place place = TextOperations.substring(perl, call);
    Value old = place.get(perl.heap);
    if (call.arguments().size() > 3) {
      place.set(perl.heap, BuiltinArguments.argument(perl, call, 3));
    }
    return old;
  }

  private static List<Value> trim(Interpreter perl, Expr.Call call, Predicate<String> shortened) {
    for (Place place :
        call.arguments().isEmpty()
            ? List.of(perl.topic())
            : perl.places.aliases(
                new Expr.Group(call.arguments(), false, call.start(), call.end()), true)) {
      Value value = place.get(perl.heap);
      if (value instanceof Str str && shortened.test(str.text())) {
        place.set(perl.heap, Values.piece(str, str.text(), 0, str.text().length() - 1));
      } else if (value instanceof Unknown) {
        place.set(perl.heap, Values.vague(value));
      }
    }
    return List.of(new Unknown("it depends on what " + call.name().text() + " returns"));
  }
}
