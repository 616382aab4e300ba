package dev.perlcustoms.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.testing.TinyWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The search for library folders ends, and finds the project's own, whatever else is there. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HostileLayoutsTest {
  @TempDir Path root;
  private TinyWorkspace workspace;

  @BeforeEach
  void createProject() {
    workspace = new TinyWorkspace(root);
    workspace.write("src/Shop.pm", "package Shop; 1;");
  }

  @Test
  void aSearchPathStaysShortAmongManyNamesakes() {
    for (int i = 0; i < 1_200; i++) {
      workspace.write("plugins/" + i + "/lib/Plugin.pm", "package Plugin;");
    }
    Snapshot snapshot = assertFindsShop();
    workspace.write("run.pl", "use Unseen;");
    assertThat(TinyWorkspace.problems(workspace.analyze(snapshot, "run.pl")))
        .noneMatch(problem -> problem.severity() == Severity.ERROR);
    List<Path> folders = snapshot.searchPath(workspace.file("plugins/500/run.pl"));
    assertThat(folders).hasSizeLessThan(210);
    assertThat(snapshot.locate("Plugin", folders))
        .contains(workspace.file("plugins/500/lib/Plugin.pm"));
  }

  @Test
  void linksThatLoopAreFollowedOnce() throws IOException {
    for (int i = 0; i < 30; i++) {
      Files.createSymbolicLink(workspace.file("src/up" + i), Path.of(".."));
      Files.createSymbolicLink(workspace.file("src/Loop" + i + ".pm"), Path.of("Loop" + i + ".pm"));
    }
    assertThat(assertFindsShop().searchPath(root)).containsExactly(workspace.file("src"));
  }

  @Test
  void aPipeIsNeverOpened() throws Exception {
    Files.createDirectories(workspace.file(".git/info"));
    List<String> names =
        List.of(
            "src/A.pm",
            "src/B.pm.in",
            ".gitignore",
            ".proverc",
            ".perl-version",
            ".git/index",
            ".git/config",
            ".git/info/exclude");
    assertThat(
            new ProcessBuilder(Lists.asList("mkfifo", names.toArray(String[]::new)))
                .directory(root.toFile())
                .start()
                .waitFor())
        .isZero();
    assertFindsShop();
  }

  @Test
  void hugeAndOddFilesAreReadOnlySoFar() {
    workspace.write("a/Words.pm", "package ".repeat(500_000));
    workspace.write("b/Comments.pm", "\npackage #".repeat(500_000));
    workspace.write("c/Spaces.pm", " ".repeat(30_000) + "role".repeat(30_000));
    workspace.write(".gitignore", ("*a".repeat(400) + "*\n").repeat(1_000));
    workspace.write(".proverc", "-I".repeat(500_000));
    workspace.write(".git/config", "[include]\npath = config\n".repeat(10_000));
    workspace.write(".git/index", "DIRC\0\0\0\4" + "\177".repeat(100_000));
    workspace.write("deep/".repeat(300) + "Deep.pm", "package Deep;");
    assertFindsShop();
  }

  @CanIgnoreReturnValue
  private Snapshot assertFindsShop() {
    Snapshot snapshot = workspace.open(TinyWorkspace.Machine.WITHOUT_MODULES);
    assertThat(snapshot.locate("Shop", snapshot.searchPath(workspace.file("t/a.t"))))
        .contains(workspace.file("src/Shop.pm"));
    return snapshot;
  }
}
