package dev.perlcustoms.eval.exec;

import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.Joins;
import dev.perlcustoms.eval.value.Numbers;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.Num;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Perl's operators, but for assignment and patterns. */
public final class Operators {
  private static final Pattern COUNTER = Pattern.compile("[a-zA-Z]+[0-9]*");

  private final Interpreter perl;

  public Operators(Interpreter perl) {
    this.perl = perl;
  }

  static boolean isLogical(String operator) {
    return switch (operator) {
      case "&&", "and", "||", "or", "//" -> true;
      default -> false;
    };
  }

  List<Value> evaluate(Expr.Binary binary, Want want) {
    Expressions expressions = perl.expressions;
    String operator = binary.operator();
    if (isLogical(operator)) {
      return logical(
          operator,
          expressions.scalar(binary.left()),
          () -> expressions.evaluate(binary.right(), want));
    } else if (operator.equals("=~")) {
      return perl.patterns.bind(binary.left(), binary.right(), want);
    } else if (operator.equals("!~")) {
      return List.of(
          prefix("!", Values.last(perl.patterns.bind(binary.left(), binary.right(), Want.SCALAR))));
    } else if (operator.equals("x")
        && want == Want.LIST
        && (binary.left() instanceof Expr.Group || binary.left() instanceof Expr.Words)) {
      return repeat(expressions.list(binary.left()), expressions.scalar(binary.right()));
    }
    Value left = expressions.scalar(binary.left());
    Value right = expressions.scalar(binary.right());
    if (operator.equals("..") || operator.equals("...")) {
      return want == Want.LIST
          ? range(left, right)
          : perl.unknown("it depends on a flip-flop", want);
    }
    boolean suffix =
        operator.equals(".") && binary.right() instanceof Expr.Text && Values.span(left) != null;
    return List.of(
        apply(operator, left, suffix && right instanceof Str str ? Values.str(str.text()) : right));
  }

  List<Value> logical(String operator, Value left, Supplier<List<Value>> right) {
    boolean and = operator.equals("&&") || operator.equals("and");
    Function<Value, Truth> decides =
        operator.equals("//") ? Values::defined : and ? v -> perl.truth(v).not() : perl::truth;
    return switch (decides.apply(left)) {
      case YES -> List.of(left);
      case NO -> right.get();
      case MAYBE ->
          perl.branches.either(
              Values.reason(left), () -> List.of(narrow(left, decides, operator)), right);
    };
  }

  /** What the left operand can be, given that it decides the result. */
  private static Value narrow(Value left, Function<Value, Truth> decides, String operator) {
    List<Value> possible = new ArrayList<>();
    for (Value option : Values.cases(left)) {
      if (option instanceof Unknown unknown && !operator.equals("//")) {
        // Which false value it is seldom matters, but that it is false often does.
        boolean and = operator.equals("&&") || operator.equals("and");
        possible.addAll(
            and
                ? List.of(Values.UNDEF, Values.FALSE, new Num(0))
                : List.of(Unknown.truthy(unknown.reason())));
      } else if (decides.apply(option) != Truth.NO) {
        possible.add(option);
      }
    }
    return possible.size() == 1
        ? possible.get(0)
        : possible.isEmpty() ? left : Joins.oneOf(possible, Values.reason(left));
  }

  Value prefix(String operator, Value operand) {
    if (operator.equals("!") || operator.equals("not")) {
      return Values.bool(perl.truth(operand).not(), operand);
    } else if (operator.equals("-")
        && operand instanceof Str str
        && !Numbers.looksLikeNumber(str.text())) {
      return Values.derived(
          str.text().startsWith("-") ? "+" + str.text().substring(1) : "-" + str.text(), operand);
    }
    return operator.equals("-") ? apply("-", new Num(0), operand) : Values.vague(operand);
  }

