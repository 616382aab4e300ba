package dev.perlcustoms.lsp.sync;

import static java.util.Objects.requireNonNullElse;

import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.diagnostics.ShownFindings;
import dev.perlcustoms.lsp.protocol.Log;
import dev.perlcustoms.lsp.session.Background;
import dev.perlcustoms.lsp.session.Document;
import dev.perlcustoms.lsp.session.Router;
import dev.perlcustoms.lsp.session.Session;
import java.time.Duration;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;

/** Follows the editor's buffers. */
public final class Buffers {
  /** After so long without a key, the line at the caret counts as written. */
  private static final Duration PAUSE = Duration.ofSeconds(2);

  private final Session session;
  private final Background.Lane pauses;

  public Buffers(Session session, Background background) {
    this.session = session;
    this.pauses = background.lane("Noting a pause in typing");
  }

  public void route(Router router) {
    router.on("textDocument/didOpen", DidOpenTextDocumentParams.class, this::open);
    router.on("textDocument/didChange", DidChangeTextDocumentParams.class, this::change);
    router.on(
        "textDocument/didSave",
        DidSaveTextDocumentParams.class,
        params -> session.saved(session.view().path(params.getTextDocument())));
    router.on(
        "textDocument/didClose",
        DidCloseTextDocumentParams.class,
        params -> session.close(params.getTextDocument().getUri()));
  }

  private void open(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    String uri = item.getUri();
    session.open(new Document(uri, session.view().path(uri), item.getVersion(), item.getText()));
  }

  private void change(DidChangeTextDocumentParams params) {
    VersionedTextDocumentIdentifier changed = params.getTextDocument();
    Document before = session.view().buffer(changed.getUri()).orElse(null);
    if (before == null) {
      Log.warning("Ignored a change to " + changed.getUri() + ", which is not open");
      return;
    }
    int version = requireNonNullElse(changed.getVersion(), before.version());
    session.edit(before, version, before.editOf(params.getContentChanges()));
    Codebase edited = session.view().codebase();
    if (ShownFindings.waitForPause(edited)) {
      pauses.runAfter(PAUSE, () -> session.pauseAfter(edited));
    }
  }
}
