package dev.perlcustoms.lsp;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.perlcustoms.lsp.feature.InterfaceView;
import dev.perlcustoms.lsp.protocol.Client;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.ApplyWorkspaceEditResponse;
import org.eclipse.lsp4j.ConfigurationParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;

/** An lsp4j client of a launched server. Closing it checks for a clean exit and a quiet log. */
public final class Editor implements Client, AutoCloseable {
  private static final int PATIENCE_SECONDS = 30;

  /** The server, with our additions to the protocol. */
  public interface Remote extends LanguageServer {
    @JsonRequest("perlCustoms/moduleInterface")
    CompletableFuture<InterfaceView.Answer> moduleInterface(InterfaceView.Params params);
  }

  final Remote server;
  final TextDocumentService documents;
  ServerCapabilities offered;
  volatile JsonElement configuration;

  private final Path folder;
  private final Process process;
  private final List<Object> inbox = new ArrayList<>();
  private final Map<String, Integer> versions = new ConcurrentHashMap<>();

  /** The project is {@code folder/project}; the rest of the folder is the server's scratch. */
  Editor(Path folder) throws IOException {
    this.folder = folder;
    this.process = ServerProcess.start(folder);
    Recording recording = new Recording();
    Launcher<Remote> launcher =
        Launcher.createLauncher(
            this,
            Remote.class,
            recording.from(process.getInputStream()),
            recording.to(process.getOutputStream()));
    this.server = launcher.getRemoteProxy();
    this.documents = server.getTextDocumentService();
    var unused = launcher.startListening();
  }

  /** {@code params} is JSON in which {@code ROOT} stands for the project's URI. */
  Editor initialize(String params) {
    String json = params.replace("ROOT", '"' + uri("") + '"');
    InitializeParams parsed =
        new MessageJsonHandler(Map.of())
            .getGson()
            .fromJson(JsonParser.parseString(json), InitializeParams.class);
    offered = answer(server.initialize(parsed)).getCapabilities();
    server.initialized(new InitializedParams());
    return this;
  }

  static <T> T answer(CompletableFuture<T> request) {
    return request.orTimeout(PATIENCE_SECONDS, SECONDS).join();
  }

  Path path(String name) {
    return folder.resolve("project").resolve(name);
  }

  String uri(String name) {
    return name.contains(":") ? name : path(name).toUri().toString();
  }

  TextDocumentIdentifier id(String name) {
    return new TextDocumentIdentifier(uri(name));
  }

  Editor write(String name, String text) throws IOException {
    Files.createDirectories(path(name).getParent());
    Files.writeString(path(name), text);
    return this;
  }

  void open(String name, String text) {
    versions.put(name, 1);
    documents.didOpen(
        new DidOpenTextDocumentParams(new TextDocumentItem(uri(name), "perl", 1, text)));
  }

  /** A null range replaces the whole text. */
  void change(String name, Range range, String text) {
    documents.didChange(
        new DidChangeTextDocumentParams(
            new VersionedTextDocumentIdentifier(uri(name), versions.merge(name, 1, Integer::sum)),
            List.of(new TextDocumentContentChangeEvent(range, text))));
  }

  static Range range(int line, int start, int end) {
    return new Range(new Position(line, start), new Position(line, end));
  }

  /** Waits until the current version of a file has just these codes. */
  List<Diagnostic> awaitDiagnostics(String name, String... codes) {
    return await(
            PublishDiagnosticsParams.class,
            news ->
                news.getUri().equals(uri(name))
                    && (news.getVersion() == null || news.getVersion().equals(versions.get(name)))
                    && news.getDiagnostics().stream()
                        .map(it -> it.getCode().getLeft())
                        .toList()
                        .equals(List.of(codes)))
        .getDiagnostics();
  }

  /** Takes the first such message from the server, and leaves the others. */
  <T> T await(Class<T> type, Predicate<T> wanted) {
    long deadline = System.nanoTime() + SECONDS.toNanos(PATIENCE_SECONDS);
    synchronized (inbox) {
      while (System.nanoTime() < deadline) {
        for (Object message : inbox) {
          if (type.isInstance(message) && wanted.test(type.cast(message))) {
            inbox.remove(message);
            return type.cast(message);
          }
        }
        try {
          inbox.wait(SECONDS.toMillis(1));
        } catch (InterruptedException e) {
          throw new AssertionError(e);
        }
      }
      throw new AssertionError("No such " + type.getSimpleName() + " among " + inbox);
    }
  }

  private void receive(Object message) {
    synchronized (inbox) {
      inbox.add(message);
      inbox.notifyAll();
    }
  }

  @Override
  public void close() throws Exception {
    try {
      answer(server.shutdown());
      server.exit();
      assertThat(answer(process.onExit()).exitValue()).isZero();
      assertThat(ServerProcess.log(folder)).content().doesNotContain("bug in perl-customs");
    } finally {
      process.destroyForcibly();
    }
  }

  @Override
  public void status(Status status) {
    receive(status);
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
    receive(diagnostics);
  }

  @Override
  public void showMessage(MessageParams message) {
    receive(message);
  }

  @Override
  public void logMessage(MessageParams message) {
    receive(message);
  }

  @Override
  public void telemetryEvent(Object event) {
    receive(event);
  }

  @Override
  public void notifyProgress(ProgressParams progress) {
    receive(progress.getValue().getLeft());
  }

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams params) {
    receive(params);
    return completedFuture(null);
  }

  @Override
  public CompletableFuture<Void> createProgress(WorkDoneProgressCreateParams params) {
    receive(params);
    return completedFuture(null);
  }

  @Override
  public CompletableFuture<Void> registerCapability(RegistrationParams params) {
    params.getRegistrations().forEach(this::receive);
    return completedFuture(null);
  }

  @Override
  public CompletableFuture<Void> refreshDiagnostics() {
    receive("refresh diagnostics");
    return completedFuture(null);
  }

  @Override
  public CompletableFuture<ApplyWorkspaceEditResponse> applyEdit(ApplyWorkspaceEditParams params) {
    receive(params.getEdit());
    return completedFuture(new ApplyWorkspaceEditResponse(true));
  }

  @Override
  public CompletableFuture<List<Object>> configuration(ConfigurationParams params) {
    return completedFuture(Collections.singletonList(configuration));
  }
}