  Value increment(String operator, Expr operand, boolean giveOld) {
    Place place = perl.places.scalar(operand, true);
    Value old = place.get(perl.heap);
    Value next =
        operator.equals("++") && old instanceof Str str && COUNTER.matcher(str.text()).matches()
            ? Values.str(successor(str.text()))
            : apply(operator.substring(1), old, Values.TRUE);
    place.set(perl.heap, next);
    return !giveOld ? next : old instanceof Undef ? new Num(0) : old;
  }

  private static String successor(String text) {
    char[] chars = text.toCharArray();
    for (int i = chars.length - 1; i >= 0; i--) {
      int wraps = "zZ9".indexOf(chars[i]);
      if (wraps < 0) {
        chars[i]++;
        return new String(chars);
      }
      chars[i] = "aA0".charAt(wraps);
    }
    return chars[0] + new String(chars);
  }

  Value apply(String operator, Value left, Value right) {
    return switch (operator) {
      case "." -> join(Values.FALSE, List.of(left, right));
      case "xor", "^^" -> apply("ne", prefix("!", left), prefix("!", right));
      case "eq", "ne" -> equality(operator, left, right);
      case "lt", "gt", "le", "ge", "cmp" -> order(operator, left, right);
      case "x" -> repeatText(left, right);
      default -> arithmetic(operator, left, right);
    };
  }

  private Value equality(String operator, Value left, Value right) {
    perl.imports().compared(left, right);
    Truth equal =
        Truth.ofAll(
            Values.cases(left),
            a ->
                Truth.ofAll(
                    Values.cases(right),
                    b -> {
                      if (perl.overloading.compares(a) || perl.overloading.compares(b)) {
                        return Truth.MAYBE;
                      }
                      String x = perl.text(a);
                      String y = perl.text(b);
                      return x == null || y == null ? Truth.MAYBE : Truth.of(x.equals(y));
                    }));
    return Values.bool(
        operator.equals("eq") ? equal : equal.not(), Values.isKnown(left) ? right : left);
  }

  private Value order(String operator, Value left, Value right) {
    String x = perl.text(left);
    String y = perl.text(right);
    if (x == null || y == null) {
      return Values.vague(x == null ? left : right);
    }
    int sign = Integer.signum(x.compareTo(y));
    return switch (operator) {
      case "lt" -> Values.bool(sign < 0);
      case "gt" -> Values.bool(sign > 0);
      case "le" -> Values.bool(sign <= 0);
      case "ge" -> Values.bool(sign >= 0);
      default -> new Num(sign);
    };
  }

  private Value arithmetic(String operator, Value left, Value right) {
    if (left instanceof Ref a
        && a.target() instanceof Sub f
        && right instanceof Ref b
        && b.target() instanceof Sub g
        && operator.endsWith("=")) {
      return Values.bool(
          perl.symbols().follow(f).isSame(perl.symbols().follow(g)) == operator.equals("=="));
    }
    Double a = perl.number(left);
    Double b = perl.number(right);
    if (a == null || b == null) {
      return Values.vague(a == null ? left : right);
    }
    double x = a;
    double y = b;
    boolean bits =
        x >= 0
            && y >= 0
            && x < 0x1p53
            && y < 0x1p53
            && !(left instanceof Str && right instanceof Str);
    Value beyond = new Unknown("it depends on arithmetic that we do not follow");
    return switch (operator) {
      case "+" -> new Num(x + y);
      case "-" -> new Num(x - y);
      case "*" -> new Num(x * y);
      case "**" -> new Num(Math.pow(x, y));
      case "/" -> y == 0 ? beyond : new Num(x / y);
      case "%" -> (long) y == 0 ? beyond : new Num((double) Math.floorMod((long) x, (long) y));
      case "==" -> Values.bool(x == y);
      case "!=" -> Values.bool(x != y);
      case "<" -> Values.bool(x < y);
      case ">" -> Values.bool(x > y);
      case "<=" -> Values.bool(x <= y);
      case ">=" -> Values.bool(x >= y);
      case "<=>" -> new Num(Math.signum(x - y));
      case "&" -> bits ? new Num((double) ((long) x & (long) y)) : beyond;
      case "|" -> bits ? new Num((double) ((long) x | (long) y)) : beyond;
      case "^" -> bits ? new Num((double) ((long) x ^ (long) y)) : beyond;
      case "<<" -> bits && y < 53 ? new Num(Math.floor(x) * Math.pow(2, Math.floor(y))) : beyond;
      case ">>" -> bits && y < 53 ? new Num((double) ((long) x >> (int) y)) : beyond;
      default -> beyond;
    };
  }

