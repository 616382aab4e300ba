package dev.perlcustoms.semantics;

/**
 * Why a name cannot be judged.
 *
 * @param subject the module, package or file that is to blame
 * @param reason words that follow "because"
 */
public record Doubt(Cause cause, String subject, String reason) {
  /** Each cause has a remedy of its own. */
  public enum Cause {
    /** A module is not installed. */
    ABSENT_MODULE,
    /** A module's {@code import}, or its top level, does what we cannot follow. */
    UNFOLLOWED_CODE,
    COMPILED_CODE,
    AUTOLOAD,
    /** Subs are made or loaded by code that runs later, such as a string {@code eval}. */
    RUN_TIME_CODE,
    /** The package is spread over files that load each other by computed paths. */
    SHARED_PACKAGE,
    /** Nothing tells which class an object has. */
    UNKNOWN_CLASS
  }
}
