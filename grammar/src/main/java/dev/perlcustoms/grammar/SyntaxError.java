package dev.perlcustoms.grammar;

/** Gives up on a statement. Common while someone types, so it carries no stack trace. */
final class SyntaxError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  static final String TOO_DEEP = "nested more than " + Code.MAX_DEPTH + " deep";

  private final String reason;

  SyntaxError(String reason) {
    super(reason, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    this.reason = reason;
  }

  String reason() {
    return reason;
  }
}
