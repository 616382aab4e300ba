package dev.perlcustoms.lint;

import dev.perlcustoms.usage.Usage;

/** Takes apart names as export lists write them: bare or with {@code &} for a sub. */
public final class Sigils {
  private Sigils() {}

  /** {@code &} for a sub. */
  public static char of(String name) {
    return !name.isEmpty() && "$@%*".indexOf(name.charAt(0)) >= 0 ? name.charAt(0) : '&';
  }

  public static String strip(String name) {
    return of(name) == '&' ? withoutAmpersand(name) : name.substring(1);
  }

  public static String withoutAmpersand(String name) {
    return name.startsWith("&") ? name.substring(1) : name;
  }

  /** Whether a usage is of this name's kind of thing. A glob is of every kind. */
  public static boolean agree(String name, Usage usage) {
    return usage.sigil() == of(name) || usage.sigil() == '*' || of(name) == '*';
  }
}
