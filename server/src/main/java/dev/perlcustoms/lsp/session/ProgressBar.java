package dev.perlcustoms.lsp.session;

import dev.perlcustoms.lsp.protocol.Ability;
import dev.perlcustoms.lsp.protocol.Client;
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

/** A progress bar over files, if the client has such things. For one thread. */
public final class ProgressBar implements AutoCloseable {
  private final Client client;
  private final Either<String, Integer> token = Either.forLeft(UUID.randomUUID().toString());
  private final int total;

  /** Reports go out in order, once the client has made the bar; the work does not wait for that. */
  private CompletableFuture<Void> sent = new CompletableFuture<>();

  private int done;

  private ProgressBar(Client client, int total) {
    this.client = client;
    this.total = total;
  }

  public static ProgressBar begin(Session session, String title, int total) {
    ProgressBar progress = new ProgressBar(session.client(), total);
    if (session.view().can(Ability.PROGRESS)) {
      progress.sent =
          session.client().createProgress(new WorkDoneProgressCreateParams(progress.token));
    }
    WorkDoneProgressBegin begin = new WorkDoneProgressBegin();
    begin.setTitle(title);
    begin.setPercentage(0);
    progress.send(begin);
    return progress;
  }

  /** {@code work}, with a step of the bar after each call. */
  public <T> Consumer<T> counting(Consumer<T> work) {
    return work.andThen(item -> step());
  }

  private void step() {
    int before = 100 * done / total;
    int percent = 100 * ++done / total;
    if (percent > before) {
      WorkDoneProgressReport report = new WorkDoneProgressReport();
      report.setPercentage(percent);
      report.setMessage(done + " of " + total + " files");
      send(report);
    }
  }

  @Override
  public void close() {
    send(new WorkDoneProgressEnd());
  }

  private void send(WorkDoneProgressNotification notification) {
    sent =
        sent.thenRun(
            () -> client.notifyProgress(new ProgressParams(token, Either.forLeft(notification))));
  }
}
