package dev.perlcustoms.deps;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Streams;
import dev.perlcustoms.manifest.Phase;
import java.nio.file.Path;
import java.util.List;

/** Tells by its place in a project when a file's modules are needed. */
final class FilePhases {
  private static final ImmutableSet<String> TESTS = ImmutableSet.of("t", "test", "tests");
  private static final ImmutableSet<String> AUTHORS_TESTS =
      ImmutableSet.of("xt", "author", "release");

  /** At the top of a project, these hold nothing that is installed. */
  private static final ImmutableSet<String> ASIDE =
      ImmutableSet.of(
          "author",
          "maint",
          "dev",
          "devel",
          "devtools",
          "tools",
          "build",
          "ci",
          "example",
          "examples",
          "eg",
          "ex",
          "demo",
          "demos",
          "sample",
          "samples",
          "bench",
          "benchmark",
          "benchmarks",
          "contrib",
          "doc",
          "docs");

  private FilePhases() {}

  static Phase of(Path file, Path root) {
    List<String> names = Streams.stream(root.relativize(file)).map(Path::toString).toList();
    String name = names.get(names.size() - 1);
    List<String> folders = names.subList(0, names.size() - 1);
    String top = folders.isEmpty() ? "" : folders.get(0);
    // Below a lib, a folder is a part of a module's name.
    List<String> aboveLib = folders.stream().takeWhile(folder -> !folder.equals("lib")).toList();
    if (ASIDE.contains(top)
        || top.startsWith(".")
        || aboveLib.stream().anyMatch(AUTHORS_TESTS::contains)
        || name.matches("(author|release)-.*\\.t")) {
      return Phase.DEVELOP;
    } else if (name.endsWith(".t")
        || name.equals("test.pl")
        || aboveLib.stream().anyMatch(TESTS::contains)) {
      return Phase.TEST;
    }
    return name.equals("Makefile.PL")
            || name.equals("Build.PL")
            || top.equals("inc")
            || top.equals("builder")
        ? Phase.CONFIGURE
        : name.endsWith(".PL") ? Phase.BUILD : Phase.RUNTIME;
  }
}
