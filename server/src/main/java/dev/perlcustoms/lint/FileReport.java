package dev.perlcustoms.lint;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.util.List;

/**
 * All that checking one file yields.
 *
 * @param findings in the order of their places
 * @param notes by the code of each {@link ProjectRule} that has read the file
 */
public record FileReport(
    ImmutableList<Finding> findings, ImmutableMap<String, ImmutableList<String>> notes) {
  /** The report of a file that no rule has read. */
  public static FileReport of(List<Finding> findings) {
    return new FileReport(ImmutableList.copyOf(findings), ImmutableMap.of());
  }
}
