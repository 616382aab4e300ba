package dev.perlcustoms.lsp.diagnostics;

import dev.perlcustoms.ide.diagnostics.LintFindings;
import dev.perlcustoms.lsp.session.Background;
import dev.perlcustoms.lsp.session.Document;
import dev.perlcustoms.lsp.session.ProgressBar;
import dev.perlcustoms.lsp.session.Session;
import dev.perlcustoms.lsp.session.View;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.PublishDiagnosticsParams;

/**
 * Pushes diagnostics: at once for the file just edited, then for the others that they changed in.
 */
public final class Publisher implements Session.Observer {
  public static final String CHECK_WORKSPACE = "perlCustoms.checkWorkspace";

  private final Session session;
  private final Background.Lane openFiles;
  private final Background.Lane closedFiles;
  private volatile boolean includesClosedFiles;

  /** What the client shows. Guarded by itself; nothing is analysed while it is locked. */
  private final Map<Path, PublishDiagnosticsParams> shown = new HashMap<>();

  public Publisher(Session session, Background background) {
    this.session = session;
    this.openFiles = background.lane("Checking open files");
    this.closedFiles = background.lane("Checking the workspace");
  }

  public void includeClosedFiles() {
    includesClosedFiles = true;
    closedFiles.run(this::checkClosedFiles);
  }

  @Override
  public void bufferChanged(Path file) {
    if (!session.view().documents().containsKey(file)) {
      withdraw(file);
    }
    scheduleOpenFiles();
  }

  @Override
  public void typingPaused() {
    scheduleOpenFiles();
  }

  @Override
  public void filesChanged(Collection<Path> files) {
    everythingChanged();
  }

  @Override
  public void everythingChanged() {
    scheduleOpenFiles();
    if (includesClosedFiles) {
      closedFiles.run(this::checkClosedFiles);
    }
  }

  private void scheduleOpenFiles() {
    openFiles.run(() -> session.foreground().run(this::checkOpenFiles));
  }

  private void checkOpenFiles() {
    View view = session.settledView();
    for (Path file : view.documents().keySet().asList().reverse()) {
      if (view.pullsDiagnostics()) {
        withdraw(file);
      } else {
        check(view, file);
      }
    }
    view.codebase().complaints().forEach(session::warnOnce);
  }

  private void checkClosedFiles() {
    View view = session.settledView();
    Collection<Path> files = LintFindings.checkedFiles(view.codebase());
    List<Path> gone;
    synchronized (shown) {
      gone = shown.keySet().stream().filter(file -> !files.contains(file)).toList();
    }
    gone.stream()
        .filter(file -> !session.view().documents().containsKey(file))
        .forEach(this::withdraw);
    List<Path> closed = files.stream().filter(file -> !view.documents().containsKey(file)).toList();
    ProgressBar.forEach(session, "Checking Perl files", closed, file -> check(view, file));
  }

  private void check(View view, Path file) {
    Background.checkCancelled();
    Document document = view.documents().get(file);
    List<Diagnostic> diagnostics = Diagnostics.in(view, file);
    PublishDiagnosticsParams news =
        new PublishDiagnosticsParams(view.uri(file), diagnostics, view.version(file));
    synchronized (shown) {
      boolean current = Objects.equals(document, session.view().documents().get(file));
      boolean silent = document == null && diagnostics.isEmpty() && !shown.containsKey(file);
      if (current && !silent && !news.equals(shown.get(file))) {
        if (shown.containsKey(file) && !shown.get(file).getUri().equals(news.getUri())) {
          withdraw(file);
        }
        shown.put(file, news);
        session.client().publishDiagnostics(news);
      }
    }
  }

  private void withdraw(Path file) {
    synchronized (shown) {
      PublishDiagnosticsParams old = shown.remove(file);
      if (old != null) {
        session.client().publishDiagnostics(new PublishDiagnosticsParams(old.getUri(), List.of()));
      }
    }
  }
}
