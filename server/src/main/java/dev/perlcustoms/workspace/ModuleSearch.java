package dev.perlcustoms.workspace;

import dev.perlcustoms.eval.host.Lookup;
import dev.perlcustoms.source.PerlPath;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * Looks for a file as {@code require} does.
 *
 * @param entries gives what is at a path, and may note that it was asked
 */
record ModuleSearch(FileView files, Function<Path, FileView.Entry> entries, List<Path> stubPaths) {
  /** Looks for an absolute path, or for a relative one in each folder. */
  Lookup find(String file, List<Path> folders) {
    try {
      if (PerlPath.isExplicit(files.base(), file) && !file.startsWith(".")) {
        return PerlPath.resolve(files.base(), file)
            .map(path -> at(path.normalize()))
            .orElse(Lookup.MISSING);
      }
      Lookup stub = first(file, stubPaths);
      return stub.equals(Lookup.MISSING)
          ? first(file, folders)
          : new Lookup(stub.file(), stub.unreadable(), /* stub= */ true);
    } catch (InvalidPathException e) {
      return Lookup.MISSING;
    }
  }

  private Lookup first(String file, List<Path> folders) {
    int slash = file.indexOf('/');
    String namespace = slash > 0 && file.charAt(0) != '.' ? file.substring(0, slash) : null;
    for (Path folder : folders) {
      // One look at lib/Shop answers for all of its modules, and most folders lack it.
      if (namespace != null && !entries.apply(folder.resolve(namespace)).stamp.directory()) {
        continue;
      }
      Lookup found = at(folder.resolve(file).normalize());
      if (!found.equals(Lookup.MISSING)) {
        return found;
      }
    }
    return Lookup.MISSING;
  }

  private Lookup at(Path path) {
    FileView.Entry entry = entries.apply(path);
    String standIn = entry.stamp.standIn();
    if (standIn != null && StandIns.isCompiled(standIn)) {
      return entries.apply(path.resolveSibling(standIn)).contents();
    }
    Path identity = files.identityIfPresent(entry);
    FileView.Entry file = identity.equals(path) ? entry : entries.apply(identity);
    if (file.exists()) {
      return file.stamp.directory() ? Lookup.MISSING : file.contents();
    }
    return standIn == null
        ? Lookup.MISSING
        : new Lookup(null, "it has yet to be made from " + standIn, /* stub= */ false);
  }
}
