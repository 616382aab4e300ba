package dev.perlcustoms.cli.check;

import com.google.common.primitives.Booleans;
import dev.perlcustoms.cli.common.CannotRun;
import dev.perlcustoms.lint.baseline.Baselines;
import picocli.CommandLine.Option;

/** The options that write and prune baselines, or set them aside. */
final class BaselineOptions {
  @Option(
      names = "--write-baseline",
      description = "Accept today's findings, so that only new ones are shown.")
  boolean write;

  @Option(
      names = "--prune-baseline",
      description = "Take what has been mended out of the baseline.")
  boolean prune;

  @Option(names = "--no-baseline", description = "Show and fix the findings of the baseline too.")
  boolean off;

  boolean changesFiles() {
    return write || prune;
  }

  void validate() {
    if (Booleans.countTrue(write, prune, off) > 1) {
      throw new CannotRun("give only one of --write-baseline, --prune-baseline and --no-baseline");
    }
  }

  Baselines open() {
    return off ? Baselines.none() : Baselines.onDisk();
  }
}
