package dev.perlcustoms.workspace.tree;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import dev.perlcustoms.source.PerlPath;
import dev.perlcustoms.testing.ProjectText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the walk against git itself. */
class FolderWalkTest {
  private static final List<String> FILES =
      List.of(
          "a.pl",
          "B.pl",
          "1.pl",
          "a b",
          "#a",
          "!a",
          "[a]",
          "a-",
          "été.pl",
          "old/a.pl",
          "old/b/a.pl",
          "lib/a.pl",
          "lib/old/B.pl",
          "lib/b/old",
          "b/lib/a.pl");
  private static final List<String> PATTERNS =
      List.of(
          "*.pl",
          "/*.pl",
          "old",
          "old/",
          "/old",
          "old/*",
          "old/**",
          "**/old",
          "**/b/**",
          "lib/**/a.pl",
          "lib/*/",
          "./a.pl",
          "a.pl  ",
          "a\\ b",
          "\\#a",
          "#a",
          "\\!a",
          "[ab].pl",
          "[!a].pl",
          "[[:upper:]].pl",
          "[[:digit:]a].*",
          "[]a]*",
          "\\[a]",
          "[a",
          "a[-x]",
          "[a&&b].pl",
          "?.pl",
          "*",
          "*/",
          "l**/a.pl",
          "***/a.pl",
          "a.pl\\",
          "b/lib",
          "été.pl");

  @TempDir Path disk;
  private Path top;
  private Map<String, String> environment;

  @BeforeEach
  void createFiles() {
    top = disk.resolve("top");
    environment = Map.of("HOME", disk.resolve("home").toString(), "GIT_CONFIG_NOSYSTEM", "1");
    boolean utf8 = "UTF-8".equals(System.getProperty("sun.jnu.encoding"));
    FILES.stream()
        .filter(name -> utf8 || !name.startsWith("é"))
        .forEach(name -> write("top/" + name, ""));
  }

  @Test
  void patternsMeanWhatTheyDoToGit() throws Exception {
    git("init");
    Random random = new Random(1);
    for (int round = 0; round < 3 * PATTERNS.size(); round++) {
      String outer = PATTERNS.get(round % PATTERNS.size());
      String inner = "";
      if (round >= PATTERNS.size()) {
        outer += "\n!" + PATTERNS.get(random.nextInt(PATTERNS.size()));
        inner = (random.nextBoolean() ? "!" : "") + PATTERNS.get(random.nextInt(PATTERNS.size()));
      }
      write("top/.gitignore", outer);
      write("top/lib/.gitignore", inner);
      assertThat(walked()).as("%s, and in lib %s", outer, inner).isEqualTo(listedByGit());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--index-version=2", "--index-version=4", "--split-index", "sha256"})
  void trackedFilesAreKeptWhateverMatchesThem(String format) throws Exception {
    git("init", "--object-format=" + (format.equals("sha256") ? format : "sha1"));
    git("add", "a.pl", "old/b/a.pl", "lib/a.pl");
    git("update-index", format.startsWith("--") ? format : "--refresh");
    git("add", "--intent-to-add", "B.pl");
    write("top/.gitignore", "*.pl\nold/\n!/old/a.pl");
    assertThat(walked()).contains("a.pl", "B.pl", "old/b/a.pl").isEqualTo(listedByGit());
  }

  @Test
  void aDamagedIndexTracksWhatCanBeRead() throws Exception {
    git("init");
    git("add", "a.pl", "lib/a.pl");
    write("top/.gitignore", "*.pl");
    byte[] index = Files.readAllBytes(top.resolve(".git/index"));
    for (int length = 0; length < index.length; length += 7) {
      Files.write(top.resolve(".git/index"), Arrays.copyOf(index, length));
      assertThat(walked()).contains("a b").doesNotContain("B.pl");
    }
  }

  @Test
  void theUsersOwnPatternsCount() throws Exception {
    git("init");
    write("home/.config/git/ignore", "old");
    assertThat(walked()).doesNotContain("old/a.pl").isEqualTo(listedByGit());

    write("home/.gitconfig", "[include]\n\tpath = more");
    write("home/more", "[Core] excludesFile = \"~/my ignores\" ; mine\nignoreCase");
    write("home/my ignores", "b.PL");
    assertThat(walked()).contains("old/a.pl").doesNotContain("B.pl").isEqualTo(listedByGit());
  }

  @Test
  void aSecondWorkTreeHasItsOwnIndexAndSharesTheExcludes() throws Exception {
    git("init");
    git("add", "a.pl");
    git("-c", "user.name=n", "-c", "user.email=e", "commit", "-m", "m");
    git("worktree", "add", "../second");
    write("top/.git/info/exclude", "*.pl");
    write("second/new.pl", "");
    top = disk.resolve("second");
    assertThat(walked()).containsExactly("a.pl");
  }

  @Test
  void aNestedRepositoryHasOnlyItsOwnPatterns() throws Exception {
    git("init");
    git("init", "lib");
    write("top/.gitignore", "*.pl");
    assertThat(walked()).contains("lib/a.pl").doesNotContain("a.pl");
  }

  @Test
  void aWalkThatMeetsItsLimitSaysSo() {
    assertThat(new FolderWalk(collector(new TreeSet<>()), 5, environment).from(top, top)).isFalse();
    assertThat(new FolderWalk(collector(new TreeSet<>()), 50, environment).from(top, top)).isTrue();
  }

  private Set<String> walked() {
    Set<String> names = new TreeSet<>();
    new FolderWalk(collector(names), Long.MAX_VALUE, environment).from(top, top);
    return names;
  }

  private FolderWalk.Visitor collector(Set<String> names) {
    return new FolderWalk.Visitor() {
      @Override
      public boolean wants(Path file) {
        return !file.endsWith(".git");
      }

      @Override
      public void visit(Path folder, List<Path> files) {
        files.forEach(file -> names.add(PerlPath.withSlashes(top.relativize(file))));
      }
    };
  }

  private Set<String> listedByGit() throws Exception {
    return new TreeSet<>(
        Splitter.on('\0')
            .omitEmptyStrings()
            .splitToList(git("ls-files", "-z", "-co", "--exclude-standard")));
  }

  private String git(String... arguments) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(Lists.asList("git", arguments))
            .directory(top.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().keySet().retainAll(Set.of("PATH"));
    builder.environment().putAll(environment);
    Process git = builder.start();
    String output = new String(git.getInputStream().readAllBytes(), UTF_8);
    assertThat(git.waitFor()).as("git %s", List.of(arguments)).isZero();
    return output;
  }

  private void write(String name, String text) {
    ProjectText.write(disk.resolve(name), text);
  }
}
