package dev.perlcustoms.evolve.convert;

import com.google.common.collect.ImmutableSet;
import org.jspecify.annotations.Nullable;

/**
 * What a conversion is to achieve.
 *
 * @param retireDefaults the version from which nothing is exported by default
 * @param versionedTags for Exporter::VA, the tags that get an old and a new list
 */
public record Goal(
    Target target, @Nullable String retireDefaults, ImmutableSet<String> versionedTags) {
  /** The same interface through another exporter. */
  public static Goal of(Target target) {
    return new Goal(target, null, ImmutableSet.of());
  }

  /** Whether the defaults go for everyone, since the exporter cannot tell old users from new. */
  boolean dropsDefaults() {
    return retireDefaults != null && target != Target.VA;
  }
}
