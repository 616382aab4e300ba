package dev.perlcustoms.edit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file in one step, so that it is whole even if we are killed or the disk is full. */
public final class WholeFile {
  /** What has to hold just before the file is replaced. */
  interface LastCheck {
    void run() throws IOException;
  }

  private WholeFile() {}

  /** Makes a file, or replaces it and keeps its owner and mode. */
  public static void write(Path target, byte[] bytes) throws IOException {
    write(target, bytes, () -> {});
  }

  static void write(Path target, byte[] bytes, LastCheck check) throws IOException {
    boolean exists = Files.exists(target);
    if (exists && !Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString());
    }
    Path folder = requireNonNull(target.getParent());
    // A temporary file is private, which suits the copy of one that may be. A new one obeys the
    // umask.
    Path draft =
        exists
            ? Files.createTempFile(folder, ".perl-customs-", ".tmp")
            : Files.createFile(
                folder.resolve(
                    ".perl-customs-"
                        + ThreadLocalRandom.current().nextLong(Long.MAX_VALUE)
                        + ".tmp"));
    try {
      Files.write(draft, bytes, StandardOpenOption.WRITE, StandardOpenOption.DSYNC);
      if (exists) {
        copyOwnerAndMode(target, draft);
      }
      check.run();
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void copyOwnerAndMode(Path from, Path to) throws IOException {
    if (!from.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      return;
    }
    // The mode comes last, since a change of owner clears its set-id bits.
    for (String attribute : List.of("unix:uid", "unix:gid", "unix:mode")) {
      Object wanted = Files.getAttribute(from, attribute);
      if (!wanted.equals(Files.getAttribute(to, attribute))) {
        Files.setAttribute(to, attribute, wanted);
      }
    }
  }
}
