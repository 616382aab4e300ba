package dev.perlcustoms.facts;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.source.Span;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong that evaluation met.
 *
 * @param symbol the name it is about, if any
 * @param suggestions what could stand in {@code span} instead, the likeliest first
 */
public record Problem(
    Kind kind,
    Severity severity,
    Span span,
    String message,
    @Nullable String symbol,
    ImmutableList<String> suggestions,
    ImmutableList<Related> related) {

  /** The same, but no worse than this. */
  public Problem atMost(Severity worst) {
    return severity.compareTo(worst) <= 0
        ? this
        : new Problem(kind, worst, span, message, symbol, suggestions, related);
  }

  /** The same, with one more sentence. */
  public Problem adding(String sentence) {
    return new Problem(
        kind, severity, span, message + " " + sentence, symbol, suggestions, related);
  }

  /** Another place that explains a problem. */
  public record Related(Span span, String message) {}

  /** Each kind is reported under the rule of the same name. */
  public enum Kind {
    MODULE_NOT_FOUND,
    UNKNOWN_EXPORT,
    UNKNOWN_TAG,
    AS_ON_TAG,
    OVERWRITE,
    UNIMPORT_OPTIONS,
    VERSION_TOO_LOW,
    EXPORT_REFUSED,
    IMPORT_DIES,
    NO_EFFECT_IMPORT,
    INVALID_IMPORT_SPEC,
    CIRCULAR_IMPORT,
    ISA_OVERWRITTEN,
    PERL_TOO_OLD;

    public String code() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
