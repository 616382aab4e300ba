package dev.perlcustoms.lsp;

import dev.perlcustoms.cache.FindingCache;
import dev.perlcustoms.lsp.protocol.Client;
import dev.perlcustoms.lsp.protocol.Log;
import dev.perlcustoms.lsp.protocol.MessageReader;
import dev.perlcustoms.lsp.session.Router;
import dev.perlcustoms.lsp.session.Session;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import java.io.BufferedOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Logger;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.jspecify.annotations.Nullable;

/** Runs the language server on a pair of streams. */
public final class Stdio {
  /** Held, since the logging library would otherwise forget its filter. */
  private static final Logger PROTOCOL_LOG = Logger.getLogger(RemoteEndpoint.class.getName());

  private Stdio() {}

  /**
   * Serves until the client says exit, closes {@code in} or dies.
   *
   * @param defaults what the client's settings add to; its roots are replaced by the client's
   * @return the exit status: 0 only if the client asked for a shutdown first
   */
  public static int serve(
      InputStream in, OutputStream out, Settings defaults, @Nullable FindingCache cache) {
    // A request is often answered just before it is cancelled.
    PROTOCOL_LOG.setFilter(entry -> !entry.getMessage().startsWith("Unmatched cancel"));
    CompletableFuture<Client> client = new CompletableFuture<>();
    Session session = new Session(defaults, cache, client::join);
    Router router = new Router(session);
    Server server = new Server(session, router);

    Map<String, JsonRpcMethod> methods =
        new HashMap<>(ServiceEndpoints.getSupportedMethods(Client.class));
    methods.putAll(router.methods());
    MessageJsonHandler json = new MessageJsonHandler(methods);
    MessageConsumer toClient = new StreamMessageConsumer(new BufferedOutputStream(out), json);
    RemoteEndpoint remote = new RemoteEndpoint(toClient, router);
    json.setMethodProvider(remote);
    remote.setJsonHandler(json);
    client.complete(ServiceEndpoints.toServiceObject(remote, Client.class));

    Snapshot.newThread(
            () -> {
              Log.guarded(
                  "Reading messages", new MessageReader(in, json, remote, toClient)::readAll);
              server.exit();
            })
        .start();
    return server.awaitExit();
  }
}
