package dev.perlcustoms.manifest;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Strings;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.eval.value.Versions;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and compares versions as manifests write them. */
public final class VersionNumbers {
  private static final Pattern LOWER_BOUND = Pattern.compile("(?:^|,|>=?|==)\\s*+(v?\\d[\\d._]*+)");
  private static final Pattern PERL = Pattern.compile("(v?)5(?:\\.(\\d{1,9}))?(?:\\.(\\d{1,3}))?");
  private static final int LONGEST = 200;

  private VersionNumbers() {}

  /** False also if either is no version. */
  public static boolean isOlder(String version, String other) {
    return Versions.compare(Values.str(version), Values.str(other)).orElse(0) < 0;
  }

  public static String newer(String version, String other) {
    return isOlder(version, other) ? other : version;
  }

  /** The lowest version in a range such as {@code >= 1.2, != 1.5}. */
  static String minimumOf(String range) {
    Matcher bound = LOWER_BOUND.matcher(range.length() > LONGEST ? "" : range);
    return bound.find() ? bound.group(1) : "0";
  }

  /** A version of perl, such as {@code 5.010001}, as {@code 5.10.1}. */
  public static Optional<String> ofPerl(String written) {
    Matcher parts = PERL.matcher(written.replace("_", ""));
    if (!parts.matches() || parts.group(2) == null) {
      return Optional.empty();
    }
    String fraction = parts.group(2);
    // No perl is numbered 5.140, so whoever writes 5.14 means 5.14.0.
    if (!parts.group(1).isEmpty() || parts.group(3) != null || !fraction.startsWith("0")) {
      String minor =
          fraction.equals("1") || fraction.equals("2") || fraction.equals("3")
              ? fraction + "0"
              : fraction;
      return Optional.of(dotted(minor, requireNonNullElse(parts.group(3), "0")));
    }
    String digits = Strings.padEnd(fraction, 6, '0');
    return Optional.of(dotted(digits.substring(0, 3), digits.substring(3, 6)));
  }

  private static String dotted(String minor, String patch) {
    return "5." + Integer.parseInt(minor) + "." + Integer.parseInt(patch);
  }
}
