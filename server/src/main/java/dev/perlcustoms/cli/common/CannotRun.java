package dev.perlcustoms.cli.common;

/** Ends a command with one line for the user and {@link Exit#COULD_NOT_RUN}. */
public final class CannotRun extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public CannotRun(String reason) {
    super(reason);
  }
}
