package dev.perlcustoms.cli;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/**
 * Has a class archive made in the background, when a launcher names a place for one in the property
 * {@code perlcustoms.archive} and Java has started without one that fits.
 */
final class ArchiveRequest {
  /** By name, since that class rehearses {@link Main}, and the packages would form a cycle. */
  private static final String MAKER = "dev.perlcustoms.cli.startup.ClassArchive";

  /** So that a maker which is at work, or which always fails, is not started by every run. */
  private static final Duration BETWEEN_ATTEMPTS = Duration.ofHours(1);

  private ArchiveRequest() {}

  static void makeIfWanted() {
    String archive = System.getProperty("perlcustoms.archive", "");
    String jar = System.getProperty("java.class.path", "");
    // Java turns sharing off when it is given an archive that does not fit.
    boolean inUse =
        Boolean.getBoolean("perlcustoms.hasArchive")
            && System.getProperty("java.vm.info", "").contains("sharing");
    // A CI machine is thrown away before a second run could gain from it.
    if (archive.isEmpty() || inUse || System.getenv("CI") != null) {
      return;
    }
    try {
      if (claim(new File(archive + ".attempt"))) {
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dperlcustoms.archive=" + archive,
                "-cp",
                jar,
                MAKER,
                jar)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
      }
    } catch (IOException e) {
      // A full or read-only cache makes the next start slower, and no more than that.
    }
  }

  private static boolean claim(File attempt) throws IOException {
    Files.createDirectories(requireNonNull(attempt.toPath().toAbsolutePath().getParent()));
    long age = Math.abs(System.currentTimeMillis() - attempt.lastModified());
    return (!attempt.exists() || (age > BETWEEN_ATTEMPTS.toMillis() && attempt.delete()))
        && attempt.createNewFile();
  }
}
