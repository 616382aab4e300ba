package dev.perlcustoms.lsp.session;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.cache.FindingCache;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.KeptFindings;
import dev.perlcustoms.lsp.protocol.Ability;
import dev.perlcustoms.lsp.protocol.Client;
import dev.perlcustoms.workspace.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.jspecify.annotations.Nullable;

/** The one thing in the server that changes: which {@link View} is current. Thread-safe. */
public final class Session {
  /** Where the conversation stands. */
  public enum Phase {
    NEW,
    RUNNING,
    SHUT_DOWN
  }

  /** Told of each change, with the session locked; it must only schedule work. */
  public interface Observer {
    /** A buffer was opened, edited or closed. */
    default void bufferChanged(Path file) {}

    /** Findings that waited for the user to stop typing may be shown. */
    default void typingPaused() {}

    default void filesChanged(Collection<Path> files) {}

    /** Settings or folders changed, or files that we cannot name. */
    default void everythingChanged() {}
  }

  private final Settings defaults;
  private final @Nullable FindingCache cache;
  private final Supplier<Client> client;
  private final List<Observer> observers = new ArrayList<>();
  private final Set<String> told = ConcurrentHashMap.newKeySet();
  private final Foreground foreground = new Foreground();
  private final Map<Object, ProgressBar> cancellableBars = new ConcurrentHashMap<>();
  private final CountDownLatch settingsKnown = new CountDownLatch(1);

  // Written with this locked.
  private volatile Phase phase = Phase.NEW;
  private volatile @Nullable View view;

  public Session(Settings defaults, @Nullable FindingCache cache, Supplier<Client> client) {
    this.cache = cache;
    this.defaults = defaults;
    this.client = client;
  }

  public Client client() {
    return client.get();
  }

  public Foreground foreground() {
    return foreground;
  }

  /** The bars of running requests, by their tokens. */
  public Map<Object, ProgressBar> cancellableBars() {
    return cancellableBars;
  }

  public Phase phase() {
    return phase;
  }

  public View view() {
    return requireNonNull(view, "not initialized");
  }

  public synchronized void observe(Observer observer) {
    observers.add(observer);
  }

  /** Shows a warning, unless it has been shown before. */
  public void warnOnce(String message) {
    if (told.add(message)) {
      warn(message);
    }
  }

  public void warn(String message) {
    client().showMessage(new MessageParams(MessageType.Warning, "perl-customs: " + message));
  }

  public synchronized void start(
      ImmutableSet<Ability> abilities, Folders folders, Preferences preferences) {
    view = build(abilities, preferences, folders, ImmutableList.of());
    phase = Phase.RUNNING;
  }

  public synchronized void shutDown() {
    phase = Phase.SHUT_DOWN;
  }

  /** The client has answered our first request for its settings, or is not going to. */
  public void settle() {
    settingsKnown.countDown();
  }

  /** Waits for {@link #settle}: without its include paths, a project would show false errors. */
  public View settledView() {
    try {
      if (!settingsKnown.await(2, SECONDS)) {
        settle();
      }
      return view();
    } catch (InterruptedException e) {
      throw new CancellationException();
    }
  }

  /** The view for a request that has just come: this one, unless the settings are still awaited. */
  Supplier<View> viewForRequest() {
    boolean settled = settingsKnown.getCount() == 0;
    View current = view();
    return settled ? () -> current : this::settledView;
  }

  public synchronized void configure(Preferences preferences) {
    if (!preferences.equals(view().preferences())) {
      rebuild(preferences, view().folders());
    }
  }

  public synchronized void changeFolders(List<String> added, List<String> removed) {
    rebuild(view().preferences(), view().folders().changed(added, removed));
  }

  private void rebuild(Preferences preferences, Folders folders) {
    view = build(view().abilities(), preferences, folders, view().buffers());
    observers.forEach(Observer::everythingChanged);
  }

  private View build(
      ImmutableSet<Ability> abilities,
      Preferences preferences,
      Folders folders,
      List<Document> buffers) {
    Codebase codebase =
        Codebase.open(
            preferences.settings(defaults, folders.paths(), this::warnOnce),
            new Codebase.Options(
                preferences.levels(this::warnOnce),
                preferences.generalFeatures(),
                new KeptFindings(cache)));
    View built =
        new View(codebase, ImmutableList.of(), ImmutableMap.of(), abilities, preferences, folders);
    for (Document buffer : buffers) {
      built =
          built.opened(
              new Document(
                  buffer.uri(), built.path(buffer.uri()), buffer.version(), buffer.text()));
    }
    return built;
  }

  public synchronized void open(Document document) {
    view = view().opened(document);
    observers.forEach(observer -> observer.bufferChanged(document.path()));
  }

  public synchronized void edit(Document before, int version, Edit edit) {
    view = view().edited(before, version, edit);
    observers.forEach(observer -> observer.bufferChanged(before.path()));
  }

  /** Notes that the user has stopped typing, unless they have made an edit since {@code edited}. */
  public synchronized void pauseAfter(Codebase edited) {
    if (view().codebase().lastEdit().equals(edited.lastEdit())) {
      view = view().with(view().codebase().paused());
      observers.forEach(Observer::typingPaused);
    }
  }

  public synchronized void saved(Path file) {
    view = view().with(view().codebase().saved(file));
    filesChanged(List.of(file), /* rescan= */ false);
  }

  public synchronized void close(String uri) {
    Path file = view().buffer(uri).map(Document::path).orElse(null);
    if (file != null) {
      view = view().closed(uri);
      observers.forEach(observer -> observer.bufferChanged(file));
      observers.forEach(observer -> observer.filesChanged(List.of(file)));
    }
  }

  /** With {@code rescan}, the set of files or a configuration may have changed too. */
  public synchronized void filesChanged(List<Path> files, boolean rescan) {
    Codebase changed = view().codebase().withChanges(files);
    boolean reconfigured =
        files.stream()
            .anyMatch(file -> file.endsWith(Config.FILE_NAME) || file.endsWith(".gitignore"));
    view = view().with(rescan || reconfigured ? changed.rescanned() : changed);
    observers.forEach(observer -> observer.filesChanged(files));
  }

  /** Looks at the disk again. Edits wait for this only if something has changed there. */
  public void refresh() {
    Codebase seen = view().codebase();
    Codebase refreshed = seen.refreshed();
    if (refreshed != seen) {
      synchronized (this) {
        Codebase current = view().codebase();
        view = view().with(current == seen ? refreshed : current.refreshed());
        observers.forEach(Observer::everythingChanged);
      }
    }
  }
}
