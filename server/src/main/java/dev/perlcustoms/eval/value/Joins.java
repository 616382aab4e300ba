package dev.perlcustoms.eval.value;

import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What is known of a value that came by one of two paths. */
public final class Joins {
  /** Beyond so many, a choice is as good as unknown, and slow to work with. */
  static final int MOST_OPTIONS = 12;

  /** A gap in an export list may stand for many names, and knowing them rules out all others. */
  private static final int MOST_ITEMS = 256;

  private Joins() {}

  public static Value join(Value a, Value b, String reason) {
    return Values.same(a, b) ? a : oneOf(List.of(a, b), reason);
  }

  /** Keeps what both lists start and end with. */
  public static List<Value> join(List<Value> a, List<Value> b, String reason) {
    int shorter = Math.min(a.size(), b.size());
    int head = 0;
    while (head < shorter && Values.same(a.get(head), b.get(head))) {
      head++;
    }
    int tail = 0;
    while (head + tail < shorter
        && Values.same(a.get(a.size() - 1 - tail), b.get(b.size() - 1 - tail))) {
      tail++;
    }
    List<Value> left = a.subList(head, a.size() - tail);
    List<Value> right = b.subList(head, b.size() - tail);
    List<Value> joined = new ArrayList<>(a.subList(0, head));
    if (left.size() == right.size()
        && Values.firstGap(left) == null
        && Values.firstGap(right) == null) {
      for (int i = 0; i < left.size(); i++) {
        joined.add(join(left.get(i), right.get(i), reason));
      }
    } else if (left.isEmpty() || right.isEmpty()) {
      List<Value> whole = List.copyOf(left.isEmpty() ? right : left);
      joined.add(
          new Gap(
              oneOf(whole, reason, MOST_ITEMS),
              whole.size() <= MOST_ITEMS && Values.firstGap(whole) == null ? whole : List.of()));
    } else {
      List<Value> differing = new ArrayList<>(left);
      differing.addAll(right);
      joined.addAll(blur(differing, reason));
    }
    joined.addAll(a.subList(a.size() - tail, a.size()));
    return joined;
  }

  /** Joins lists whose order does not matter, and so keeps all that they have in common. */
  public static List<Value> joinMembers(List<Value> a, List<Value> b, String reason) {
    Set<String> common = texts(a);
    common.retainAll(texts(b));
    Predicate<Value> certain = value -> value instanceof Str str && common.contains(str.text());
    List<Value> joined = new ArrayList<>(a.stream().filter(certain).toList());
    joined.addAll(
        blur(Stream.concat(a.stream(), b.stream()).filter(certain.negate()).toList(), reason));
    return joined;
  }

  private static Set<String> texts(List<Value> values) {
    return values.stream()
        .filter(Str.class::isInstance)
        .map(value -> ((Str) value).text())
        .collect(Collectors.toCollection(HashSet::new));
  }

  /** A list of any number of these values, in any order. */
  public static List<Value> blur(List<Value> values, String reason) {
    return values.isEmpty() ? List.of() : List.of(new Gap(oneOf(values, reason, MOST_ITEMS)));
  }

  public static Unknown oneOf(List<Value> values, String reason) {
    return oneOf(values, reason, MOST_OPTIONS);
  }

  private static Unknown oneOf(List<Value> values, String reason, int most) {
    List<Value> options = new ArrayList<>();
    Set<String> texts = new HashSet<>();
    int others = 0;
    Unknown rest = null;
    for (Value value : values) {
      for (Value option : Values.cases(value)) {
        if (option instanceof Unknown unknown) {
          boolean truthy = unknown.truthy() && (rest == null || rest.truthy());
          rest = new Unknown(unknown.reason(), Unknown.HOLE, truthy, List.of());
        } else if (option instanceof Str str ? texts.add(str.text()) : !contains(options, option)) {
          others += option instanceof Str ? 0 : 1;
          if (options.size() == most || others > MOST_OPTIONS) {
            options.add(new Unknown(reason));
            return new Unknown(reason, Unknown.HOLE, false, options);
          }
          options.add(option);
        }
      }
    }
    if (rest != null) {
      if (options.isEmpty()) {
        return rest;
      }
      options.add(rest);
    }
    return new Unknown(reason, Unknown.HOLE, false, options);
  }

  private static boolean contains(List<Value> options, Value value) {
    for (Value option : options) {
      if (Values.same(option, value)) {
        return true;
      }
    }
    return false;
  }
}
