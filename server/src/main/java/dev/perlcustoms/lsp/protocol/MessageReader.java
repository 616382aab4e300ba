package dev.perlcustoms.lsp.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.Optional;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageProducer;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.jspecify.annotations.Nullable;

/** Reads messages, answers malformed ones with an error, and goes on with the next. */
public final class MessageReader extends StreamMessageProducer {
  private final MessageJsonHandler json;
  private final MessageConsumer server;
  private final MessageConsumer client;

  /** Sound messages go to {@code server}, and errors about the others to {@code client}. */
  public MessageReader(
      InputStream in, MessageJsonHandler json, MessageConsumer server, MessageConsumer client) {
    super(new BufferedInputStream(in), json);
    this.json = json;
    this.server = server;
    this.client = client;
  }

  /** Returns when the input ends. */
  public void readAll() {
    listen(server);
  }

  /** After a message whose length was wrong, its rest runs into the next header; skip that. */
  @Override
  protected void parseHeader(String line, Headers headers) {
    int header = line.lastIndexOf(CONTENT_LENGTH_HEADER + ":");
    super.parseHeader(line.substring(Math.max(0, header)), headers);
  }

  @Override
  protected boolean handleMessage(InputStream in, Headers headers) {
    try {
      byte[] body = in.readNBytes(headers.contentLength);
      if (body.length < headers.contentLength) {
        return false;
      }
      parse(new String(body, UTF_8)).ifPresent(this::deliver);
      return true;
    } catch (IOException e) {
      fireStreamClosed(e);
      return false;
    }
  }

  private Optional<Json> parse(String body) {
    JsonReader reader = new JsonReader(new StringReader(body));
    reader.setStrictness(Strictness.STRICT);
    try {
      JsonElement message = JsonParser.parseReader(reader);
      if (!body.isBlank() && reader.peek() == JsonToken.END_DOCUMENT) {
        return Optional.of(new Json(message));
      }
    } catch (JsonParseException | IOException e) {
      fireError(e);
    }
    refuse(Json.of(null), ResponseErrorCode.ParseError, "The message is not JSON");
    return Optional.empty();
  }

  private void deliver(Json sent) {
    Optional<String> method = sent.at("method").string();
    Json id = sent.at("id");
    boolean answers = sent.keys().contains("result") || sent.keys().contains("error");
    if (method.isEmpty() ? !answers : id.isPresent() && idOf(id) == null) {
      refuse(
          id,
          ResponseErrorCode.InvalidRequest,
          "A request needs a method, and a number or a string as its id");
    } else if (method.isPresent() && id.isPresent()) {
      RequestMessage request = new RequestMessage();
      request.setRawId(idOf(id));
      request.setMethod(method.get());
      request.setParams(sent.at("params").element());
      server.consume(request);
    } else {
      try {
        server.consume(json.getGson().fromJson(sent.element(), Message.class));
      } catch (JsonParseException | MessageIssueException e) {
        fireError(e);
      }
    }
  }

  private void refuse(Json id, ResponseErrorCode code, String why) {
    ResponseMessage response = new ResponseMessage();
    response.setRawId(idOf(id));
    response.setError(new ResponseError(code, why, null));
    client.consume(response);
  }

  private static @Nullable Either<String, Number> idOf(Json id) {
    return id.string()
        .map(Either::<String, Number>forLeft)
        .or(
            () ->
                id.number()
                    .map(
                        number ->
                            Either.forRight(
                                number == number.intValue() ? (Number) number.intValue() : number)))
        .orElse(null);
  }

  @Override
  protected void fireError(Throwable error) {
    Log.warning("Skipped a malformed message: " + error.getMessage());
  }
}
