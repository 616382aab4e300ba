package dev.perlcustoms.evolve.diff;

import com.google.common.collect.ImmutableList;
import org.jspecify.annotations.Nullable;

/** What changed in one module, the worst first. A version is null if absent or unknown. */
public record ModuleChanges(
    String module,
    @Nullable String oldVersion,
    @Nullable String newVersion,
    ImmutableList<Difference> differences) {
  public boolean isBreaking() {
    return differences.stream().anyMatch(each -> each.impact() == Difference.Impact.BREAKING);
  }

  /** Whether users have no way to tell the broken interface from the one they need. */
  public boolean breaksUnderSameVersion() {
    return isBreaking() && oldVersion != null && oldVersion.equals(newVersion);
  }
}
