package dev.perlcustoms.lsp.protocol;

import java.io.BufferedInputStream;
import java.io.InputStream;
import org.eclipse.lsp4j.jsonrpc.MessageIssueHandler;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageProducer;

/** Reads messages, and finds its footing again after one whose length was wrong. */
public final class MessageReader extends StreamMessageProducer {
  public MessageReader(InputStream in, MessageJsonHandler json, MessageIssueHandler issues) {
    super(new BufferedInputStream(in), json, issues);
  }

  /** What is left of a bad message runs into the next one's header; skip it. */
  @Override
  protected void parseHeader(String line, Headers headers) {
    int header = line.lastIndexOf(CONTENT_LENGTH_HEADER + ":");
    super.parseHeader(line.substring(Math.max(0, header)), headers);
  }

  @Override
  protected void fireError(Throwable error) {
    Log.warning("Skipped a malformed message: " + error.getMessage());
  }
}
