package dev.perlcustoms.lsp.session;

import com.google.common.util.concurrent.Monitor;
import java.time.Duration;
import java.util.concurrent.CancellationException;

/** Lets indexing give way to the work that the user is waiting for. Thread-safe. */
public final class Foreground {
  /** So that a stream of requests slows indexing down, but never stops it. */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

  private final Monitor monitor = new Monitor();
  private final Monitor.Guard calm = monitor.newGuard(() -> this.running == 0);

  // Guarded by the monitor.
  private int running;

  public void run(Runnable urgent) {
    count(1);
    try {
      urgent.run();
    } finally {
      count(-1);
    }
  }

  /** Waits until nothing urgent is running. */
  public void giveWay() {
    try {
      if (monitor.enterWhen(calm, LONGEST_WAIT)) {
        monitor.leave();
      }
    } catch (InterruptedException e) {
      throw new CancellationException();
    }
  }

  private void count(int change) {
    monitor.enter();
    try {
      running += change;
    } finally {
      monitor.leave();
    }
  }
}
