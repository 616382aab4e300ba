package dev.perlcustoms.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.lint.LintFixture;
import dev.perlcustoms.testing.ProjectText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KilledFixIT {
  private static final String BODY = "total();\n__DATA__\n" + "data\n".repeat(10_000);
  private static final String OLD = "use Shop qw(tax total);\n" + BODY;
  private static final String NEW = "use Shop qw(total);\n" + BODY;

  @TempDir Path project;
  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(ints = {0, 20})
  void eachFileIsWholeAtEveryMoment(int lastSavedBeforeKill) throws Exception {
    new LintFixture(project, "1;");
    List<Path> files = IntStream.range(10, 70).mapToObj(i -> project.resolve(i + ".pl")).toList();
    files.forEach(file -> ProjectText.write(file, OLD));

    Process fix = new Launch(project, scratch).start("--fix");
    try {
      // What a reader can see while it runs is also what a kill at that moment would leave.
      for (Path file : files.subList(0, lastSavedBeforeKill + 1)) {
        while (fix.isAlive() && !isFixed(file)) {
          Thread.onSpinWait();
        }
      }
    } finally {
      fix.destroyForcibly().waitFor();
    }

    assertThat(isFixed(files.get(lastSavedBeforeKill))).isTrue();
    for (Path file : files) {
      assertThat(Files.readString(file)).isIn(OLD, NEW);
    }
  }

  private static boolean isFixed(Path file) throws Exception {
    String text = Files.readString(file);
    assertThat(text).isIn(OLD, NEW);
    return text.equals(NEW);
  }
}
