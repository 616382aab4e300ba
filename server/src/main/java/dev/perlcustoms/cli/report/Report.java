package dev.perlcustoms.cli.report;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.lint.Finding;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a check.
 *
 * @param version that of perl-customs
 * @param findings those that remain after {@code fixed} others were fixed, and are in no baseline
 * @param searchPath where the files of some findings look for modules
 */
public record Report(
    String version,
    int files,
    int fixed,
    ImmutableList<Finding> findings,
    ImmutableList<Unjudged> unjudged,
    @Nullable Accepted baseline,
    Function<List<Finding>, List<Path>> searchPath) {
  /**
   * What the baselines did.
   *
   * @param files those that the run used or wrote
   * @param findings how many they kept out of the report
   * @param gone how many of their findings are no longer there
   */
  public record Accepted(ImmutableList<Path> files, Change change, int findings, int gone) {}

  /** What became of the baselines. */
  public enum Change {
    NONE,
    WRITTEN,
    PRUNED
  }
}
