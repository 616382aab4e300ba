package dev.perlcustoms.eval.value;

import com.google.common.base.Splitter;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.GlobValue;
import dev.perlcustoms.eval.value.Value.Num;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Value.VString;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes and reads values, leaving overloading aside. */
public final class Values {
  public static final Value UNDEF = new Undef();
  public static final Value TRUE = new Num(1);
  public static final Value FALSE = new Str("", null);

  private Values() {}

  public static Str str(String text) {
    return new Str(text, null);
  }

  /** A string computed from {@code origin}, which lends it its span. */
  public static Str derived(String text, Value origin) {
    return new Str(text, span(origin));
  }

  /**
   * A piece of {@code text}, the string that {@code origin} is, with as narrow a span as is known.
   */
  public static Str piece(Value origin, String text, int from, int to) {
    Span span = span(origin);
    boolean literal =
        span != null
            && span.end() - span.start() == text.length()
            && span.file().text().startsWith(text, span.start());
    return new Str(
        text.substring(from, to),
        span != null && literal ? span.file().span(span.start() + from, span.start() + to) : span);
  }

  public static Value bool(boolean holds) {
    return holds ? TRUE : FALSE;
  }

  public static Value bool(Truth truth, Value cause) {
    return truth == Truth.MAYBE ? vague(cause) : bool(truth == Truth.YES);
  }

  public static List<Value> gap(String reason) {
    return List.of(new Gap(new Unknown(reason)));
  }

  public static boolean isKnown(Value value) {
    return !(value instanceof Unknown || value instanceof Gap);
  }

  /** Why a value is not known. */
  public static String reason(Value value) {
    if (value instanceof Gap gap) {
      return gap.item().reason();
    }
    return value instanceof Unknown unknown
        ? unknown.reason()
        : "it depends on an overloaded or unusual value";
  }

  /** A value of which nothing is known, for the same reason as {@code cause}. */
  public static Unknown vague(Value cause) {
    return new Unknown(reason(cause));
  }

  public static @Nullable Value firstUnknown(List<Value> values) {
    for (Value value : values) {
      if (!isKnown(value)) {
        return value;
      }
    }
    return null;
  }

  public static @Nullable Gap firstGap(List<Value> values) {
    for (Value value : values) {
      if (value instanceof Gap gap) {
        return gap;
      }
    }
    return null;
  }

  /** The item at an index from 0, which is unknown at or after a gap. */
  public static Value at(List<Value> values, int index) {
    for (int i = 0; i <= index && i < values.size(); i++) {
      if (values.get(i) instanceof Gap gap) {
        return vague(gap);
      }
    }
    return index >= 0 && index < values.size() ? values.get(index) : UNDEF;
  }

  /** What is left after shifting {@code count} items. */
  public static List<Value> from(List<Value> values, int count) {
    for (int i = 0; i < count && i < values.size(); i++) {
      if (values.get(i) instanceof Gap) {
        return Joins.blur(values.subList(i, values.size()), reason(values.get(i)));
      }
    }
    return values.subList(Math.min(count, values.size()), values.size());
  }

  public static Value last(List<Value> values) {
    Value last = values.isEmpty() ? UNDEF : values.get(values.size() - 1);
    return last instanceof Gap ? vague(last) : last;
  }

  public static Value count(List<Value> values) {
    Gap gap = firstGap(values);
    if (gap == null) {
      return new Num(values.size());
    }
    return values.stream().allMatch(Gap.class::isInstance)
        ? vague(gap)
        : Unknown.truthy(reason(gap));
  }

  public static List<Value> prepend(Value first, List<Value> rest) {
    List<Value> all = new ArrayList<>(rest.size() + 1);
    all.add(first);
    all.addAll(rest);
    return all;
  }

  public static List<Value> strings(Collection<String> texts) {
    return texts.stream().<Value>map(Values::str).toList();
  }

  /** What a value may be: its options, or itself. */
  public static List<Value> cases(Value value) {
    Value item = value instanceof Gap gap ? gap.item() : value;
    return item instanceof Unknown unknown && !unknown.options().isEmpty()
        ? unknown.options()
        : List.of(item);
  }

  public static @Nullable Span span(Value value) {
    return value instanceof Str str
        ? str.span()
        : value instanceof VString version ? version.span() : null;
  }

  /** A value as a string; null if unknown. */
  public static @Nullable String text(Value value) {
    if (value instanceof Str str) {
      return str.text();
    } else if (value instanceof Num num) {
      return Numbers.format(num.value());
    } else if (value instanceof Undef) {
      return "";
    } else if (value instanceof Ref ref) {
      return ref.target().toString();
    } else if (value instanceof GlobValue glob) {
      return "*" + glob.glob().qualifiedName();
    } else if (value instanceof VString version) {
      StringBuilder text = new StringBuilder();
      for (String part : Splitter.on('.').split(version.literal().replace("v", ""))) {
        text.appendCodePoint((int) Math.min(Numbers.parse(part), Character.MAX_CODE_POINT));
      }
      return text.toString();
    }
    return null;
  }

  /** Whether a value is just this string. */
  public static boolean is(Value value, String text) {
    return value instanceof Str str && str.text().equals(text);
  }

  /** What a reference refers to, if it is of this kind. */
  public static <T extends Referent> @Nullable T target(Value value, Class<T> kind) {
    return value instanceof Ref ref && kind.isInstance(ref.target())
        ? kind.cast(ref.target())
        : null;
  }

  public static Truth truth(Value value) {
    if (value instanceof Str str) {
      return Truth.of(!str.text().isEmpty() && !str.text().equals("0"));
    } else if (value instanceof Num num) {
      return Truth.of(num.value() != 0);
    } else if (value instanceof Unknown unknown) {
      return unknown.truthy() ? Truth.YES : Truth.ofAll(unknown.options(), Values::truth);
    }
    return value instanceof Gap ? Truth.MAYBE : Truth.of(!(value instanceof Undef));
  }

  public static Truth defined(Value value) {
    if (value instanceof Unknown unknown) {
      return unknown.truthy() ? Truth.YES : Truth.ofAll(unknown.options(), Values::defined);
    }
    return value instanceof Gap ? Truth.MAYBE : Truth.of(!(value instanceof Undef));
  }

  /** Whether two values are interchangeable, wherever they were written. */
  public static boolean same(Value a, Value b) {
    if (identical(a, b)) {
      return true;
    } else if (a instanceof Str x) {
      return b instanceof Str y && x.text().equals(y.text());
    } else if (a instanceof Ref x) {
      return b instanceof Ref y && x.target() == y.target();
    } else if (a instanceof Num x) {
      return b instanceof Num y && x.value() == y.value();
    }
    return a instanceof GlobValue x
        ? b instanceof GlobValue y && x.glob() == y.glob()
        : a instanceof VString x
            ? b instanceof VString y && x.literal().equals(y.literal())
            : a instanceof Undef && b instanceof Undef;
  }

  /** Whether two values are one and the same, as when one was copied from the other. */
  @SuppressWarnings("ReferenceEquality")
  public static boolean identical(Value a, Value b) {
    return a == b;
  }
}
