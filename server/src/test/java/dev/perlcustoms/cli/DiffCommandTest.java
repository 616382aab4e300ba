package dev.perlcustoms.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.perlcustoms.testing.ProjectText;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class DiffCommandTest extends CommandTest {
  private static final String HEAD =
      "package Till;\nuse v5.36;\nuse Exporter 'import';\nour $VERSION = '1.0';\n";

  private void release(String name, String module) {
    ProjectText.write(folder.resolve(name).resolve("lib/Till.pm"), module + "\n1;\n");
  }

  private Run diff(String before, String after, String... options) {
    release("old", before);
    release("new", after);
    return run(
        Stream.concat(Stream.of("diff", "--no-system-inc", "old", "new"), Stream.of(options))
            .toArray(String[]::new));
  }

  @Test
  void reportsNamesTagsAndDefaults() {
    String subs = "sub a {} sub b {} sub c {} sub d {}\n";
    Run run =
        diff(
            HEAD
                + subs
                + "our @EXPORT = 'a'; our @EXPORT_OK = qw(b c); our %EXPORT_TAGS = (x => ['b'], y => []);",
            HEAD
                + subs
                + "our @EXPORT = 'd'; our @EXPORT_OK = qw(a b); our %EXPORT_TAGS = (x => []);");
    assertThat(run.out())
        .isEqualTo(
            """
        Till 1.0
          breaking    a is no longer exported by default
          breaking    c is no longer exported
          breaking    b is no longer in :x
          breaking    the tag :y is gone
          compatible  d is a new default, and may clash with a user's own
          note        a breaking change under an unchanged $VERSION

        Changes: 4 breaking, 0 unknown, 1 compatible.
        """);
    assertThat(run.status()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "($x)            | ($x, $y)         | breaking    the arguments that f takes changed from 1 to 2",
        "($x, @rest)     | ($x)             | breaking    the arguments that f takes changed from 1 or more to 1",
        "($x)            | ($x, $y = 1)     | compatible  the arguments that f takes changed from 1 to 1-2",
        "''              | ($x)             | unknown     the arguments",
        ":prototype($$)  | :prototype($$;$) | compatible  the prototype of f changed from ($$) to ($$;$)",
        ":prototype($)   | :prototype($;$)  | breaking    the prototype",
        ":prototype(&@)  | ''               | breaking    the prototype of f changed from (&@) to none",
        "($x)            | ($renamed)       | No interface changed."
      })
  void comparesHowSubsAreCalled(String before, String after, String expected) {
    String head = HEAD + "our @EXPORT_OK = 'f';\nsub f ";
    Run run = diff(head + before + " {}", head + after + " {}");
    assertThat(run.out()).contains(expected);
    assertThat(run.status()).isEqualTo(expected.startsWith("breaking") ? 1 : 0);
  }

  @Test
  void comparesPublicSubsAndMethods() {
    String manual = "\n=head2 ring\n\n=cut\n";
    Run run =
        diff(
            HEAD
                + "sub ring ($self) {} sub weigh ($self) {} sub moved {} sub helper {} sub _own {}"
                + manual,
            HEAD
                + "our @ISA = 'Base'; sub weigh ($self, $unit) {} package Base; sub moved {}"
                + manual);
    assertThat(run.out())
        .contains(
            "breaking    the method ring is gone",
            "breaking    the arguments that weigh takes changed from 1 to 2",
            "unknown     the sub helper is gone, but was not documented")
        .doesNotContain("moved", "_own");
  }

  @Test
  void whatIsNotKnownIsNotRemoved() {
    Run run = diff(HEAD + "our @EXPORT_OK = 'a';", HEAD + "our @EXPORT_OK = @ARGV;");
    assertThat(run.out()).contains("unknown     cannot tell whether a is no longer exported");
    assertThat(run.status()).isZero();
  }

  @Test
  void aFileThatCannotBeReadIsNotARemovedModule() {
    assertThat(diff(HEAD, "\0\0\0\0\0\0").out()).contains("unknown     its file is there");
  }

  @Test
  void comparesEachVersionOfExporterVa() {
    String module =
        """
        package Till;
        use Exporter::VA qw(import VERSION);
        our $VERSION = v3.0;
        our %EXPORT = ('.plain' => [qw(a b)], ':x' => [v1.0, ':one', v3.0, ':two'], ':one' => ['a'], ':two' => ['b']);
        sub a {} sub b {}
        """;
    assertThat(diff(module, module.replace("v1.0, ':one'", "v1.0, ':two', v2.0, ':one'")).out())
        .contains("breaking    at v1.0: a is no longer in :x")
        .doesNotContain("at v2.0", "at v3.0");
  }

  @Test
  void listsOnlyTheUseLinesThatBreak() {
    ProjectText.write(folder.resolve("old/lib/Gone.pm"), "package Gone;\n1;\n");
    ProjectText.write(folder.resolve("a.pl"), "use Till qw(b);\nuse parent 'Gone';\n");
    ProjectText.write(folder.resolve("b.pl"), "use Till;\na();\n");
    ProjectText.write(folder.resolve("c.pl"), "use Till;\nsub c {}\n");
    ProjectText.write(folder.resolve("fine.pl"), "use Till;\nuse Till qw(a);\n");
    String subs = "sub a {} sub b {} sub c {}\n";
    JsonObject report =
        diff(
                HEAD + subs + "our @EXPORT = 'a'; our @EXPORT_OK = 'b';",
                HEAD + subs + "our @EXPORT = 'c'; our @EXPORT_OK = 'a';",
                "--format=json")
            .json();
    assertThat(report.getAsJsonArray("brokenUses").asList())
        .map(JsonElement::getAsJsonObject)
        .map(use -> use.get("file").getAsString() + ":" + use.get("line"))
        .containsExactly("a.pl:1", "a.pl:2", "b.pl:1", "c.pl:1");
  }

  @Test
  void escapesMarkdown() {
    assertThat(diff(HEAD + "our @EXPORT_OK = qw(*_x_);", HEAD, "--format=markdown").out())
        .contains("## Till 1.0\n", "- **breaking**: \\*\\_x\\_ is no longer exported");
  }

  @Test
  void readsARevisionWithoutCheckingItOut() throws IOException {
    release(".", HEAD + "our @EXPORT_OK = 'a';");
    git("init");
    git("add", ".");
    git("-c", "user.name=A", "-c", "user.email=a@example.org", "commit", "-m", "First");
    ProjectText.write(folder.resolve(".git/info/attributes"), "*.pm filter=mark\n");
    git("config", "filter.mark.smudge", "touch ran");
    git("config", "core.fsmonitor", "touch ran");
    release(".", HEAD);

    assertThat(run("diff", "--no-system-inc", "HEAD").out()).contains("a is no longer exported");
    assertThat(run("diff", "--no-system-inc", "HEAD", "HEAD").status()).isZero();
    assertThat(folder.resolve("lib/Till.pm")).hasContent(HEAD + "\n1;\n");
    assertThat(folder.resolve("ran")).doesNotExist();
  }

  @Test
  void explainsAnUnknownRelease() {
    Run run = run("diff", "--no-system-inc", "v9");
    assertThat(run.err()).contains("v9 is neither a folder nor a readable git revision");
    assertThat(run.status()).isEqualTo(2);
  }

  private void git(String... arguments) throws IOException {
    ProcessBuilder git =
        new ProcessBuilder(Lists.asList("git", arguments)).directory(folder.toFile());
    git.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
    git.environment().put("GIT_CONFIG_GLOBAL", folder.resolve("none").toString());
    assertThat(git.start().onExit().join().exitValue()).isZero();
  }
}
