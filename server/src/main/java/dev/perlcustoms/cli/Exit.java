package dev.perlcustoms.cli;

/** Exit statuses, by which CI can tell bad Perl from a failed run. */
final class Exit {
  static final int CLEAN = 0;
  static final int FINDINGS = 1;
  static final int COULD_NOT_RUN = 2;

  private Exit() {}
}
