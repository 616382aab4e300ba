package dev.perlcustoms.workspace;

import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.eval.value.Versions;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Versions of perl, in the form {@code 5.36.0}. */
public final class PerlVersion {
  private static final Pattern DOTTED = Pattern.compile("v?5\\.([1-9]\\d?)(?:\\.(\\d{1,3}))?");
  private static final Pattern DECIMAL = Pattern.compile("5\\.(0\\d\\d)_?(\\d{3})?");

  private PerlVersion() {}

  /** From {@code 5.36}, {@code v5.36.1} or {@code 5.036001}; empty if it is none of perl's. */
  public static Optional<String> parse(String written) {
    Matcher parts = DOTTED.matcher(written);
    parts = parts.matches() ? parts : DECIMAL.matcher(written);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int patch = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
    return Optional.of("5." + Integer.parseInt(parts.group(1)) + "." + patch);
  }

  public static boolean isOlder(String version, String other) {
    return Versions.compare(Values.str(version), Values.str(other)).orElse(0) < 0;
  }
}
