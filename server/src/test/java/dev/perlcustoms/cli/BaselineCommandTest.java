package dev.perlcustoms.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.lint.baseline.Baselines;
import dev.perlcustoms.testing.ProjectText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BaselineCommandTest extends CommandTest {
  private static final String OLD_CODE = "use Shop qw(tax);\nnowhere();\nnowhere();\n";

  /** As the first release with baselines wrote it. It must never be changed, only added to. */
  private static final Path VERSION_1 = Path.of("../test-fixtures/version-1.baseline");

  private Path baseline;

  @BeforeEach
  void oldProject() {
    baseline = folder.resolve("perl-customs.baseline");
    given(OLD_CODE + "#- cpanfile\n#- b.pl\nelsewhere();\n");
  }

  @Test
  void writesSortedEntriesAndThenShowsNothing() {
    Run written = run("check", "--write-baseline");
    assertThat(written.status()).isZero();
    assertThat(written.out()).contains("Recorded 4 findings in perl-customs.baseline.");
    assertThat(entries())
        .containsExactly(
            "b.pl missing-import elsewhere 1",
            "main.pl missing-import nowhere 2",
            "main.pl unused-import tax 1");

    Run later = run("check", "--fail-on=hint");
    assertThat(later.status()).isZero();
    assertThat(later.out()).contains("nothing to declare", "Left out 4 findings");
    assertThat(findings("--no-baseline")).hasSize(4);
  }

  @Test
  void readsVersionOne() throws IOException {
    write("main.pl", OLD_CODE + "package Other; use No::Such::Thing;\n");
    write("bin/a \"b\".pl", "nowhere();\n");
    Files.copy(VERSION_1, baseline);
    assertThat(findings()).containsExactly("b.pl missing-import");
  }

  @Test
  void survivesMovedLinesButNotOneMoreOfTheSame() {
    run("check", "--write-baseline");
    write("main.pl", "# moved\n\n  " + OLD_CODE);
    assertThat(findings()).isEmpty();

    write("main.pl", OLD_CODE + "nowhere();\n");
    assertThat(findings()).containsExactly("main.pl missing-import");
    assertThat(run("check").out())
        .contains("main.pl:4:1", "see main.pl:2: The baseline accepts 2 like it");
  }

  @Test
  void saysWhatIsGoneAndPruningNeverAdds() {
    run("check", "--write-baseline");
    write("main.pl", "nowhere();\nbrand_new();\n");
    assertThat(run("check").out()).contains("2 findings of the baseline are gone");
    assertThat(run("check", "--format=json").json().get("baseline"))
        .hasToString("{\"accepted\":2,\"gone\":2}");

    Run pruned = run("check", "--prune-baseline");
    assertThat(pruned.status()).isOne();
    assertThat(pruned.out()).contains("brand_new", "Pruned 2 findings");
    assertThat(entries())
        .containsExactly("b.pl missing-import elsewhere 1", "main.pl missing-import nowhere 1");
  }

  @Test
  void aDeletedFilesEntriesAreGone() throws IOException {
    run("check", "--write-baseline");
    Files.delete(folder.resolve("b.pl"));
    run("check", "--prune-baseline");
    assertThat(entries()).hasSize(2).noneMatch(entry -> entry.startsWith("b.pl"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--prune-baseline", "--write-baseline"})
  void keepsWhatTheRunDidNotJudge(String option) {
    run("check", "--write-baseline");
    List<String> all = entries();
    run("check", option, "b.pl");
    run("check", option, "--select=unused-import");
    write("main.pl", "\0".repeat(100));
    run("check", option, "--ignore=unchecked-file");
    assertThat(entries()).isEqualTo(all);
  }

  @Test
  void fixesOnlyWhatItShows() {
    run("check", "--write-baseline");
    assertThat(run("check", "--diff").out()).isEmpty();
    assertThat(run("check", "--diff", "--no-baseline").out()).contains("+use Shop ();");
  }

  @Test
  void governsStandardInputAndNestedDistributions() {
    write("plugin/cpanfile", "");
    write("plugin/c.pl", "nested();\n");
    run("check", "--write-baseline");
    assertThat(entries()).contains("plugin/c.pl missing-import nested 1");
    assertThat(findings("plugin")).isEmpty();
    input = "elsewhere(); other();".getBytes(UTF_8);
    assertThat(findings("-", "--stdin-filename=b.pl")).hasSize(1);
  }

  @Test
  void anyFileNameComesBackAsItWasWritten() {
    write("#odd \"name\"\\x{41}\n.pl", "nowhere();\n");
    write("=======.pl", "nowhere();\n");
    run("check", "--write-baseline");
    assertThat(findings()).isEmpty();
  }

  @Test
  void takesWindowsLineEndsAndEntriesRepeatedByAMerge() {
    write(
        "perl-customs.baseline",
        "\uFEFFversion 1\r\nmain.pl\tmissing-import nowhere 1\r\nmain.pl missing-import nowhere 1 \r\n");
    assertThat(findings("main.pl"))
        .containsExactly("main.pl unused-import", "main.pl missing-import");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "version 1;a.pl x y 1;<<<<<<< HEAD | 3: a merge marker",
        "version 1;a.pl missing-import | 2: a damaged baseline",
        "version 1;a.pl x y 0 | 2: a damaged baseline",
        "version 1;a.pl x \"y 1 | 2: a damaged baseline",
        "a.pl x y 1 | 1: a damaged baseline",
        "# nothing | 1: a damaged baseline",
        "version 2 | 1: this baseline has version 2"
      })
  void aDamagedFileStopsTheRunAndIsKept(String lines, String complaint) {
    write("perl-customs.baseline", lines.replace(';', '\n'));
    for (String option : List.of("--fix", "--write-baseline", "--prune-baseline")) {
      Run run = run("check", option);
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).hasLineCount(1).contains("perl-customs.baseline:" + complaint);
    }
    assertThat(baseline).hasContent(lines.replace(';', '\n'));
    assertThat(folder.resolve("main.pl")).hasContent(OLD_CODE);
  }

  @Test
  void writesThroughNoLink(@TempDir Path outside) throws IOException {
    Files.createSymbolicLink(baseline, outside.resolve("target"));
    assertThat(run("check", "--write-baseline").err()).contains("symbolic link");
    assertThat(outside).isEmptyDirectory();
  }

  @Test
  void refusesOptionsThatMakeNoSense() {
    assertThat(run("check", "--prune-baseline").err())
        .contains("there is no perl-customs.baseline");
    assertThat(run("check", "--write-baseline", "--no-baseline").err()).contains("only one of");
    assertThat(run("check", "--write-baseline", "--diff").status()).isEqualTo(2);
    assertThat(baseline).doesNotExist();
  }

  @Test
  void aServerCanTellWhenToReadItAgain() {
    Baselines before = Baselines.onDisk();
    assertThat(before.over(folder)).isEmpty();
    assertThat(before.isOutOfDate()).isFalse();
    run("check", "--write-baseline");
    assertThat(before.isOutOfDate()).isTrue();
  }

  private void write(String file, String text) {
    ProjectText.write(folder.resolve(file), text);
  }

  private List<String> entries() {
    return Assertions.linesOf(baseline, UTF_8).stream()
        .dropWhile(line -> !line.equals("version 1"))
        .skip(1)
        .toList();
  }
}
