package dev.perlcustoms.eval.exec;

import com.google.common.base.Strings;
import dev.perlcustoms.eval.value.Numbers;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Does {@code sprintf}. */
final class Sprintf {
  private static final Pattern DIRECTIVE =
      Pattern.compile("%([-0]?)(\\d{0,3})(?:\\.(\\d{1,2}))?(v?.?)", Pattern.DOTALL);

  private Sprintf() {}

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
