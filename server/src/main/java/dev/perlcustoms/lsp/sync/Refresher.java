package dev.perlcustoms.lsp.sync;

import dev.perlcustoms.lsp.protocol.Ability;
import dev.perlcustoms.lsp.session.Background;
import dev.perlcustoms.lsp.session.Session;
import dev.perlcustoms.lsp.session.View;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;

/** Tells the client to ask again for what a change in another file may have made stale. */
public final class Refresher implements Session.Observer {
  /** The client asks about the edited file by itself; the others can wait for a pause in typing. */
  private static final Duration PAUSE = Duration.ofMillis(150);

  private final Session session;
  private final Background.Lane lane;

  public Refresher(Session session, Background background) {
    this.session = session;
    this.lane = background.lane("Refreshing the client");
  }

  @Override
  public void bufferChanged(Path file) {
    if (session.view().documents().size() > 1) {
      everythingChanged();
    }
  }

  @Override
  public void typingPaused() {
    if (session.view().pullsDiagnostics()) {
      var unused = session.client().refreshDiagnostics();
    }
  }

  @Override
  public void filesChanged(Collection<Path> files) {
    everythingChanged();
  }

  @Override
  public void everythingChanged() {
    lane.runAfter(PAUSE, this::refresh);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // There is nothing to do if the client declines.
  private void refresh() {
    View view = session.view();
    if (view.pullsDiagnostics()) {
      session.client().refreshDiagnostics();
    }
    if (view.can(Ability.HINT_REFRESH)) {
      session.client().refreshInlayHints();
    }
    if (view.can(Ability.LENS_REFRESH)) {
      session.client().refreshCodeLenses();
    }
  }
}
