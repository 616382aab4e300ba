package dev.perlcustoms.cli.startup;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.gson.Gson;
import dev.perlcustoms.cache.FindingCache;
import dev.perlcustoms.lsp.Stdio;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.cache.CacheFolder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Plays an editor to a language server in this process, from its start to its exit. */
final class RehearsedEditor {
  private static final int MILLISECONDS_FOR_ANSWER = 20_000;

  private final Path file;
  private final String uri;
  private final PipedOutputStream toServer = new PipedOutputStream();
  private final ByteArrayOutputStream answers = new ByteArrayOutputStream();
  private int requests;

  RehearsedEditor(Path file) {
    this.file = file;
    this.uri = file.toUri().toString();
  }

  void work(Path project) throws IOException, InterruptedException {
    Thread server = startServer();
    request(
        "initialize",
        Map.of(
            "rootUri",
            project.toUri().toString(),
            "capabilities",
            Map.of("textDocument", Map.of("publishDiagnostics", Map.of()))));
    tell("initialized", Map.of());
    String text = Files.readString(file);
    tell(
        "textDocument/didOpen",
        Map.of(
            "textDocument", Map.of("uri", uri, "languageId", "perl", "version", 1, "text", text)));
    await("publishDiagnostics");
    for (String feature : List.of("completion", "hover", "definition")) {
      request(
          "textDocument/" + feature,
          Map.of(
              "textDocument", Map.of("uri", uri), "position", Map.of("line", 3, "character", 14)));
    }
    request("shutdown", Map.of());
    tell("exit", Map.of());
    server.join(MILLISECONDS_FOR_ANSWER);
  }

  private Thread startServer() throws IOException {
    InputStream fromClient = new PipedInputStream(toServer, 1 << 16);
    ImmutableList<Path> none = ImmutableList.of();
    Settings defaults = new Settings(none, none, none, /* systemInc= */ true, null);
    FindingCache cache =
        new FindingCache(CacheFolder.of(System.getenv()).orElseThrow(), "rehearsal");
    Thread server = Snapshot.newThread(() -> Stdio.serve(fromClient, answers, defaults, cache));
    server.start();
    return server;
  }

  private void tell(String method, Map<String, ?> parameters) throws IOException {
    send(Map.of("method", method, "params", parameters));
  }

  private void request(String method, Map<String, ?> parameters)
      throws IOException, InterruptedException {
    send(Map.of("id", ++requests, "method", method, "params", parameters));
    await("\"id\":" + requests);
  }

  private void send(Map<String, ?> message) throws IOException {
    byte[] body =
        new Gson()
            .toJson(ImmutableMap.builder().put("jsonrpc", "2.0").putAll(message).buildOrThrow())
            .getBytes(StandardCharsets.UTF_8);
    toServer.write(
        ("Content-Length: " + body.length + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
    toServer.write(body);
    toServer.flush();
  }

  private void await(String text) throws InterruptedException {
    for (int waited = 0;
        waited < MILLISECONDS_FOR_ANSWER
            && !answers.toString(StandardCharsets.UTF_8).contains(text);
        waited += 10) {
      Thread.sleep(10);
    }
  }
}
