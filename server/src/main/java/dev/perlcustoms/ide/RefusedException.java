package dev.perlcustoms.ide;

import com.google.errorprone.annotations.FormatMethod;

/** A change that would break the code, or that we cannot show to be safe. */
public final class RefusedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;

  @FormatMethod
  public RefusedException(String format, Object... arguments) {
    this.reason = String.format(format, arguments);
  }

  /** A sentence for the user. */
  public String reason() {
    return reason;
  }

  @Override
  public String getMessage() {
    return reason;
  }
}
