package dev.perlcustoms.workspace;

/** A file that cannot be analysed. The message says why, without the path, for the user. */
public final class UnreadableFileException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UnreadableFileException(String reason) {
    super(reason);
  }
}
