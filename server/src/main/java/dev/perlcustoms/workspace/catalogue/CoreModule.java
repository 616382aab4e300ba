package dev.perlcustoms.workspace.catalogue;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dev.perlcustoms.manifest.VersionNumbers;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A module that perl has, or once had. Perl's versions are written as {@code 5.10.1}.
 *
 * @param history the stable releases that added, changed or dropped it, oldest first
 */
public record CoreModule(String name, ImmutableList<Change> history) {
  /**
   * What one release did.
   *
   * @param version the module's from this release on; {@code 0} if it has none, null if dropped
   */
  public record Change(String perl, @Nullable String version) {}

  /** The first perl that had it, or 5.6.0 for all that are as old. */
  public String since() {
    return history.get(0).perl();
  }

  /** The perl that dropped it for good. */
  public Optional<String> removedIn() {
    Change last = history.get(history.size() - 1);
    return last.version() == null ? Optional.of(last.perl()) : Optional.empty();
  }

  /** Its version in a perl; empty if that perl lacks it. */
  public Optional<String> versionIn(String perl) {
    String known = isAtLeast(perl, "5.6.0") ? perl : "5.6.0";
    return Lists.reverse(history).stream()
        .filter(change -> isAtLeast(known, change.perl()))
        .findFirst()
        .map(Change::version);
  }

  private static boolean isAtLeast(String have, String wanted) {
    return !VersionNumbers.isOlder(have, wanted);
  }
}
