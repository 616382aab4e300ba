package dev.perlcustoms.workspace;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.Host;
import dev.perlcustoms.eval.value.SharedObject;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The files as one snapshot sees them. Each path is looked at once, on first use. Thread-safe. */
final class FileView {
  /** One state of one path. Whoever holds the same entry has seen the same contents. */
  static final class Entry {
    final Path path;
    final Disk.Stamp stamp;
    final boolean edited;
    private final Supplier<Host.Lookup> contents;
    private final Supplier<Optional<SharedObject>> library;

    private Entry(Path path, Disk.Stamp stamp, @Nullable SourceFile edited) {
      this.path = path;
      this.stamp = stamp;
      this.edited = edited != null;
      this.contents =
          Suppliers.memoize(() -> edited != null ? new Host.Lookup(edited, null, false) : read());
      this.library = Suppliers.memoize(() -> Optional.ofNullable(Disk.readLibrary(path, stamp)));
    }

    private Host.Lookup read() {
      try {
        return new Host.Lookup(Disk.read(path, stamp), null, false);
      } catch (UnreadableFileException e) {
        return new Host.Lookup(null, e.getMessage(), false);
      }
    }

    boolean exists() {
      return !stamp.equals(Disk.Stamp.ABSENT);
    }

    Host.Lookup contents() {
      return contents.get();
    }

    @Nullable SharedObject library() {
      return library.get().orElse(null);
    }
  }

  private static final Entry ABSENT = new Entry(Path.of(""), Disk.Stamp.ABSENT, null);

  /** Shared with the snapshots that differ only in their editors' texts. */
  private final ConcurrentMap<Path, Entry> disk;

  private final ImmutableMap<Path, Entry> edited;

  FileView() {
    this(new ConcurrentHashMap<>(), ImmutableMap.of());
  }

  private FileView(ConcurrentMap<Path, Entry> disk, ImmutableMap<Path, Entry> edited) {
    this.disk = disk;
    this.edited = edited;
  }

  Entry entry(Path path) {
    Entry entry = edited.get(path);
    entry = entry != null ? entry : disk.get(path);
    if (entry != null) {
      return entry;
    }
    Disk.Stamp stamp = Disk.stamp(path);
    return disk.computeIfAbsent(
        path, key -> stamp.equals(Disk.Stamp.ABSENT) ? ABSENT : new Entry(path, stamp, null));
  }

  /** Whether a folder exists, on disk or as the place of an unsaved file. */
  boolean hasFolder(Path folder) {
    return entry(folder).stamp.directory()
        || edited.keySet().stream().anyMatch(file -> file.startsWith(folder));
  }

  Set<Path> editedFiles() {
    return edited.keySet();
  }

  FileView withText(Path file, String text) {
    Entry present = edited.get(file);
    SourceFile before = present == null ? null : present.contents().file();
    if (before != null && before.text().equals(text)) {
      return this;
    }
    Entry entry =
        new Entry(file, new Disk.Stamp(true, false, text.length(), 0), SourceFile.of(file, text));
    return new FileView(
        disk,
        ImmutableMap.<Path, Entry>builder().putAll(edited).put(file, entry).buildKeepingLast());
  }

  FileView withoutText(Path file) {
    Map<Path, Entry> rest = new HashMap<>(edited);
    rest.remove(file);
    return new FileView(disk, ImmutableMap.copyOf(rest)).withChanges(List.of(file));
  }

  /** Forgets these paths, what is under them, and whether the folders above them exist. */
  FileView withChanges(Collection<Path> paths) {
    Set<Path> changed = new HashSet<>(paths);
    Set<Path> above = new HashSet<>();
    for (Path path : paths) {
      for (Path folder = path.getParent(); folder != null; folder = folder.getParent()) {
        above.add(folder);
      }
    }
    return without(
        (path, entry) -> isUnder(path, changed) || (above.contains(path) && isStale(path, entry)));
  }

  private static boolean isUnder(Path path, Set<Path> folders) {
    for (Path each = path; each != null; each = each.getParent()) {
      if (folders.contains(each)) {
        return true;
      }
    }
    return false;
  }

  FileView refreshed() {
    return without(FileView::isStale);
  }

  private static boolean isStale(Path path, Entry entry) {
    return !Disk.stamp(path).equals(entry.stamp);
  }

  private FileView without(BiPredicate<Path, Entry> outdated) {
    ConcurrentMap<Path, Entry> kept = new ConcurrentHashMap<>(disk);
    return kept.entrySet().removeIf(each -> outdated.test(each.getKey(), each.getValue()))
        ? new FileView(kept, edited)
        : this;
  }
}
