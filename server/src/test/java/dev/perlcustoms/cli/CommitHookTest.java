package dev.perlcustoms.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import org.junit.jupiter.api.Test;

/** {@code --tracked}, on which the pre-commit hook rests. */
class CommitHookTest extends CommandTest {
  @Test
  void untrackedFilesAreNeitherCheckedNorFixed() throws Exception {
    given("use Shop qw(tax);\n#- draft.pl\nuse Shop qw(tax); nowhere();\n");
    git("init", "-q");
    git("add", "main.pl", "lib");
    assertThat(run("check", "--tracked", "--fix").status()).isZero();
    assertThat(folder.resolve("main.pl")).hasContent("use Shop ();");
    assertThat(folder.resolve("draft.pl")).hasContent("use Shop qw(tax); nowhere();");
  }

  @Test
  void aDeletedModuleBreaksTheFilesThatUseIt() throws Exception {
    given("use Shop ();\n");
    git("init", "-q");
    git("add", ".");
    git("rm", "-qf", "lib/Shop.pm");
    assertThat(findings("--tracked")).containsExactly("main.pl module-not-found");
  }

  @Test
  void needsARepository() {
    given("");
    assertThat(run("check", "--tracked").err()).contains("no repository");
  }

  private void git(String... arguments) throws Exception {
    ProcessBuilder git =
        new ProcessBuilder(Lists.asList("git", arguments)).directory(folder.toFile());
    assertThat(git.start().waitFor()).isZero();
  }
}
