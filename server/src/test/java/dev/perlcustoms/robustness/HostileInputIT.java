package dev.perlcustoms.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ListMultimap;
import dev.perlcustoms.lint.LintFixture;
import dev.perlcustoms.testing.ProjectText;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a project holds, the check ends in a small heap, and all else is still checked. */
class HostileInputIT {
  /** A mistake that shows whether the file around it was checked. */
  private static final String TYPO = "use Shop qw(totl);\n";

  @TempDir Path project;
  @TempDir Path scratch;

  @BeforeEach
  void makeProject() {
    new LintFixture(project, TYPO);
    // The models of these are used only if they are installed.
    write("lib/Exporter/Tiny.pm", "package Exporter::Tiny; 1;");
    write("lib/Sub/Exporter.pm", "package Sub::Exporter; 1;");
  }

  @Test
  void runawayCodeCostsOnlyItsStatement() throws Exception {
    assertAllAreChecked(Hostile.RUNAWAYS);
  }

  @ParameterizedTest
  @MethodSource("hoards")
  void noOneFileFillsTheHeap(String name) throws Exception {
    assertAllAreChecked(Map.of(name, Hostile.HOARDS.get(name)));
  }

  static Set<String> hoards() {
    return Hostile.HOARDS.keySet();
  }

  @Test
  void tangledTextCostsOnlyItself() throws Exception {
    assertAllAreChecked(Hostile.TANGLES);
  }

  @Test
  void cyclesAndLongChainsOfModulesEnd() throws Exception {
    int length = 500;
    for (int i = 0; i < length; i++) {
      write("vendor/Chain" + i + ".pm", "package Chain%d; use Chain%d; 1;".formatted(i, i + 1));
      write(
          "vendor/Ring" + i + ".pm",
          "package Ring%d; use Ring%d; 1;".formatted(i, (i + 1) % length));
    }
    write("vendor/Chain" + length + ".pm", "1;");
    for (int i = 0; i < 30; i++) {
      write(
          "vendor/Knot" + i + ".pm", "package Knot" + i + ";" + Hostile.numbered("use Knot#;", 30));
    }
    // Each level has a cycle of its own to finish before it meets the one around it.
    for (int i = 1; i < 40; i++) {
      write("vendor/Nest" + i + ".pm", "use Nest%d; use Nest%d; 1;".formatted(i + 1, i - 1));
    }
    write("vendor/Nest0.pm", "use Nest1; 1;");
    write("vendor/Nest40.pm", "use Nest39; 1;");
    write("vendor/Own.pm", "package Own; use Own; use parent 'Own'; 1;");
    write("main.pl", "use Chain0; use Ring0; use Knot0; use Nest0; use Own;\n" + TYPO);
    assertChecked(new Launch(project, scratch).findings("-Ivendor", "main.pl"), "main.pl");
  }

  @Test
  void theLargestBaselineFits() throws Exception {
    write(
        "perl-customs.baseline",
        "version 1\n"
            + Hostile.numbered("lib/Some/Rather/Long/Path#.pm unused-import name# 20\n", 250_000));
    assertChecked(new Launch(project, scratch).findings(), "main.pl");
  }

  @ParameterizedTest
  @ValueSource(strings = {"entries", "line", "noise", "size", "device"})
  void aHostileBaselineGetsOneLine(String kind) throws Exception {
    String name = "perl-customs.baseline";
    switch (kind) {
      case "entries" -> write(name, "version 1\n" + Hostile.numbered("a b # 1\n", 1_000_000));
      case "line" -> write(name, "version 1\n\"" + "\\x{1} ".repeat(2_000_000));
      case "noise" -> write(name, "\0\u00ff\n".repeat(3_000_000));
      case "size" -> write(name, "\n".repeat(17 << 20));
      default -> link(name, "/dev/zero");
    }
    assertThat(new Launch(project, scratch).start().waitFor()).isEqualTo(2);
    assertThat(scratch.resolve("err")).content().hasLineCount(1).contains(name + ":");
  }

  @Test
  void whatIsNoSourceFileIsNeverRead() throws Exception {
    byte[] noise = new byte[100_000];
    new Random(1).nextBytes(noise);
    Files.write(project.resolve("lib/Binary.pm"), noise);
    try (RandomAccessFile huge =
        new RandomAccessFile(project.resolve("lib/Huge.pm").toFile(), "rw")) {
      huge.setLength(3L << 30);
    }
    for (String fifo :
        List.of("lib/Fifo.pm", "lib/perl-customs.toml", "lib/.gitignore", "script")) {
      assertThat(new ProcessBuilder("mkfifo", fifo).directory(project.toFile()).start().waitFor())
          .isZero();
    }
    write("lib/Dense.pm", "f;".repeat(7_000_000));
    link("lib/Device.pm", "/dev/zero");
    link("perl-customs.toml", "/dev/zero");
    link("lib/Loop.pm", "Loop.pm");
    link("lib/Dangling.pm", "Gone.pm");
    link("lib/again", ".");
    Files.createDirectory(project.resolve("lib/Folder.pm"));
    write("main.pl", "use Binary 'a'; use Huge 'b'; use Fifo 'c'; use Device 'd';\n" + TYPO);
    write("absent.pl", "use Loop; use Dangling; use Folder;\n");

    ListMultimap<String, String> findings =
        new Launch(project, scratch).findings(".", "lib/Fifo.pm", "lib/Device.pm");

    assertChecked(findings, "main.pl");
    assertThat(findings.get("main.pl")).noneMatch(it -> it.startsWith("module-not-found"));
    assertThat(findings.get("absent.pl"))
        .hasSize(3)
        .allMatch(it -> it.startsWith("module-not-found"));
    Map.of(
            "Binary",
            "binary",
            "Huge",
            "larger than",
            "Dense",
            "tokens",
            "Fifo",
            "regular",
            "Device",
            "regular")
        .forEach(
            (module, why) ->
                assertThat(findings.get("lib/" + module + ".pm"))
                    .singleElement()
                    .asString()
                    .contains("unchecked-file", why));
  }

  /** Makes a module of each text, and a script that imports from it. */
  private void assertAllAreChecked(Map<String, String> texts) throws Exception {
    texts.forEach(
        (name, text) -> {
          write("lib/" + name + ".pm", "package " + name + ";\n" + TYPO + text);
          write(name + ".pl", "use %s;\nuse %1$s ':all';\n%s".formatted(name, TYPO));
        });
    ListMultimap<String, String> findings = new Launch(project, scratch).findings();
    for (String name : texts.keySet()) {
      assertChecked(findings, "lib/" + name + ".pm");
      assertChecked(findings, name + ".pl");
    }
  }

  private static void assertChecked(ListMultimap<String, String> findings, String file) {
    assertThat(findings.get(file)).as(file).anyMatch(it -> it.contains("totl"));
  }

  private void write(String file, String text) {
    ProjectText.write(project.resolve(file), text);
  }

  private void link(String file, String target) throws Exception {
    Files.createSymbolicLink(project.resolve(file), Path.of(target));
  }
}
