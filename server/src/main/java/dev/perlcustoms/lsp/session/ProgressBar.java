package dev.perlcustoms.lsp.session;

import dev.perlcustoms.lsp.protocol.Ability;
import dev.perlcustoms.semantics.search.SearchProgress;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkDoneProgressNotification;
import org.eclipse.lsp4j.WorkDoneProgressReport;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** A progress bar over files, if the client has such things. Thread-safe. */
public final class ProgressBar implements SearchProgress, AutoCloseable {
  /** A search of fewer files is over before a bar could be read. */
  private static final int FEWEST_FILES = 20;

  private final Session session;
  private final String title;
  private final Either<String, Integer> token;
  private final boolean tokenIsTheClients;

  /** The thread to interrupt if the user cancels; null if they cannot. */
  private final @Nullable Thread worker;

  /**
   * Reports go out in order, once the client has made the bar; the work does not wait for that.
   * Null until it is shown.
   */
  private @Nullable CompletableFuture<Void> sent;

  private int percent;
  private boolean closed;

  private ProgressBar(
      Session session,
      String title,
      @Nullable Either<String, Integer> given,
      @Nullable Thread worker) {
    this.session = session;
    this.title = title;
    this.token = given != null ? given : Either.forLeft(UUID.randomUUID().toString());
    this.tokenIsTheClients = given != null;
    this.worker = worker;
  }

  /** Does some work that nobody waits for, with a bar that counts the items. */
  public static <T> void forEach(Session session, String title, List<T> items, Consumer<T> work) {
    try (ProgressBar bar = new ProgressBar(session, title, null, null)) {
      bar.show();
      for (int i = 0; i < items.size(); i++) {
        work.accept(items.get(i));
        bar.report(i + 1, items.size());
      }
    }
  }

  /**
   * For the request that this thread answers, which may have come with a token. The user can cancel
   * it.
   */
  public static ProgressBar ofRequest(
      Session session, String title, @Nullable Either<String, Integer> token) {
    ProgressBar bar = new ProgressBar(session, title, token, Thread.currentThread());
    session.cancellableBars().put(bar.token, bar);
    if (token != null) {
      bar.show();
    }
    return bar;
  }

  private synchronized void show() {
    sent =
        tokenIsTheClients
            ? CompletableFuture.completedFuture(null)
            : session.view().can(Ability.PROGRESS)
                ? session.client().createProgress(new WorkDoneProgressCreateParams(token))
                : new CompletableFuture<>();
    WorkDoneProgressBegin begin = new WorkDoneProgressBegin();
    begin.setTitle(title);
    begin.setPercentage(0);
    begin.setCancellable(worker != null);
    send(begin);
  }

  @Override
  public synchronized void report(int done, int total) {
    if (sent == null && total >= FEWEST_FILES && !closed) {
      show();
    }
    if (100 * done / total > percent && !closed) {
      percent = 100 * done / total;
      WorkDoneProgressReport report = new WorkDoneProgressReport();
      report.setPercentage(percent);
      report.setMessage(done + " of " + total + " files");
      send(report);
    }
  }

  public synchronized void cancel() {
    if (worker != null && !closed) {
      worker.interrupt();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    session.cancellableBars().remove(token);
    send(new WorkDoneProgressEnd());
  }

  private void send(WorkDoneProgressNotification notification) {
    if (sent != null) {
      sent =
          sent.thenRun(
              () ->
                  session
                      .client()
                      .notifyProgress(new ProgressParams(token, Either.forLeft(notification))));
    }
  }
}
