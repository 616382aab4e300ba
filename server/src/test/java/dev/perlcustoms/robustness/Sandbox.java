package dev.perlcustoms.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Futures;
import dev.perlcustoms.config.Level;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Linter;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/** Puts texts through the evaluator and every rule, as unsaved files of a project. */
final class Sandbox {
  static final Linter EVERY_RULE =
      new Linter(Rules.ALL, Maps.toMap(Rules.codes(), code -> Level.ON));

  private final Path root;
  private final Snapshot disk;

  Sandbox(Path root) {
    this.root = root;
    this.disk = open(root);
  }

  /** A snapshot that sees none of the installed modules. */
  static Snapshot open(Path root) {
    return Snapshot.open(
        new Settings(
            ImmutableList.of(root),
            ImmutableList.of(root.resolve("lib")),
            ImmutableList.of(),
            /* systemInc= */ false,
            null));
  }

  /** Runs work on a thread with the stack that evaluation needs. */
  static <T> T onDeepStack(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Snapshot.newThread(task).start();
    return Futures.getUnchecked(task);
  }

  /**
   * Checks a text as the module {@code Subject}, and a script that imports from it. Whatever the
   * text, nothing may be thrown, and every finding and fix must lie within its file.
   */
  void assertSurvives(String text) {
    Path module = root.resolve("lib/Subject.pm");
    Path script = root.resolve("client.pl");
    Snapshot snapshot =
        disk.withText(module, text)
            .withText(script, "use Subject;\nuse Subject qw(total :all);\nno Subject;\n");
    Project project = new Project(snapshot, () -> List.of(module, script));
    for (Path file : List.of(module, script)) {
      FileAnalysis analysis = snapshot.analyze(file);
      analysis.packages().stream().limit(3).forEach(analysis.symbols()::interfaceOf);
      EVERY_RULE.check(project, file).forEach(Sandbox::assertInBounds);
    }
  }

  private static void assertInBounds(Finding finding) {
    String text = finding.span().file().text();
    assertThat(finding.span().end()).isBetween(finding.span().start(), text.length());
    finding
        .bestFix(/* allowUnsafe= */ true)
        .ifPresent(
            fix ->
                assertThat(fix.editsByFile(finding.span().file()).asMap())
                    .isNotEmpty()
                    .allSatisfy(
                        (file, edits) ->
                            assertThat(Edit.apply(file.text(), edits)).isNotEqualTo(file.text())));
  }
}
