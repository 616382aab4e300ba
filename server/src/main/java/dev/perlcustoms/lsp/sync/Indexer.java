package dev.perlcustoms.lsp.sync;

import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.completion.KnownExports;
import dev.perlcustoms.lsp.protocol.Ability;
import dev.perlcustoms.lsp.protocol.Client;
import dev.perlcustoms.lsp.protocol.Log;
import dev.perlcustoms.lsp.session.Background;
import dev.perlcustoms.lsp.session.ProgressBar;
import dev.perlcustoms.lsp.session.Session;
import dev.perlcustoms.lsp.session.View;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Reads the workspace into the {@link KnownExports} behind the user's work, and reports on it. */
public final class Indexer implements Session.Observer {
  /** Lets the file that the editor opens first be answered first. */
  private static final Duration HEAD_START = Duration.ofMillis(300);

  /** So few files are read without a progress bar, and by a completion that cannot wait. */
  private static final int FEW = 20;

  private final Session session;
  private final Background.Lane lane;
  private final Background.Lane warmUp;
  private final KnownExports exports = new KnownExports();
  private final Set<Path> upToDate = ConcurrentHashMap.newKeySet();

  // Used on the lane only.
  private Client.@Nullable Status status;

  public Indexer(Session session, Background background) {
    this.session = session;
    this.lane = background.lane("Indexing");
    this.warmUp = background.lane("Reading outlines");
  }

  /** What has been read so far; if little is left to read, all of it. */
  public KnownExports knownExports() {
    List<Path> unread = unread();
    if (unread.size() <= FEW) {
      unread.forEach(this::read);
    }
    return exports;
  }

  /**
   * Reads the workspace's outlines on other cores while the first file is evaluated. Its rules will
   * want them.
   */
  public void start() {
    warmUp.run(
        () -> {
          Codebase codebase = session.settledView().codebase();
          codebase.files().stream().limit(1).forEach(any -> codebase.project(any).hierarchy());
        });
    everythingChanged();
  }

  @Override
  public void filesChanged(Collection<Path> files) {
    files.forEach(upToDate::remove);
    lane.runAfter(HEAD_START, this::index);
  }

  @Override
  public void everythingChanged() {
    upToDate.clear();
    lane.runAfter(HEAD_START, this::index);
  }

  private void index() {
    boolean first = status == null;
    session.settledView();
    session.foreground().giveWay();
    List<Path> unread = unread();
    if (first || unread.size() > FEW) {
      report("indexing");
      Log.guarded("Indexing", () -> warmUp(session.view().codebase()));
      ProgressBar.forEach(session, "Indexing Perl modules", unread, this::readInTurn);
    } else {
      unread.forEach(this::read);
    }
    Codebase codebase = session.view().codebase();
    upToDate.retainAll(codebase.files());
    Log.guarded("Indexing", () -> exports.finish(codebase));
    codebase.complaints().forEach(session::warnOnce);
    codebase.keptFindings().endStart();
    report("ready");
  }

  /** Findings from the cache leave the first key and the first completion all the work. */
  private void warmUp(Codebase codebase) {
    exports.prepare(codebase);
    codebase.openFiles().stream()
        .filter(codebase::isPerl)
        .limit(1)
        .forEach(
            file -> {
              var unused = codebase.linter(file).check(codebase.project(file), file);
            });
  }

  private List<Path> unread() {
    return session.view().codebase().files().stream().filter(it -> !upToDate.contains(it)).toList();
  }

  private void readInTurn(Path file) {
    session.foreground().giveWay();
    read(file);
  }

  private void read(Path file) {
    Codebase codebase = session.view().codebase();
    Log.guarded("Indexing " + file, () -> exports.read(codebase, file));
    // A change during the reading cancels it, and has to leave the file unread.
    Background.checkCancelled();
    upToDate.add(file);
  }

  private void report(String state) {
    View view = session.view();
    Optional<String> whyNoPerl = view.codebase().whyNoPerl();
    Client.Status now =
        new Client.Status(
            state, view.codebase().files().size(), whyNoPerl.isEmpty(), whyNoPerl.orElse(null));
    if (!view.can(Ability.STATUS)) {
      whyNoPerl.ifPresent(session::warnOnce);
    } else if (!now.equals(status)) {
      session.client().status(now);
    }
    status = now;
  }
}
