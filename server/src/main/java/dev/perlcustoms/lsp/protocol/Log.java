package dev.perlcustoms.lsp.protocol;

import java.util.concurrent.CancellationException;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Standard error, which editors show as the server's log. */
public final class Log {
  private static final Logger LOGGER = Logger.getLogger("perl-customs");

  private Log() {}

  public static void warning(String message) {
    LOGGER.warning(message);
  }

  public static void bug(String doing, Throwable bug) {
    LOGGER.log(Level.SEVERE, doing + " failed; this is a bug in perl-customs", bug);
  }

  /** Runs {@code work} so that a bug in it costs nothing else. Cancellation passes through. */
  public static void guarded(String doing, Runnable work) {
    try {
      work.run();
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | Error e) {
      bug(doing, e);
    }
  }
}
