package dev.perlcustoms.eval;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Numbers;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Num;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Expr;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The built-ins that work on strings and numbers. */
final class TextFunctions {
  private static final Pattern SPECIAL = Pattern.compile("[^\\w\\x80-\\x{10FFFF}]");
  private static final Pattern DIRECTIVE =
      Pattern.compile("%([-0]?)(\\d{0,3})(?:\\.(\\d{1,2}))?(v?.?)", Pattern.DOTALL);

  private TextFunctions() {}

  static void addTo(ImmutableMap.Builder<String, Builtins.Builtin> table) {
    for (String name : List.of("uc", "lc", "fc", "ucfirst", "lcfirst", "quotemeta")) {
      table.put(name, Builtins.unary((perl, value) -> changeCase(perl, name, value)));
    }
    table.put("length", Builtins.unary(TextFunctions::length));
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
    table.put("sprintf", (perl, call, want) -> List.of(format(perl, Builtins.rest(perl, call, 0))));
    table.put("chomp", (perl, call, want) -> trim(perl, call, text -> text.endsWith("\n")));
    table.put("chop", (perl, call, want) -> trim(perl, call, text -> !text.isEmpty()));
  }

  private static Builtins.Builtin ofText(Function<String, Value> function) {
    return Builtins.unary(
        (perl, value) -> {
          String text = perl.text(value);
          return text == null ? Values.vague(value) : function.apply(text);
        });
  }

  private static Builtins.Builtin ofNumber(Function<Double, Value> function) {
    return Builtins.unary(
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

  static Value changeCase(Interpreter perl, String function, Value value) {
    String text = perl.text(value);
    if (text == null) {
      return Values.vague(value);
    }
    perl.heap.budget().items(text.length());
    int head = Math.min(1, text.length());
    return Values.derived(
        switch (function) {
          case "uc" -> text.toUpperCase(Locale.ROOT);
          case "ucfirst" -> text.substring(0, head).toUpperCase(Locale.ROOT) + text.substring(head);
          case "lcfirst" -> text.substring(0, head).toLowerCase(Locale.ROOT) + text.substring(head);
          case "quotemeta" -> SPECIAL.matcher(text).replaceAll("\\\\$0");
          default -> text.toLowerCase(Locale.ROOT);
        },
        value);
  }

  private static Value index(Interpreter perl, Expr.Call call, boolean backwards) {
    List<Value> given =
        List.of(
            Builtins.argument(perl, call, 0),
            Builtins.argument(perl, call, 1),
            Builtins.argument(perl, call, 2));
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
    Place place = substring(perl, call);
    Value old = place.get(perl.heap);
    if (call.arguments().size() > 3) {
      place.set(perl.heap, Builtins.argument(perl, call, 3));
    }
    return old;
  }

  /** The part of a string that a call of {@code substr} picks out. */
  static Place substring(Interpreter perl, Expr.Call call) {
    Place whole = perl.places.scalar(Builtins.first(perl, call), false);
    Value value = whole.get(perl.heap);
    Value offset = Builtins.argument(perl, call, 1);
    Value length = Builtins.argument(perl, call, 2);
    String text = perl.text(value);
    Double from = perl.number(offset);
    Double count =
        length instanceof Undef ? Double.valueOf(Integer.MAX_VALUE) : perl.number(length);
    if (text == null || from == null || count == null) {
      return new Substring(
          whole, Values.vague(text == null ? value : from == null ? offset : length), null, 0, 0);
    }
    double first = from < 0 ? text.length() + from : from;
    int start = (int) Math.max(0, Math.min(text.length(), first));
    int end =
        (int)
            Math.max(
                start, Math.min(text.length(), count < 0 ? text.length() + count : first + count));
    return new Substring(
        whole,
        first > text.length() ? Values.UNDEF : Values.piece(value, text, start, end),
        text,
        start,
        end);
  }

  private record Substring(Place whole, Value part, @Nullable String text, int start, int end)
      implements Place {
    @Override
    public Value get(Heap heap) {
      return part;
    }

    @Override
    public void set(Heap heap, Value value) {
      String inserted = Values.text(value);
      if (text == null || inserted == null) {
        whole.set(heap, Values.vague(text == null ? part : value));
      } else {
        heap.budget().items((long) text.length() + inserted.length());
        whole.set(
            heap,
            Values.derived(
                text.substring(0, start) + inserted + text.substring(end), whole.get(heap)));
      }
    }
  }

  private static List<Value> trim(Interpreter perl, Expr.Call call, Predicate<String> shortened) {
    for (Place place :
        call.arguments().isEmpty()
            ? List.of(perl.topic)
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

  static Value format(Interpreter perl, List<Value> arguments) {
    String format = perl.text(Values.at(arguments, 0));
    if (format == null) {
      return Values.vague(Values.at(arguments, 0));
    }
    List<Value> parts = new ArrayList<>();
    Matcher directive = DIRECTIVE.matcher(format);
    int done = 0;
    int next = 1;
    while (directive.find()) {
      parts.add(Values.str(format.substring(done, directive.start())));
      done = directive.end();
      if (directive.group(4).equals("%")) {
        parts.add(Values.str("%"));
      } else if (Set.of("s", "d", "u", "x", "X", "f", "vd").contains(directive.group(4))) {
        parts.add(convert(perl, directive, Values.at(arguments, next++)));
      } else {
        return new Unknown("it depends on the format " + directive.group() + perl.where());
      }
    }
    parts.add(Values.str(format.substring(done)));
    return perl.operators.join(Values.FALSE, parts);
  }

  private static Value convert(Interpreter perl, Matcher directive, Value value) {
    String text = perl.text(value);
    if (text == null) {
      return directive.group().equals("%s") ? value : Values.vague(value);
    }
    double number = Numbers.parse(text);
    int precision = directive.group(3) == null ? -1 : Integer.parseInt(directive.group(3));
    String converted =
        switch (directive.group(4)) {
          case "s" -> precision < 0 ? text : text.substring(0, Math.min(precision, text.length()));
          case "x" -> Long.toHexString((long) number);
          case "X" -> Long.toHexString((long) number).toUpperCase(Locale.ROOT);
          case "f" ->
              Double.isFinite(number)
                  ? new BigDecimal(number)
                      .setScale(precision < 0 ? 6 : precision, RoundingMode.HALF_EVEN)
                      .toPlainString()
                  : Numbers.format(number);
          case "vd" ->
              text.codePoints().mapToObj(Integer::toString).collect(Collectors.joining("."));
          default -> Strings.padStart(Long.toString((long) number), precision, '0');
        };
    int width = directive.group(2).isEmpty() ? 0 : Integer.parseInt(directive.group(2));
    String padded =
        switch (directive.group(1)) {
          case "-" -> Strings.padEnd(converted, width, ' ');
          case "0" ->
              number < 0 && converted.startsWith("-")
                  ? "-" + Strings.padStart(converted.substring(1), width - 1, '0')
                  : Strings.padStart(converted, width, '0');
          default -> Strings.padStart(converted, width, ' ');
        };
    return Values.derived(padded, value);
  }
}
