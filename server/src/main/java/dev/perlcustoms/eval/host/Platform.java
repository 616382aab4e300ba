package dev.perlcustoms.eval.host;

import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.eval.value.Versions;
import org.jspecify.annotations.Nullable;

/**
 * The perl whose behaviour we predict. A null is unknown.
 *
 * @param version such as {@code 5.36.0}
 * @param os as in {@code $^O}
 * @param seesAllModules false if perl could not be asked for its {@code @INC}
 * @param seesCoreModules false if perl's own library may be missing from the search path
 * @param installedVersion that of the perl that was asked, which may not be the one the project
 *     wants
 */
public record Platform(
    @Nullable String version,
    @Nullable String architecture,
    @Nullable String os,
    boolean seesAllModules,
    boolean seesCoreModules,
    @Nullable String installedVersion) {
  /** The perl that is installed. */
  public Platform(
      @Nullable String version,
      @Nullable String architecture,
      @Nullable String os,
      boolean seesAllModules,
      boolean seesCoreModules) {
    this(version, architecture, os, seesAllModules, seesCoreModules, version);
  }

  /** Whether its version is at least this one; unknown versions are taken for recent. */
  public boolean isAtLeast(String wanted) {
    return !isOlder(version, wanted);
  }

  /** Whether the perl that was asked is older than the one that the code needs. */
  public boolean isInstalledTooOld() {
    return version != null && isOlder(installedVersion, version);
  }

  /** An unknown version is not older than any. */
  public static boolean isOlder(@Nullable String have, String wanted) {
    return have != null && Versions.compare(Values.str(have), Values.str(wanted)).orElse(0) < 0;
  }
}
