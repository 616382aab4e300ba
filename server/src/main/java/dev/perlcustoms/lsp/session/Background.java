package dev.perlcustoms.lsp.session;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.perlcustoms.lsp.protocol.Log;
import dev.perlcustoms.workspace.Snapshot;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import org.jspecify.annotations.Nullable;

/** The work that no request waits for. */
public final class Background {
  private final List<ScheduledThreadPoolExecutor> threads = new CopyOnWriteArrayList<>();

  /** A thread on which each job cancels the one before it. */
  public final class Lane {
    private final ScheduledThreadPoolExecutor thread =
        new ScheduledThreadPoolExecutor(
            1, Snapshot::newThread, new ThreadPoolExecutor.DiscardPolicy());
    private final String doing;

    // Guarded by this.
    private @Nullable Future<?> previous;

    private Lane(String doing) {
      this.doing = doing;
      thread.setRemoveOnCancelPolicy(true);
      threads.add(thread);
    }

    public void run(Runnable job) {
      runAfter(Duration.ZERO, job);
    }

    public synchronized void runAfter(Duration delay, Runnable job) {
      if (previous != null) {
        previous.cancel(/* mayInterruptIfRunning= */ true);
      }
      previous = thread.schedule(() -> Log.guarded(doing, job), delay.toMillis(), MILLISECONDS);
    }
  }

  public Lane lane(String doing) {
    return new Lane(doing);
  }

  /** Ends the calling job or request if it has been cancelled. */
  public static void checkCancelled() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  public void close() {
    threads.forEach(ScheduledThreadPoolExecutor::shutdownNow);
  }
}
