package dev.perlcustoms.eval.exec;

import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.Regex;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How objects behave as strings and conditions. A handler for {@code op} is the method {@code (op}.
 */
final class Overloading {
  private final Interpreter perl;

  Overloading(Interpreter perl) {
    this.perl = perl;
  }

  boolean applies(Ref object) {
    return !(handler(object, "(") instanceof Undef);
  }

  /** Whether a value has its own idea of {@code eq}. */
  boolean compares(Value value) {
    return value instanceof Ref object
        && applies(object)
        && !(handler(object, "eq") instanceof Undef && handler(object, "cmp") instanceof Undef);
  }

  Value asText(Ref object) {
    String className = perl.heap.blessing(object.target());
    if (object.target() instanceof Regex regex) {
      return new Str(regex.toString(), regex.span());
    } else if (className == null) {
      return object;
    } else if (!applies(object)) {
      return Values.str(className + "=" + object.target());
    }
    Value converted = convert(object, "\"\"", "0+", "bool");
    return converted == null
        ? Values.str(className + "=" + object.target())
        : converted instanceof Ref ? Values.vague(converted) : converted;
  }

  Truth truth(Value value) {
    if (value instanceof Unknown choice) {
      return choice.truthy() ? Truth.YES : Truth.ofAll(choice.options(), perl::truth);
    }
    Value converted =
        value instanceof Ref object && applies(object)
            ? convert(object, "bool", "\"\"", "0+")
            : null;
    return converted == null ? Truth.YES : Values.truth(converted);
  }

  private @Nullable Value convert(Ref object, String... operators) {
    for (String operator : operators) {
      Value handler = handler(object, operator);
      if (!(handler instanceof Undef)) {
        return handler instanceof Ref
            ? Values.last(
                perl.call(handler, List.of(object, Values.UNDEF, Values.FALSE), Want.SCALAR))
            : Values.vague(handler);
      }
    }
    return null;
  }

  /** Only a handler that we have seen counts. */
  private Value handler(Ref object, String operator) {
    String className = perl.heap.blessing(object.target());
    Value found =
        className == null || object.target() instanceof Regex
            ? Values.UNDEF
            : perl.inheritance.method(className, "(" + operator);
    return Values.cases(found).stream().anyMatch(Ref.class::isInstance) ? found : Values.UNDEF;
  }
}
