package dev.perlcustoms.lsp.sync;

import com.google.common.base.Stopwatch;
import com.google.common.collect.Comparators;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.lint.baseline.Baseline;
import dev.perlcustoms.lsp.protocol.Ability;
import dev.perlcustoms.lsp.protocol.Log;
import dev.perlcustoms.lsp.protocol.Uris;
import dev.perlcustoms.lsp.session.Background;
import dev.perlcustoms.lsp.session.Router;
import dev.perlcustoms.lsp.session.Session;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.FileChangeType;
import org.eclipse.lsp4j.FileEvent;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.RenameFilesParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Learns of changes on disk: from the client where it can tell, and by looking for itself. */
public final class DiskWatch {
  private static final String CHANGED = "workspace/didChangeWatchedFiles";
  private static final Duration UNWATCHED_PAUSE = Duration.ofSeconds(2);

  /** A client watches only its own folders, not those into which modules are installed. */
  private static final Duration WATCHED_PAUSE = Duration.ofSeconds(10);

  /** In a huge workspace, the pause is this many times as long as a look took. */
  private static final int IDLE_FACTOR = 30;

  private final Session session;
  private final Background.Lane lane;
  private volatile Duration pause = UNWATCHED_PAUSE;

  public DiskWatch(Session session, Background background) {
    this.session = session;
    this.lane = background.lane("Looking for changes on disk");
  }

  public void route(Router router) {
    router.on(CHANGED, DidChangeWatchedFilesParams.class, params -> changed(params.getChanges()));

    router.on(
        "workspace/didRenameFiles",
        RenameFilesParams.class,
        params ->
            tell(
                params.getFiles().stream().flatMap(it -> Stream.of(it.getOldUri(), it.getNewUri())),
                /* rescan= */ true));
  }

  public void start() {
    if (session.view().can(Ability.WATCH_FILES)) {
      List<FileSystemWatcher> watchers =
          Stream.of(
                  "**/*.{pm,pmc,pl,t,psgi,cgi,PL,pod}",
                  "**/*.pm.*",
                  "**/" + Config.FILE_NAME,
                  "**/.gitignore",
                  "**/" + Baseline.FILE_NAME,
                  "**/.proverc",
                  "**/{cpanfile,dist.ini,META.json,META.yml}")
              .map(glob -> new FileSystemWatcher(Either.forLeft(glob)))
              .toList();
      Registration registration =
          new Registration(
              CHANGED, CHANGED, new DidChangeWatchedFilesRegistrationOptions(watchers));
      var unused =
          session
              .client()
              .registerCapability(new RegistrationParams(List.of(registration)))
              .thenRun(() -> pause = WATCHED_PAUSE);
    }
    lane.runAfter(pause, this::look);
  }

  private void changed(List<FileEvent> events) {
    tell(
        events.stream().map(FileEvent::getUri),
        events.stream().anyMatch(event -> event.getType() != FileChangeType.Changed));
  }

  private void tell(Stream<String> uris, boolean rescan) {
    List<Path> files = uris.flatMap(uri -> Uris.file(uri).stream()).toList();
    session.filesChanged(files, rescan);
  }

  private void look() {
    Stopwatch watch = Stopwatch.createStarted();
    Log.guarded("Looking for changes on disk", session::refresh);
    lane.runAfter(Comparators.max(pause, watch.elapsed().multipliedBy(IDLE_FACTOR)), this::look);
  }
}
