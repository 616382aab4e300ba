package dev.perlcustoms.ide;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.config.ConfigException;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.baseline.Baselines;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The baselines as they were last read. A damaged one accepts nothing, and is a complaint.
 * Thread-safe.
 */
final class AcceptedFindings {
  private final Baselines baselines = Baselines.onDisk();
  private final Set<String> complaints = ConcurrentHashMap.newKeySet();

  ImmutableList<Finding> newAmong(List<Finding> findings) {
    try {
      return baselines.newAmong(findings);
    } catch (ConfigException e) {
      complaints.add("%s:%d: %s".formatted(e.file(), e.line(), e.getMessage()));
      return ImmutableList.copyOf(findings);
    }
  }

  ImmutableList<String> complaints() {
    return ImmutableList.sortedCopyOf(complaints);
  }

  /** This very object if no baseline has changed on disk. */
  AcceptedFindings refreshed() {
    return baselines.isOutOfDate() ? new AcceptedFindings() : this;
  }
}
