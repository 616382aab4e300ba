package dev.perlcustoms.cli.startup;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Writes an archive of the classes that a {@link Rehearsal} loads, which Java maps at its start.
 * From Java 25 it is an ahead-of-time cache, in which they are linked too.
 */
public final class ClassArchive {
  private static final int SECONDS_FOR_STEP = 120;
  private static final int FIRST_WITH_AOT_CACHE = 25;

  /** Each installation and Java has its own in the user's cache, of some 35 MB. */
  private static final int MOST_KEPT = 3;

  private final Path jar;
  private final Path scratch;

  private ClassArchive(Path jar, Path scratch) {
    this.jar = jar;
    this.scratch = scratch;
  }

  /**
   * Takes the jar, and writes {@code JAR.jsa} or the file in the property {@code
   * perlcustoms.archive}. Without an archive the program is only slower.
   */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path jar = Path.of(arguments[0]).toRealPath();
    Path archive =
        Path.of(System.getProperty("perlcustoms.archive", jar + ".jsa")).toAbsolutePath();
    Path folder = requireNonNull(archive.getParent());
    Path scratch = Files.createTempDirectory("perl-customs-");
    // It gets its name only when it is whole.
    Path unfinished = Path.of(archive + ".tmp");
    try {
      Files.deleteIfExists(archive);
      if (new ClassArchive(jar, scratch).dump(unfinished)) {
        Files.move(unfinished, archive, StandardCopyOption.ATOMIC_MOVE);
        deleteOldOnes(folder);
      } else {
        System.err.println("No class archive was made; perl-customs will start more slowly.");
      }
    } finally {
      Files.deleteIfExists(unfinished);
      MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private boolean dump(Path archive) throws IOException, InterruptedException {
    String rehearsal = Rehearsal.class.getName();
    String project = scratch.resolve("project").toString();
    if (Runtime.version().feature() >= FIRST_WITH_AOT_CACHE) {
      return java("-XX:AOTCacheOutput=" + archive, rehearsal, project);
    }
    Path classes = scratch.resolve("classes");
    return java("-XX:DumpLoadedClassList=" + classes, rehearsal, project)
        && java(
            "-Xshare:dump",
            "-XX:SharedClassListFile=" + classes,
            "-XX:SharedArchiveFile=" + archive);
  }

  private boolean java(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    Path options = jar.resolveSibling("jvm.options");
    if (Files.exists(options)) {
      command.add("@" + options);
    }
    Collections.addAll(command, "-cp", jar.toString());
    Collections.addAll(command, arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(scratch.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("PERL_CUSTOMS_CACHE_DIR", scratch.resolve("cache").toString());
    Process process = builder.start();
    if (!process.waitFor(SECONDS_FOR_STEP, TimeUnit.SECONDS)) {
      process.destroyForcibly();
      return false;
    }
    return process.exitValue() == 0;
  }

  private static void deleteOldOnes(Path folder) throws IOException {
    File[] archives =
        folder.toFile().listFiles((parent, name) -> name.matches("classes-[\\d-]+\\.jsa"));
    for (File old :
        Stream.of(requireNonNullElse(archives, new File[0]))
            .sorted(Comparator.comparingLong(File::lastModified).reversed())
            .skip(MOST_KEPT)
            .toList()) {
      Files.deleteIfExists(old.toPath());
      Files.deleteIfExists(Path.of(old + ".attempt"));
    }
  }
}
