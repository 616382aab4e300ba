package dev.perlcustoms.cli.common;

/** Exit statuses, by which CI can tell bad Perl from a failed run. */
public final class Exit {
  public static final int CLEAN = 0;
  public static final int FINDINGS = 1;
  public static final int COULD_NOT_RUN = 2;

  private Exit() {}
}
