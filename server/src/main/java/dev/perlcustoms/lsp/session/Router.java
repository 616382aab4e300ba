package dev.perlcustoms.lsp.session;

import com.google.gson.JsonElement;
import dev.perlcustoms.ide.RefusedException;
import dev.perlcustoms.lsp.protocol.Json;
import dev.perlcustoms.lsp.protocol.Log;
import dev.perlcustoms.lsp.protocol.Parameters;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.UnreadableFileException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/**
 * Takes each message to its handler. Threads, cancellation and failures are dealt with here, so
 * that a handler is a plain function.
 */
public final class Router implements Endpoint {
  /** Enough that a search of the workspace does not hold up a completion. */
  private static final int WORKERS = 4;

  /** Answers one kind of request. */
  public interface Query<P> {
    @Nullable Object answer(View view, P params);
  }

  private final Map<String, JsonRpcMethod> methods = new HashMap<>();
  private final Map<String, Function<Json, CompletableFuture<?>>> requests = new HashMap<>();
  private final Map<String, Consumer<Json>> notifications = new HashMap<>();

  private final ExecutorService workers =
      Executors.newFixedThreadPool(WORKERS, Snapshot::newThread);
  private final Session session;

  public Router(Session session) {
    this.session = session;
  }

  /** A request that is answered on a worker, and may be cancelled. */
  public <P> void query(String method, Class<P> type, Query<P> query) {
    methods.put(method, JsonRpcMethod.request(method, Object.class, JsonElement.class));
    requests.put(
        method,
        params -> {
          Supplier<View> view = session.viewForRequest();
          String document = params.at("textDocument.uri").string().orElse("");
          return onWorker(
              method,
              () -> query.answer(view.get().about(document), Parameters.read(params, type)));
        });
  }

  /** A request that is answered before the next message is read. */
  public void command(String method, Function<Json, @Nullable Object> command) {
    methods.put(method, JsonRpcMethod.request(method, Object.class, JsonElement.class));
    requests.put(
        method,
        params -> {
          CompletableFuture<@Nullable Object> answer = new CompletableFuture<>();
          complete(answer, method, () -> command.apply(params));
          return answer;
        });
  }

  /** A notification, handled before the next message is read. */
  public void on(String method, Consumer<Json> handler) {
    methods.put(method, JsonRpcMethod.notification(method, JsonElement.class));
    notifications.put(method, handler);
  }

  /** A notification whose parameters have a type; it is dropped if they do not fit. */
  public <P> void on(String method, Class<P> type, Consumer<P> handler) {
    on(
        method,
        params -> {
          try {
            handler.accept(Parameters.read(params, type));
          } catch (ResponseErrorException e) {
            Log.warning("Ignored " + method + ". " + e.getMessage());
          }
        });
  }

  /** The parameter types of all routes, for the JSON reader. */
  public Map<String, JsonRpcMethod> methods() {
    return methods;
  }

  @Override
  public CompletableFuture<?> request(String method, Object params) {
    Session.Phase phase = session.phase();
    boolean initialize = method.equals("initialize");
    if (phase == Session.Phase.NEW && !initialize) {
      return failure(ResponseErrorCode.ServerNotInitialized, "Send initialize first");
    }
    if (phase == Session.Phase.SHUT_DOWN) {
      return failure(ResponseErrorCode.InvalidRequest, "The server has been shut down");
    }
    if (phase == Session.Phase.RUNNING && initialize) {
      return failure(ResponseErrorCode.InvalidRequest, "The server is already initialized");
    }
    Function<Json, CompletableFuture<?>> handler = requests.get(method);
    return handler == null
        ? failure(ResponseErrorCode.MethodNotFound, "Unknown method " + method)
        : handler.apply(Json.of(params));
  }

  @Override
  public void notify(String method, Object params) {
    Consumer<Json> handler = notifications.get(method);
    if (handler != null && (session.phase() == Session.Phase.RUNNING || method.equals("exit"))) {
      Log.guarded(method, () -> handler.accept(Json.of(params)));
    }
  }

  public void close() {
    workers.shutdownNow();
  }

  private CompletableFuture<?> onWorker(String method, Supplier<@Nullable Object> work) {
    CompletableFuture<@Nullable Object> answer = new CompletableFuture<>();
    Future<?> running =
        workers.submit(() -> session.foreground().run(() -> complete(answer, method, work)));
    var unused =
        answer.whenComplete(
            (result, failure) -> {
              if (failure instanceof CancellationException) {
                running.cancel(/* mayInterruptIfRunning= */ true);
              }
            });
    return answer;
  }

  private static void complete(
      CompletableFuture<@Nullable Object> answer, String method, Supplier<@Nullable Object> work) {
    try {
      answer.complete(work.get());
    } catch (CancellationException | ResponseErrorException e) {
      answer.completeExceptionally(e);
    } catch (UnreadableFileException e) {
      answer.complete(null);
    } catch (RefusedException e) {
      answer.completeExceptionally(error(ResponseErrorCode.RequestFailed, e.reason()));
    } catch (RuntimeException | Error e) {
      Log.bug(method, e);
      answer.completeExceptionally(
          error(ResponseErrorCode.InternalError, method + " failed; see the server's log"));
    }
  }

  private static CompletableFuture<?> failure(ResponseErrorCode code, String message) {
    return CompletableFuture.failedFuture(error(code, message));
  }

  public static ResponseErrorException error(ResponseErrorCode code, String message) {
    return new ResponseErrorException(new ResponseError(code, message, null));
  }
}
