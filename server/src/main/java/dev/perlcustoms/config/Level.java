package dev.perlcustoms.config;

import dev.perlcustoms.facts.Severity;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a user asks of a rule. */
public enum Level {
  OFF,
  /** Reported with the rule's own severity. */
  ON,
  HINT,
  WARNING,
  ERROR;

  /** The level with this name, as it is written in settings. */
  public static Optional<Level> named(String name) {
    return Arrays.stream(values()).filter(level -> level.label().equals(name)).findFirst();
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The severity at this level of a finding whose own is {@code natural}. */
  public Severity severity(Severity natural) {
    return switch (this) {
      case OFF, ON -> natural;
      case HINT -> Severity.HINT;
      case WARNING -> Severity.WARNING;
      case ERROR -> Severity.ERROR;
    };
  }
}
