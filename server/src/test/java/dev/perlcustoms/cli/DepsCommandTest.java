package dev.perlcustoms.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.perlcustoms.testing.ProjectText;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DepsCommandTest extends CommandTest {
  private static final String CODE =
      """
      #- lib/Counter.pm
      package Counter;
      use v5.14;
      use Carp;
      use Acme::Till 1.5;
      sub fast { eval { require Acme::Fast } }
      our $BACKEND = 'Acme::Named';
      1;
      #- t/counter.t
      use Acme::Till;
      use Acme::Tester;
      """;

  private static final String CPANFILE =
      """
      #- cpanfile
      requires 'Acme::Till', '1.5';
      requires 'Acme::Idle';
      requires $_ for qw(Acme::Named Acme::Templated DBD::Pg);
      #- templates/page.html.ep
      <%= Acme::Templated->new %>
      """;

  private List<String> statuses(String... paths) {
    return run(
            Stream.concat(Stream.of("deps", "--format=json"), Stream.of(paths))
                .toArray(String[]::new))
        .json()
        .getAsJsonArray("dependencies")
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .map(
            each ->
                Stream.of("module", "status", "phase")
                    .map(key -> each.get(key).getAsString())
                    .collect(joining(" ")))
        .toList();
  }

  @Test
  void jsonHasEveryModuleWithItsStatusAndPhase() {
    given(CODE + CPANFILE);

    assertThat(statuses())
        .contains(
            "Acme::Fast optional runtime",
            "Acme::Idle unused runtime",
            "Acme::Named ok runtime",
            "Acme::Templated ok runtime",
            "Acme::Tester undeclared test",
            "Acme::Till ok runtime",
            "Carp ok runtime",
            "DBD::Pg ok runtime");
    JsonObject first =
        run("deps", "--format=json").json().getAsJsonArray("dependencies").get(0).getAsJsonObject();
    assertThat(first.get("usedAt").toString())
        .isEqualTo("[{\"file\":\"lib/Counter.pm\",\"line\":5}]");
  }

  @Test
  void theTableListsWhatIsWrongAndOnlyAMissingModuleFailsTheRun() {
    given(CODE + CPANFILE);

    Run run = run("deps");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .containsPattern(
            "Acme::Tester +undeclared +test +t/counter.t:2\nAcme::Idle +unused +runtime +cpanfile:2\n")
        .doesNotContain("Carp");
    assertThat(run("deps", "--all").out()).containsPattern("Carp +ok .* comes with perl");
    assertThat(run("deps", "lib").status()).isZero();
  }

  @Test
  void aPartOfAProjectShowsNothingUnused() {
    given(CODE + CPANFILE);

    assertThat(statuses("t")).noneMatch(line -> line.contains("unused"));
  }

  @Test
  void theCpanfileThatItWritesLeavesNothingUndeclared() {
    new ProjectText(CODE).writeTo(folder);
    assertThat(run("deps").out()).contains("no manifest");

    String cpanfile = run("deps", "--format=cpanfile").out();
    ProjectText.write(folder.resolve("cpanfile"), cpanfile);

    assertThat(cpanfile)
        .isEqualTo(
            """
        recommends 'Acme::Fast';
        requires 'Acme::Till', '1.5';

        on 'test' => sub {
            requires 'Acme::Tester';
        };
        """);
    assertThat(statuses()).allMatch(line -> line.contains(" ok "));
  }

  @Test
  void aProjectWithinKeepsToItsOwnManifest() {
    given(
        "#- cpanfile\n#- tool/cpanfile\nrequires 'Acme::Till';\n#- tool/run.pl\nuse Acme::Till;\n");

    assertThat(statuses()).noneMatch(line -> line.contains("Acme"));
    assertThat(statuses("tool")).containsExactly("Acme::Till ok runtime");
  }

  @Test
  void anUnreadableManifestIsNamedWithItsLine() {
    given(CODE + "#- cpanfile\n\nrequires $_ for `cat list`;\n");

    assertThat(run("deps").err()).contains("cpanfile:2: cannot be read in full");
    assertThat(statuses()).contains("Acme::Till unknown runtime");
    assertThat(findings("--select=unreadable-manifest,undeclared-dependency"))
        .containsExactly("cpanfile unreadable-manifest");
  }

  @Test
  void checkGivesTheSameFindingsAndFixesTheCpanfile() throws IOException {
    given(CODE + CPANFILE);
    String rules = "--select=undeclared-dependency,unused-dependency";

    assertThat(findings(rules))
        .containsExactlyInAnyOrder(
            "t/counter.t undeclared-dependency", "cpanfile unused-dependency");
    run("check", rules, "--fix");
    assertThat(Files.readString(folder.resolve("cpanfile")))
        .doesNotContain("Acme::Tester")
        .contains("Acme::Idle");
    run("check", rules, "--fix", "--unsafe-fixes");
    assertThat(Files.readString(folder.resolve("cpanfile")))
        .contains("on 'test' => sub {\n    requires 'Acme::Tester';")
        .doesNotContain("Acme::Idle");
    assertThat(findings(rules)).isEmpty();
  }
}
