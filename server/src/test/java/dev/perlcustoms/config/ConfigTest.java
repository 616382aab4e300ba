package dev.perlcustoms.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.perlcustoms.testing.ProjectText;
import dev.perlcustoms.workspace.tree.PathPatterns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigTest {
  @TempDir Path root;

  @Test
  void readsEveryKey() throws IOException {
    Config config =
        read(
            """
            includePaths = ["vendor/../inc"]
            stubPaths = ["fakes"]
            exclude = ["made/"]
            [rules]
            unused-import = "off"
            """);
    assertThat(config.includePaths()).containsExactly(root.resolve("inc"));
    assertThat(config.rules()).isEqualTo(Map.of("unused-import", Level.OFF));
    assertThat(config.leavesOut(root.resolve("lib/made/A.pm"))).isTrue();
    assertThat(config.leavesOut(root.resolve("fakes/A.pm"))).isTrue();
    assertThat(config.leavesOut(root.resolve("lib/A.pm"))).isFalse();
  }

  @Test
  void takesAStubsFolderIfThereIsOne() throws IOException {
    assertThat(read("").stubPaths()).isEmpty();
    Path stubs = Files.createDirectory(root.resolve("stubs"));
    assertThat(read("").stubPaths()).containsExactly(stubs);
    assertThat(read("stubPaths = []").stubPaths()).isEmpty();
  }

  @Test
  void readsAFileSavedOnWindows() throws IOException {
    assertThat(read((char) 0xFEFF + "includePaths = ['inc']\r\n").includePaths())
        .containsExactly(root.resolve("inc"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ~include-paths = []               | 2 | unknown key 'include-paths'; did you mean 'includePaths'?
          colour = true                     | 1 | the keys are includePaths, stubPaths, include, exclude
          perlPath = 'evil'                 | 1 | cannot choose a program
          exclude = 'made'                  | 1 | must be a list of strings
          perlVersion = 5.40                | 1 | a version in quotes
          perlVersion = '6'                 | 1 | a version in quotes
          rules = 1                         | 1 | must be a table
          [rules]~unused-imports = 'off'    | 2 | did you mean 'unused-import'?
          [rules]~~unused-import = 'loud'   | 3 | must be one of
          [rules]~exclude = []              | 2 | belongs above
          ~~= 3                             | 3 | not TOML
          """)
  void namesAMistakeWithItsLine(String toml, int line, String message) {
    assertThatThrownBy(() -> read(toml.replace('~', '\n')))
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(ConfigException.class, e -> assertThat(e.line()).isEqualTo(line));
  }

  @ParameterizedTest
  @CsvSource({"5.40, 5.40.0", "v5.8.9, 5.8.9", "5.036, 5.36.0", "5.010001, 5.10.1"})
  void readsPerlsVersionInAnyOfItsForms(String written, String version) throws IOException {
    assertThat(read("perlVersion = '" + written + "'").perlVersion()).isEqualTo(version);
  }

  @Test
  void includeAddsFilesThatExcludeMayTakeAway() throws IOException {
    for (String name :
        List.of("bin/run.in", "bin/old.in", "etc/run.in", "cgi/page", "cgi/logo.png")) {
      ProjectText.write(root.resolve(name), "");
    }
    Config config = read("include = ['bin/*.in', 'cgi/', '!*.png']\nexclude = ['old.*']");
    assertThat(PerlFiles.under(root, config).files())
        .containsExactly(root.resolve("bin/run.in"), root.resolve("cgi/page"));
  }

  @Test
  void aHugeFileIsNotRead() {
    assertThatThrownBy(() -> read("#\n".repeat(1 << 20))).hasMessageContaining("larger than 1 MB");
  }

  @ParameterizedTest
  @CsvSource({
    "*.pl, a/b.pl, true",
    "/b.pl, a/b.pl, false",
    "a/*.pl, a/b/c.pl, false",
    "a/**/c.pl, a/c.pl, true",
    "a/**/c.pl, a/b/b/c.pl, true",
    "a/**, a/b/c.pl, true",
    "b.pl/, b.pl, false",
    "?[0-9].pl, t1.pl, true",
    "[!t]*, t1.pl, false",
    "a+b.pl, a+b.pl, true",
    "\\#a, #a, true",
    "[z-a], z, false"
  })
  void matchesAsGitDoes(String pattern, String path, boolean ignored) {
    PathPatterns patterns = PathPatterns.of(root, List.of(pattern));
    assertThat(patterns.verdict(root.resolve(path), /* folder= */ false).orElse(false))
        .isEqualTo(ignored);
  }

  @Test
  void manyWildcardsDoNotBacktrack() {
    PathPatterns patterns =
        PathPatterns.of(root, List.of("*a".repeat(20) + "*b", "**/a/".repeat(20) + "**/c"));
    assertThat(patterns.verdict(root.resolve("a".repeat(80)), /* folder= */ false)).isEmpty();
    assertThat(patterns.verdict(root.resolve("a/".repeat(80)), /* folder= */ false)).isEmpty();
    assertThat(patterns.verdict(root.resolve("ab".repeat(40)), /* folder= */ false)).contains(true);
    assertThat(patterns.verdict(root.resolve("a/c/".repeat(40)), /* folder= */ false))
        .contains(true);
  }

  private Config read(String toml) throws IOException {
    return Config.read(
        Files.writeString(root.resolve(Config.FILE_NAME), toml), Set.of("unused-import"));
  }
}
