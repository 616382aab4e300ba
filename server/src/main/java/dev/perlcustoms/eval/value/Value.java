package dev.perlcustoms.eval.value;

import dev.perlcustoms.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A scalar value, or in a list, a {@link Gap}. Immutable. */
public sealed interface Value {
  record Undef() implements Value {}

  /** A string, and where it or the text it was computed from is written. */
  record Str(String text, @Nullable Span span) implements Value {}

  record Num(double value) implements Value {}

  /** A literal such as {@code v1.2}. As a string it is the characters with those numbers. */
  record VString(String literal, @Nullable Span span) implements Value {}

  record Ref(Referent target) implements Value {}

  record GlobValue(Glob glob) implements Value {}

  /**
   * A value that cannot be known without running the code.
   *
   * @param sketch what is known of its text, with {@link #HOLE} for the rest
   * @param truthy whether it is known to be true
   * @param options if not empty, it is one of these; an option that is unknown has no options
   */
  record Unknown(String reason, String sketch, boolean truthy, List<Value> options)
      implements Value {
    public static final String HOLE = "\0";

    public Unknown(String reason) {
      this(reason, HOLE, false, List.of());
    }

    public static Unknown truthy(String reason) {
      return new Unknown(reason, HOLE, true, List.of());
    }

    /** Whether it is certainly one of a few known values. */
    public boolean isBounded() {
      for (Value option : options) {
        if (option instanceof Unknown) {
          return false;
        }
      }
      return !options.isEmpty();
    }
  }

  /**
   * A stretch of a list of unknown length, perhaps empty, each item of which is like this one.
   *
   * @param whole if not empty, the stretch is either these values or none, as in {@code $unknown ?
   *     (key => $value) : ()}
   */
  record Gap(Unknown item, List<Value> whole) implements Value {
    public Gap(Unknown item) {
      this(item, List.of());
    }
  }
}
