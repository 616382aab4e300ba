package dev.perlcustoms.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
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
    send("{not json");
    send("[1, 2]");
    send("[".repeat(100_000));
    write("Content-Length: 5\r\n\r\n{\"longer\": \"than it says\"}");
    write("Content-Length: many\r\n\r\n");
    send("{\"jsonrpc\": \"2.0\", \"method\": \"textDocument/didOpen\", \"params\": {}}");
    send("{\"jsonrpc\": \"2.0\", \"method\": \"$/cancelRequest\", \"params\": {\"id\": 999}}");
    assertThat(errorOf("no/such", "{}")).isEqualTo(-32601);
    assertThat(errorOf("textDocument/hover", "null")).isEqualTo(-32602);
    assertThat(errorOf("textDocument/hover", "{}")).isEqualTo(-32603);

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
    return request(method, params).getAsJsonObject("error").get("code").getAsInt();
  }

  private JsonObject request(String method, String params) throws IOException {
    send(
        "{\"jsonrpc\": \"2.0\", \"id\": 1, \"method\": \"%s\", \"params\": %s}"
            .formatted(method, params));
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
