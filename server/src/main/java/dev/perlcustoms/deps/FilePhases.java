package dev.perlcustoms.deps;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Streams;
import dev.perlcustoms.manifest.Phase;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Tells by its place in a project when a file's modules are needed.
 *
 * @param distribution whether the project is built and installed from {@code lib} and {@code bin}
 */
record FilePhases(Path root, boolean distribution) {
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

  /** What a distribution may install. A folder with a capital is a namespace. */
  private static final Pattern INSTALLED =
      Pattern.compile("|lib|s?bin|scripts?|src|share|inc|builder|t|tests?|[A-Z].*");

  /** Whether a file is only input for a test, and never run as a part of the project. */
  boolean isFixture(Path file) {
    return ("/" + Joiner.on('/').join(root.relativize(file)))
        .matches("(.*/(x?t|tests?)(/[a-z][^/]*)*/(data|testdata|fixtures?|corpus)|/corpus)/.*");
  }

  Phase of(Path file) {
    List<String> names = Streams.stream(root.relativize(file)).map(Path::toString).toList();
    String name = names.get(names.size() - 1);
    List<String> folders = names.subList(0, names.size() - 1);
    String top = folders.isEmpty() ? "" : folders.get(0);
    // Below a lib, a folder is a part of a module's name.
    List<String> aboveLib = folders.stream().takeWhile(folder -> !folder.equals("lib")).toList();
    if (ASIDE.contains(top)
        || (distribution && !INSTALLED.matcher(top).matches())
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
