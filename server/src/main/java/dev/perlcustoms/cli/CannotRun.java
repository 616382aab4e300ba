package dev.perlcustoms.cli;

/** Ends a command with one line for the user and {@link Exit#COULD_NOT_RUN}. */
final class CannotRun extends RuntimeException {
  private static final long serialVersionUID = 1L;

  CannotRun(String reason) {
    super(reason);
  }
}
