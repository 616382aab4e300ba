package dev.perlcustoms.cli.startup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Writes {@code JAR.jsa}: the classes that a {@link Rehearsal} loads, ready to be mapped. */
public final class ClassArchive {
  private static final int SECONDS_FOR_STEP = 120;

  private ClassArchive() {}

  /** Takes the jar and an example project. Without an archive the program is only slower. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    String jar = Path.of(arguments[0]).toRealPath().toString();
    Path archive = Path.of(jar + ".jsa");
    Path classes = Path.of(jar + ".classes");
    // A truncated archive crashes Java, so it gets its name only when it is whole.
    Path unfinished = Path.of(jar + ".jsa.tmp");
    Files.deleteIfExists(archive);
    if (java(jar, "-XX:DumpLoadedClassList=" + classes, Rehearsal.class.getName(), arguments[1])
        && java(
            jar,
            "-Xshare:dump",
            "-XX:SharedClassListFile=" + classes,
            "-XX:SharedArchiveFile=" + unfinished)) {
      Files.move(unfinished, archive, StandardCopyOption.ATOMIC_MOVE);
    } else {
      System.err.println("No class archive was made; perl-customs will start more slowly.");
    }
  }

  private static boolean java(String jar, String... arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseParallelGC",
                "-cp",
                jar));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("PERL_CUSTOMS_CACHE_DIR", jar + ".rehearsal");
    Process process = builder.start();
    if (!process.waitFor(SECONDS_FOR_STEP, TimeUnit.SECONDS)) {
      process.destroyForcibly();
      return false;
    }
    return process.exitValue() == 0;
  }
}
