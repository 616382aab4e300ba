package dev.perlcustoms.lsp.sync;

import static java.util.Objects.requireNonNullElse;

import dev.perlcustoms.lsp.protocol.Log;
import dev.perlcustoms.lsp.session.Document;
import dev.perlcustoms.lsp.session.Router;
import dev.perlcustoms.lsp.session.Session;
import dev.perlcustoms.lsp.session.View;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;

/** Follows the editor's buffers. */
public record Buffers(Session session) {
  public void route(Router router) {
    router.on("textDocument/didOpen", DidOpenTextDocumentParams.class, this::open);
    router.on("textDocument/didChange", DidChangeTextDocumentParams.class, this::change);
    router.on(
        "textDocument/didClose",
        DidCloseTextDocumentParams.class,
        params -> session.close(session.view().path(params.getTextDocument())));
  }

  private void open(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    String uri = item.getUri();
    session.put(new Document(uri, session.view().path(uri), item.getVersion(), item.getText()));
  }

  private void change(DidChangeTextDocumentParams params) {
    View view = session.view();
    VersionedTextDocumentIdentifier changed = params.getTextDocument();
    Document before = view.documents().get(view.path(changed));
    if (before == null) {
      Log.warning("Ignored a change to " + changed.getUri() + ", which is not open");
      return;
    }
    int version = requireNonNullElse(changed.getVersion(), before.version());
    session.put(before.edited(version, params.getContentChanges()));
  }
}
