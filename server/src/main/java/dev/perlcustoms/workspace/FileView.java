package dev.perlcustoms.workspace;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.host.Lookup;
import dev.perlcustoms.eval.value.SharedObject;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.workspace.cache.Checksums;
import dev.perlcustoms.workspace.layout.Libraries;
import dev.perlcustoms.workspace.layout.LibraryScans;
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
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files as one snapshot sees them. Each path is looked at once, on first use. Thread-safe. */
final class FileView {

  /** One state of one path. Whoever holds the same entry has seen the same contents. */
  static final class Entry {
    final Path path;
    final Disk.Stamp stamp;
    private @Nullable Lookup contents;
    private @Nullable SharedObject library;
    private @Nullable Path realPath;
    private long fingerprint;

    private Entry(Path path, Disk.Stamp stamp, @Nullable SourceFile edited) {
      this.path = path;
      this.stamp = stamp;
      this.contents = edited == null ? null : new Lookup(edited, null, false);
      this.fingerprint = edited == null ? 0 : Checksums.of(edited.text());
    }

    boolean exists() {
      return stamp.exists();
    }

    private synchronized Path realPath() {
      realPath = realPath != null ? realPath : Disk.realPath(path);
      return realPath;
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
        return stamp.directory() ? 1 : stamp.exists() ? stamp.size() : stamp.modified() - 1;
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
      long found = Checksums.of(bytes);
      // A file that changed between two readings must match neither version.
      fingerprint = fingerprint == 0 || fingerprint == found ? found : ~found;
      return bytes;
    }
  }

  /** Shared with the snapshots that differ only in their editors' texts. */
  private final ConcurrentMap<Path, Entry> disk;

  private final ImmutableMap<Path, Entry> edited;

  /** Folders that exist only as the places of unsaved files. */
  private final Map<Path, Entry> unsavedFolders = new HashMap<>();

  private final Set<Path> unsavedNames;
  private final StandIns standIns;
  private final ImmutableList<Path> named;
  private final LibraryScans scans;
  private final ProjectRoots roots;
  private final Supplier<FileIdentities> identities = Suppliers.memoize(this::findIdentities);

  /** The disk as it is, around the folders that the user named. */
  FileView(ImmutableList<Path> named) {
    this(named, new ConcurrentHashMap<>(), ImmutableMap.of(), new StandIns(), new LibraryScans());
  }

  private FileView(
      ImmutableList<Path> named,
      ConcurrentMap<Path, Entry> disk,
      ImmutableMap<Path, Entry> edited,
      StandIns standIns,
      LibraryScans scans) {
    this.named = named;
    this.disk = disk;
    this.edited = edited;
    this.unsavedNames = edited.keySet().stream().map(Path::getFileName).collect(Collectors.toSet());
    this.standIns = standIns;
    this.scans = scans;
    for (Path file : edited.keySet()) {
      for (Path folder = file.getParent();
          folder != null && !entry(folder).exists();
          folder = folder.getParent()) {
        unsavedFolders.put(folder, new Entry(folder, Disk.Stamp.FOLDER, null));
      }
    }
    this.roots = new ProjectRoots(named, path -> entry(path).exists(), this::hasFolder);
  }

  ProjectRoots roots() {
    return roots;
  }

  Libraries libraries(Path repository) {
    return scans.of(repository);
  }

  /** A folder of the workspace, for paths that name no place to start from. */
  Path base() {
    return named.isEmpty() ? Path.of("").toAbsolutePath() : named.get(0);
  }

  /** The one path by which a file is known. It need not exist. */
  Path identity(Path path) {
    return identities.get().of(path, entry(path).realPath());
  }

  /** The same, but a path that leads to no file, saved or not, is spared the work. */
  Path identityIfPresent(Entry entry) {
    boolean mayBeUnsaved = !entry.exists() && unsavedNames.contains(entry.path.getFileName());
    return entry.stamp.file() || mayBeUnsaved ? identity(entry.path) : entry.path;
  }

  /** Those of the folders that the user named. */
  List<Path> repositories() {
    return named.stream()
        .flatMap(folder -> Stream.ofNullable(roots.of(folder).repository()))
        .distinct()
        .toList();
  }

  private FileIdentities findIdentities() {
    List<Path> tops = repositories();
    return new FileIdentities(
        Stream.concat(named.stream(), tops.stream()).toList(),
        tops.stream().flatMap(top -> scans.links(top).stream()).toList());
  }

  Entry entry(Path path) {
    Entry entry = edited.get(path);
    entry = entry != null || unsavedFolders.isEmpty() ? entry : unsavedFolders.get(path);
    entry = entry != null ? entry : disk.get(path);
    if (entry != null) {
      return entry;
    }
    Disk.Stamp stamp = stamp(path);
    Path spelt = stamp.file() ? Disk.inOwnCase(path) : path;
    return disk.computeIfAbsent(path, key -> new Entry(spelt, stamp, null));
  }

  private Disk.Stamp stamp(Path path) {
    return Disk.stamp(path).with(standIns.of(path));
  }

  /** Whether a folder exists, on disk or as the place of an unsaved file. */
  boolean hasFolder(Path folder) {
    return entry(folder).stamp.directory();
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
        named,
        disk,
        ImmutableMap.<Path, Entry>builder().putAll(edited).put(file, entry).buildKeepingLast(),
        standIns,
        scans);
  }

  FileView withoutText(Path file) {
    Map<Path, Entry> rest = new HashMap<>(edited);
    rest.remove(file);
    return new FileView(named, disk, ImmutableMap.copyOf(rest), standIns, scans)
        .withChanges(List.of(file));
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
        (path, entry) -> isUnder(path, changed) || (above.contains(path) && isStale(path, entry)),
        scans.withChanges(paths));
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
    return without(this::isStale, scans.refreshed());
  }

  private boolean isStale(Path path, Entry entry) {
    return !stamp(path).equals(entry.stamp);
  }

  private FileView without(BiPredicate<Path, Entry> outdated, LibraryScans rest) {
    standIns.forget();
    ConcurrentMap<Path, Entry> kept = new ConcurrentHashMap<>(disk);
    return kept.entrySet().removeIf(each -> outdated.test(each.getKey(), each.getValue()))
            || rest != scans
        ? new FileView(named, kept, edited, standIns, rest)
        : this;
  }
}
