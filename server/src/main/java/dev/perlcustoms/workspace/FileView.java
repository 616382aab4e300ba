package dev.perlcustoms.workspace;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.host.Lookup;
import dev.perlcustoms.eval.value.SharedObject;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The files as one snapshot sees them. Each path is looked at once, on first use. Thread-safe. */
final class FileView {
  /** The last part of a path that stands for "where the rest of it really leads". */
  static final String LINK_TARGET = "real path of";

  /** One state of one path. Whoever holds the same entry has seen the same contents. */
  static final class Entry {
    final Path path;
    final Disk.Stamp stamp;
    private @Nullable Lookup contents;
    private @Nullable SharedObject library;
    private long fingerprint;

    private Entry(Path path, Disk.Stamp stamp, @Nullable SourceFile edited) {
      this.path = path;
      this.stamp = stamp;
      this.contents = edited == null ? null : new Lookup(edited, null, false);
    }

    boolean exists() {
      return stamp.exists();
    }

    synchronized Lookup contents() {
      if (contents == null) {
        try {
          contents = new Lookup(Disk.decode(path, read(Disk.MOST_SOURCE_BYTES)), null, false);
        } catch (UnreadableFileException e) {
          contents = new Lookup(null, e.getMessage(), false);
        }
      }
      return contents;
    }

    synchronized @Nullable SharedObject library() {
      try {
        library = library != null ? library : SharedObjects.read(read(Disk.MOST_LIBRARY_BYTES));
      } catch (UnreadableFileException e) {
        return null;
      }
      return library;
    }

    long fingerprint() {
      return fingerprintOfContents() + Objects.hashCode(stamp.standIn());
    }

    private synchronized long fingerprintOfContents() {
      if (!stamp.file()) {
        return path.endsWith(LINK_TARGET)
            ? Disk.realPath(path).hashCode()
            : stamp.directory() ? 1 : stamp.exists() ? stamp.size() : stamp.modified() - 1;
      }
      try {
        byte[] unused = fingerprint != 0 ? null : read(Disk.MOST_LIBRARY_BYTES);
      } catch (UnreadableFileException e) {
        return String.valueOf(e.getMessage()).hashCode();
      }
      return fingerprint;
    }

    private byte[] read(int mostBytes) {
      byte[] bytes = Disk.read(path, stamp, mostBytes);
      long found = Disk.fingerprint(bytes);
      // A file that changed between two readings must match neither version.
      fingerprint = fingerprint == 0 || fingerprint == found ? found : ~found;
      return bytes;
    }
  }

  /** Shared with the snapshots that differ only in their editors' texts. */
  private final ConcurrentMap<Path, Entry> disk;

  private final ImmutableMap<Path, Entry> edited;

  private final StandIns standIns;

  FileView() {
    this(new ConcurrentHashMap<>(), ImmutableMap.of(), new StandIns());
  }

  private FileView(
      ConcurrentMap<Path, Entry> disk, ImmutableMap<Path, Entry> edited, StandIns standIns) {
    this.disk = disk;
    this.standIns = standIns;
    this.edited = edited;
  }

  Entry entry(Path path) {
    Entry entry = edited.get(path);
    entry = entry != null ? entry : disk.get(path);
    if (entry != null) {
      return entry;
    }
    Disk.Stamp stamp = stamp(path);
    return disk.computeIfAbsent(path, key -> new Entry(path, stamp, null));
  }

  private Disk.Stamp stamp(Path path) {
    return Disk.stamp(path).with(standIns.of(path));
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
        ImmutableMap.<Path, Entry>builder().putAll(edited).put(file, entry).buildKeepingLast(),
        standIns);
  }

  FileView withoutText(Path file) {
    Map<Path, Entry> rest = new HashMap<>(edited);
    rest.remove(file);
    return new FileView(disk, ImmutableMap.copyOf(rest), standIns).withChanges(List.of(file));
  }

  /** Forgets these paths, what is under them, and whether the folders above them exist. */
  FileView withChanges(Collection<Path> paths) {
    Set<Path> changed = new HashSet<>(paths);
    Set<Path> above = new HashSet<>();
    for (Path path : paths) {
      StandIns.moduleOf(String.valueOf(path.getFileName()))
          .map(path::resolveSibling)
          .ifPresent(changed::add);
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
    return without(this::isStale);
  }

  private boolean isStale(Path path, Entry entry) {
    return !stamp(path).equals(entry.stamp);
  }

  private FileView without(BiPredicate<Path, Entry> outdated) {
    standIns.forget();
    ConcurrentMap<Path, Entry> kept = new ConcurrentHashMap<>(disk);
    return kept.entrySet().removeIf(each -> outdated.test(each.getKey(), each.getValue()))
        ? new FileView(kept, edited, standIns)
        : this;
  }
}
