package dev.perlcustoms.lsp.protocol;

import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** The editor, with our additions to the protocol. */
public interface Client extends LanguageClient {
  /** What a status item shows; {@code message} says why perl was not found. */
  record Status(String state, int files, boolean perlFound, @Nullable String message) {}

  @JsonNotification("perlCustoms/status")
  void status(Status status);
}
