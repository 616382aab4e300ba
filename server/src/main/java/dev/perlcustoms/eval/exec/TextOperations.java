package dev.perlcustoms.eval.exec;

import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Expr;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What strings and assignments share with the built-ins: changes of case, and {@code substr}. */
public final class TextOperations {
  private static final Pattern SPECIAL = Pattern.compile("[^\\w\\x80-\\x{10FFFF}]");

  private TextOperations() {}

  public static Value changeCase(Interpreter perl, String function, Value value) {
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

  /** The part of a string that a call of {@code substr} picks out. */
  public static Place substring(Interpreter perl, Expr.Call call) {
    Place whole = perl.places.scalar(BuiltinArguments.first(perl, call), false);
    Value value = whole.get(perl.heap);
    Value offset = BuiltinArguments.argument(perl, call, 1);
    Value length = BuiltinArguments.argument(perl, call, 2);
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
}
