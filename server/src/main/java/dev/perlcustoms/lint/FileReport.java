package dev.perlcustoms.lint;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.semantics.Doubt;
import java.util.List;

/**
 * All that checking one file yields.
 *
 * @param findings in the order of their places
 * @param doubts what kept some of its names from being judged
 * @param notes by the code of each {@link ProjectRule} that has read the file
 */
public record FileReport(
    ImmutableList<Finding> findings,
    ImmutableList<Doubt> doubts,
    ImmutableMap<String, ImmutableList<String>> notes) {
  /** The report of a file that no rule has read. */
  public static FileReport of(List<Finding> findings) {
    return new FileReport(ImmutableList.copyOf(findings), ImmutableList.of(), ImmutableMap.of());
  }
}
