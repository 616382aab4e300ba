package dev.perlcustoms.lsp;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Launches the built jar as an editor would. */
final class ServerProcess {
  private ServerProcess() {}

  /** Its log and its cache go under {@code scratch}. */
  static Process start(Path scratch) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder builder =
        new ProcessBuilder(
            List.of(
                java,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseParallelGC",
                "-Xmx128m",
                "-jar",
                "target/perl-customs.jar",
                "lsp",
                "--stdio"));
    builder.environment().put("XDG_CACHE_HOME", scratch.toString());
    return builder.redirectError(log(scratch).toFile()).start();
  }

  static Path log(Path scratch) {
    return scratch.resolve("server.log");
  }
}
