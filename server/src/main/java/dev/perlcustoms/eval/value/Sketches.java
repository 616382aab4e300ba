package dev.perlcustoms.eval.value;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.facts.Opening;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Works out which subs a partly known value may name. */
public final class Sketches {
  private static final int MOST_DEPTH = 2;
  private static final Pattern NAME = Pattern.compile("[-+_&$@%]*+[a-zA-Z]\\w*");
  private static final CharMatcher NOT_A_WORD = CharMatcher.anyOf("-+_&$@%");
  private static final Pattern SUB = Pattern.compile("\\bsub\\s+(?:\\w*::)*([\\w\0]+)(?![\\w\0:])");

  /** Ways to define a sub other than {@code sub NAME}; a hole that stands alone may be any. */
  private static final Pattern OTHER_MEANS =
      Pattern.compile("^\\s*\0|\0\\s*$|\\*[{$\\w\0]|\\buse\\s+(?!strict|warnings)|\0::");

  private Sketches() {}

  /** The names that a value may be, without any package or sigil before them. */
  public static Opening.Reach ofName(Value name) {
    return Opening.Reach.of(Lists.transform(Values.cases(name), Sketches::lastPart));
  }

  private static String lastPart(Value option) {
    String text =
        option instanceof Unknown unknown
            ? unknown.sketch()
            : option instanceof Ref ? Unknown.HOLE : String.valueOf(Values.text(option));
    String part = text.substring(text.lastIndexOf(':') + 1);

    return CharMatcher.anyOf("&*").trimLeadingFrom(part).replace(Unknown.HOLE, "*");
  }

  /**
   * The subs that a maker of subs may make of what it is given: for {@code size}, such names as
   * {@code get_size}, {@code size_of} and {@code getSize}. An unknown may stand for any name.
   */
  public static Opening.Reach madeOf(Heap heap, List<Value> arguments) {
    List<String> sketches = new ArrayList<>();
    arguments.forEach(argument -> addNames(heap, argument, 0, sketches));
    return Opening.Reach.of(sketches);
  }

  private static void addNames(Heap heap, Value given, int depth, List<String> sketches) {
    heap.budget().scan(8);
    for (Value option : Values.cases(given)) {
      if (option instanceof Ref ref) {
        List<Value> inside =
            depth == MOST_DEPTH
                ? List.of()
                : ref.target() instanceof ArrayVar array
                    ? array.items(heap)
                    : ref.target() instanceof HashVar hash ? hash.keysAndValues(heap) : List.of();
        inside.forEach(item -> addNames(heap, item, depth + 1, sketches));
      } else if (option instanceof Unknown) {
        sketches.add(lastPart(option));
      } else if (option instanceof Str str && NAME.matcher(str.text()).matches()) {
        String name = NOT_A_WORD.trimLeadingFrom(str.text());
        String camel = Character.toUpperCase(name.charAt(0)) + name.substring(1);
        sketches.addAll(List.of(name, "*_" + name, name + "_*", "*_" + name + "_*", "*" + camel));
      }
    }
  }

  /** The subs that code defines, whose text is known only in part. */
  public static Opening.Reach definedBy(String code) {
    Matcher named = SUB.matcher(code);
    List<String> sketches = new ArrayList<>();
    while (named.find()) {
      sketches.add(named.group(1).replace(Unknown.HOLE, "*"));
    }
    return sketches.isEmpty() || OTHER_MEANS.matcher(code).find()
        ? Opening.Reach.ANY
        : Opening.Reach.of(sketches);
  }
}