  /** Joins strings. The result has the span of the last that has one; unknown parts leave holes. */
  public Value join(Value separator, List<Value> parts) {
    if (parts.size() == 1 && parts.get(0) instanceof Gap gap && !gap.whole().isEmpty()) {
      return Joins.join(join(separator, gap.whole()), Values.FALSE, Values.reason(gap));
    }
    StringBuilder text = new StringBuilder();
    String between = perl.text(separator);
    Value unknown = between == null ? separator : null;
    Span span = null;
    for (int i = 0; i < parts.size(); i++) {
      Value part = perl.plain(parts.get(i));
      String known = Values.text(part);
      text.append(i == 0 ? "" : between == null ? Unknown.HOLE : between);
      text.append(
          known != null ? known : part instanceof Unknown hole ? hole.sketch() : Unknown.HOLE);
      perl.heap.budget().limitSize(text.length());
      unknown = unknown == null && known == null ? part : unknown;
      span = Values.span(part) != null ? Values.span(part) : span;
    }
    perl.heap.budget().items(text.length());
    String joined = text.toString();
    if (unknown instanceof Unknown choice
        && Calls.isFew(choice)
        && parts.contains(choice)
        && parts.stream().filter(part -> !Values.isKnown(part)).count() == 1) {
      List<Value> texts =
          choice.options().stream()
              .map(
                  option ->
                      join(
                          separator,
                          parts.stream()
                              .map(part -> Values.isKnown(part) ? part : option)
                              .toList()))
              .toList();
      return new Unknown(
          choice.reason(), joined, false, Joins.oneOf(texts, choice.reason()).options());
    }
    return unknown == null
        ? new Str(joined, span)
        : new Unknown(
            Values.reason(unknown),
            joined,
            Values.firstGap(parts) == null && joined.replace(Unknown.HOLE, "").length() > 1,
            List.of());
  }

  private Value repeatText(Value text, Value times) {
    if (text instanceof Str str && times instanceof Num count && count.value() >= 1) {
      perl.heap.budget().items((long) (count.value() * str.text().length()));
      return new Str(str.text().repeat((int) count.value()), str.span());
    }
    return join(Values.FALSE, repeat(List.of(text), times));
  }

  private List<Value> repeat(List<Value> items, Value times) {
    Double count = perl.number(times);
    if (count == null) {
      return Joins.blur(items, Values.reason(times));
    }
    perl.heap.budget().items((long) (count * Math.max(1, items.size())));
    List<Value> repeated = new ArrayList<>();
    for (int i = 0; i < count.intValue(); i++) {
      repeated.addAll(items);
    }
    return repeated;
  }

  private List<Value> range(Value left, Value right) {
    List<Value> values = new ArrayList<>();
    Double from = perl.number(left);
    Double to = perl.number(right);
    if (from == null || to == null) {
      return Values.gap(Values.reason(from == null ? left : right));
    } else if (left instanceof Str first
        && first.text().startsWith("0")
        && first.text().length() > 1) {
      return Values.gap("it depends on a range of padded numbers");
    } else if (left instanceof Str first
        && right instanceof Str last
        && COUNTER.matcher(first.text()).matches()) {
      for (String at = first.text(); at.length() <= last.text().length(); at = successor(at)) {
        perl.heap.budget().values(1 + at.length() / 16);
        values.add(Values.str(at));
        if (at.equals(last.text())) {
          break;
        }
      }
      return values;
    }
    double count = (double) to.longValue() - from.longValue() + 1;
    perl.heap.budget().values((long) count);
    for (int i = 0; i < count; i++) {
      values.add(new Num((double) from.longValue() + i));
    }
    return values;
  }
}
