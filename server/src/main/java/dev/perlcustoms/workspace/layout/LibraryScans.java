package dev.perlcustoms.workspace.layout;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The library folders of repositories. Each is searched once, on first use. Thread-safe. */
public final class LibraryScans {
  private final Map<Path, LibraryScan> byTop = new ConcurrentHashMap<>();

  public Libraries of(Path top) {
    return byTop.computeIfAbsent(top, LibraryScan::new).libraries();
  }

  /** The links in a repository that lead out of it, or to what is left out of it. */
  public List<Path> links(Path top) {
    return byTop.computeIfAbsent(top, LibraryScan::new).links();
  }

  /** The same, less what these changes on disk may have outdated. */
  public LibraryScans withChanges(Collection<Path> paths) {
    LibraryScans rest = new LibraryScans();
    rest.byTop.putAll(byTop);
    rest.byTop.values().removeIf(scan -> paths.stream().anyMatch(scan::isAffectedBy));
    return rest;
  }

  /** After searching again; this very object if every search path stays the same. */
  public LibraryScans refreshed() {
    LibraryScans now = new LibraryScans();
    boolean same = true;
    for (Path top : byTop.keySet()) {
      same &= now.of(top).isSameAs(of(top)) && now.links(top).equals(links(top));
    }
    if (same) {
      // A module that has come since could make its folder's next change look like none.
      byTop.putAll(now.byTop);
    }
    return same ? this : now;
  }
}
