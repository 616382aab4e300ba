package dev.perlcustoms.evolve.diff;

import dev.perlcustoms.evolve.VaVersion;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a module's interface changed.
 *
 * @param name the export or tag that it is about
 * @param version for Exporter::VA, the version whose users it concerns; null if not just those
 */
public record Difference(
    Kind kind, Impact impact, @Nullable String name, @Nullable VaVersion version, String message) {
  /** What it means for existing users, the worst first. */
  public enum Impact {
    BREAKING,
    UNKNOWN,
    COMPATIBLE;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What changed. */
  public enum Kind {
    MODULE_REMOVED,
    MODULE_ADDED,
    NAME_REMOVED,
    NAME_UNDEFINED,
    NAME_ADDED,
    SUB_REMOVED,
    TAG_REMOVED,
    TAG_ADDED,
    LEFT_TAG,
    JOINED_TAG,
    LEFT_DEFAULTS,
    NEW_DEFAULT,
    PROTOTYPE_CHANGED,
    ARGUMENTS_CHANGED,
    EXPORTER_CHANGED,
    VERSION_ADDED,
    NOT_FULLY_KNOWN;

    public String code() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  Difference(Kind kind, Impact impact, @Nullable String name, String message) {
    this(kind, impact, name, null, message);
  }

  Difference at(VaVersion asked) {
    return new Difference(kind, impact, name, asked, message);
  }
}
