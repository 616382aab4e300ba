package dev.perlcustoms.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Speaks the protocol by hand, to send what no library would and to see every byte that comes. */
@Timeout(60)
class BadInputIT {
  @TempDir Path folder;
  private Process server;

  @BeforeEach
  void start() throws IOException {
    server = ServerProcess.start(folder);
  }

  @AfterEach
  void stop() {
    server.destroyForcibly();
  }

  @Test
  void goesOnAnsweringAfterMalformedMessages() throws Exception {
    assertThat(errorOf("textDocument/hover", "{}")).isEqualTo(-32002);
    request("initialize", "{\"capabilities\": {\"workspace\": []}}");
    assertThat(errorOfRaw("{not json")).isEqualTo(-32700);
    assertThat(errorOfRaw("{'lenient': 1}")).isEqualTo(-32700);
    assertThat(errorOfRaw("[".repeat(100_000))).isEqualTo(-32700);
    assertThat(errorOfRaw("[1, 2]")).isEqualTo(-32600);
    assertThat(errorOfRaw("{\"id\": [], \"method\": \"shutdown\"}")).isEqualTo(-32600);
    write("Content-Length: 5\r\n\r\n{\"longer\": \"than it says\"}");
    assertThat(codeOf(response())).isEqualTo(-32700);
    write("Content-Length: many\r\n\r\n");
    send("{\"jsonrpc\": \"2.0\", \"method\": \"textDocument/didOpen\", \"params\": {}}");
    send("{\"jsonrpc\": \"2.0\", \"method\": \"$/cancelRequest\", \"params\": {\"id\": 999}}");
    assertThat(errorOf("no/such", "{}")).isEqualTo(-32601);
    assertThat(errorOf("textDocument/hover", "null")).isEqualTo(-32602);
    for (String params :
        List.of(
            "{}",
            "[1, 2]",
            "7",
            "{'textDocument': {'uri': 'file:///a.pl'}}",
            "{'textDocument': {'uri': 'file:///a.pl'}, 'position': {'line': 0}}",
            "{'textDocument': {'uri': 'file:///a.pl'}, 'position': {'line': 'x', 'character': 0}}",
            "{'textDocument': {'uri': []}, 'position': {'line': 0, 'character': 0}}")) {
      assertThat(errorOf("textDocument/hover", params.replace('\'', '"')))
          .as(params)
          .isEqualTo(-32602);
    }
    assertThat(errorOf("workspace/willRenameFiles", "{\"files\": [null]}")).isEqualTo(-32602);

    String missing = "{\"textDocument\": {\"uri\": \"" + folder.toUri() + "gone.pl\"}}";
    assertThat(request("textDocument/documentSymbol", missing).get("result").isJsonNull()).isTrue();
    Files.writeString(folder.resolve("gone.pl"), "sub back {}");
    send(
        "{\"jsonrpc\": \"2.0\", \"method\": \"textDocument/didSave\", \"params\": "
            + missing
            + "}");
    assertThat(request("textDocument/documentSymbol", missing).toString()).contains("back");

    request("shutdown", "null");
    assertThat(errorOf("textDocument/hover", "{}")).isEqualTo(-32600);
    send("{\"jsonrpc\": \"2.0\", \"method\": \"exit\"}");
    assertThat(server.waitFor()).isZero();
  }

  @Test
  void honoursRootPathAndGivesAClosedFileANullVersion() throws Exception {
    Files.writeString(folder.resolve("closed.pl"), "use Gone;");
    request("initialize", "{\"rootPath\": " + new JsonPrimitive(folder.toString()) + "}");

    JsonObject report =
        request("workspace/diagnostic", "{}")
            .getAsJsonObject("result")
            .getAsJsonArray("items")
            .get(0)
            .getAsJsonObject();

    assertThat(report.get("uri").getAsString())
        .isEqualTo(folder.resolve("closed.pl").toUri().toString());
    assertThat(report.get("version").isJsonNull()).isTrue();
  }

  @Test
  void exitsWhenItsInputCloses() throws Exception {
    server.getOutputStream().close();
    assertThat(server.getInputStream().readAllBytes()).isEmpty();
    assertThat(server.waitFor()).isEqualTo(1);
  }

  @Test
  void exitsWhenTheEditorDies() throws Exception {
    Process editor = new ProcessBuilder("sleep", "60").start();
    try {
      request("initialize", "{\"processId\": " + editor.pid() + "}");
    } finally {
      editor.destroy();
    }
    assertThat(server.waitFor()).isEqualTo(1);
  }

  private int errorOf(String method, String params) throws IOException {
    return codeOf(request(method, params));
  }

  private int errorOfRaw(String body) throws IOException {
    send(body);
    JsonObject response = response();
    assertThat(response.get("id").isJsonNull()).isTrue();
    return codeOf(response);
  }

  private static int codeOf(JsonObject response) {
    return response.getAsJsonObject("error").get("code").getAsInt();
  }

  private JsonObject request(String method, String params) throws IOException {
    send(
        "{\"jsonrpc\": \"2.0\", \"id\": 1, \"method\": \"%s\", \"params\": %s}"
            .formatted(method, params));
    return response();
  }

  private JsonObject response() throws IOException {
    JsonObject message = receive();
    while (message.has("method")) {
      message = receive();
    }
    return message;
  }

  private JsonObject receive() throws IOException {
    InputStream in = server.getInputStream();
    StringBuilder header = new StringBuilder();
    while (header.indexOf("\r\n\r\n") < 0) {
      int next = in.read();
      assertThat(next).as("a byte after '%s'", header).isNotNegative();
      header.append((char) next);
    }
    assertThat(header).matches("Content-Length: \\d+\r\n\r\n");
    int length = Integer.parseInt(header.toString().replaceAll("\\D", ""));
    return JsonParser.parseString(new String(in.readNBytes(length), UTF_8)).getAsJsonObject();
  }

  private void send(String body) throws IOException {
    write("Content-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n" + body);
  }

  private void write(String bytes) throws IOException {
    server.getOutputStream().write(bytes.getBytes(UTF_8));
    server.getOutputStream().flush();
  }
}
