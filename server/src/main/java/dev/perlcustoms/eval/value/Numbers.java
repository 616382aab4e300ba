package dev.perlcustoms.eval.value;

import com.google.common.base.CharMatcher;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Perl's conversions between strings and numbers. */
public final class Numbers {
  private static final Pattern NUMBER =
      Pattern.compile("\\s*+[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");

  private Numbers() {}

  /** The number that a string starts with, or zero. */
  public static double parse(String text) {
    Matcher number = NUMBER.matcher(text);
    return number.lookingAt() ? Double.parseDouble(number.group().strip()) : 0;
  }

  public static boolean looksLikeNumber(String text) {
    return NUMBER.matcher(text.stripTrailing()).matches();
  }

  public static String format(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 0x1p63) {
      return Long.toString((long) value);
    }
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "Inf" : "-Inf";
    }
    // Most are versions, which need no rounding.
    String shortest = Double.toString(value);
    if (shortest.length() <= 15 && shortest.indexOf('E') < 0) {
      return CharMatcher.is('0').trimTrailingFrom(shortest);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(15)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < 15
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString()
            + String.format(Locale.ROOT, "e%+03d", exponent);
  }
}
