package dev.perlcustoms.workspace;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.eval.host.Lookup;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.manifest.Manifests;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The files as they are at one moment, and all that follows from them. Thread-safe: answers are
 * computed on demand, cached, and the same in any order. Paths are absolute and normalized.
 *
 * <p>Evaluation recurses deeply, so call it on threads from {@link #newThread}. Interrupting such a
 * thread ends its work with a {@link java.util.concurrent.CancellationException}.
 */
public interface Snapshot {
  /** A snapshot of the disk. */
  static Snapshot open(Settings settings) {
    return new CachingSnapshot(settings);
  }

  /** A daemon thread with a stack deep enough for the limits on nesting. */
  static Thread newThread(Runnable work) {
    Thread thread = new Thread(null, work, "perl-customs", 256L << 20);
    thread.setDaemon(true);
    return thread;
  }

  Settings settings();

  /** A snapshot with other settings, which shares what it can. It may lack the editor's texts. */
  default Snapshot withSettings(Settings other) {
    return open(other);
  }

  /** The version of perl whose behaviour is predicted, such as {@code 5.36.0}. */
  default Optional<String> perlVersion() {
    return Optional.empty();
  }

  /**
   * The one path by which a file is known, whatever links lead to it. It lies under the {@linkplain
   * Settings#roots roots} as they are spelt there. The file need not exist.
   */
  default Path identity(Path path) {
    return path;
  }

  /** Why perl could not be asked for its search path, to tell the user once. */
  Optional<String> whyNoPerl();

  /** This snapshot with an editor's text in place of a file, which need not exist. */
  Snapshot withText(Path file, String text);

  /** This snapshot with a file as it is on disk again. */
  Snapshot withoutText(Path file);

  /** This snapshot after files or folders were created, changed or deleted on disk. */
  Snapshot withChanges(Collection<Path> paths);

  /** This snapshot after looking again at all it has read or missed; itself if nothing changed. */
  Snapshot refreshed();

  /**
   * A file's text.
   *
   * @throws UnreadableFileException if it is missing, too large, binary or no regular file
   */
  SourceFile source(Path file);

  /**
   * Evaluates a file. The answer is the same object for as long as nothing it rests on changes.
   *
   * @throws UnreadableFileException as {@link #source} does
   */
  FileAnalysis analyze(Path file);

  /** The root of the project that holds a file or folder. */
  Path projectRoot(Path path);

  /** Where a file, or any file in a folder, looks for modules before its own {@code use lib}. */
  ImmutableList<Path> searchPath(Path path);

  /** The file of a module. */
  Optional<Path> locate(String module, List<Path> searchPath);

  /** The interface of a module; empty if it is not found. */
  Optional<ModuleInterface> interfaceOf(String module, List<Path> searchPath);

  /** The names of all modules on a search path, sorted. */
  ImmutableList<String> moduleNames(List<Path> searchPath);

  /** This snapshot, for one thread, noting what its answers rest on. */
  Snapshot tracedBy(Trace trace);

  /** A number that changes whenever what is on disk at a path does. */
  long fingerprint(Path path);

  /** The paths that search paths have rested on so far; no trace holds them. */
  Set<Path> layout();

  /** All that answers depend on, apart from files: the settings, perl, {@code PERL5LIB}. */
  String environment();

  /** What the manifests in a project's root declare, with the oldest perl that it supports. */
  default Manifests manifests(Path root) {
    return Manifests.read(root, path -> Lookup.MISSING);
  }
}
