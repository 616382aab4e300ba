package dev.perlcustoms.cli.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.perlcustoms.cli.common.SearchOptions;
import dev.perlcustoms.cli.common.Terminal;
import dev.perlcustoms.cli.report.Format;
import dev.perlcustoms.cli.report.Report;
import dev.perlcustoms.edit.Rewrite;
import dev.perlcustoms.lint.Linter;
import dev.perlcustoms.lint.ListedModules;
import dev.perlcustoms.lint.baseline.Baselines;
import dev.perlcustoms.project.Projects;
import dev.perlcustoms.testing.ProjectText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rules that judge a whole project, and fixes that edit another file than their finding's. */
class CheckRunTest {
  private static final Linter LINTER = new Linter(List.of(new ListedModules()), Map.of());

  @TempDir Path root;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  @BeforeEach
  void project() {
    new ProjectText(
            """
        #- cpanfile
        #- modules.txt
        Old
        Kept ## no customs (listed-modules)
        strict
        #- a.pl
        use warnings; use integer;
        #- b.pl
        use strict; use warnings; use utf8;
        """)
        .writeTo(root);
  }

  @Test
  void reportsOnAFileThatIsNoPerl() {
    assertThat(places(check(CheckRun.Fixes.NONE, root)))
        .containsExactly(
            "a.pl warnings", "a.pl integer", "b.pl warnings", "b.pl utf8", "modules.txt Old");
  }

  @Test
  void leavesOutWhatLiesOutsideTheNamedPaths() {
    assertThat(places(check(CheckRun.Fixes.NONE, root.resolve("a.pl"))))
        .containsExactly("a.pl warnings", "a.pl integer");
  }

  @Test
  void judgesByAllFilesEvenIfOnlyItsSubjectIsNamed() {
    assertThat(places(check(CheckRun.Fixes.NONE, root.resolve("modules.txt"))))
        .containsExactly("modules.txt Old");
  }

  @Test
  void provesNothingByAFileThatCannotBeRead() {
    ProjectText.write(root.resolve("b.pl"), "\0".repeat(100));
    assertThat(places(check(CheckRun.Fixes.NONE, root)))
        .noneMatch(place -> place.startsWith("modules.txt"));
  }

  @Test
  void fixesFromSeveralFilesMeetInOne() {
    CheckRun run = check(CheckRun.Fixes.SAFE, root);
    assertThat(run.findings()).isEmpty();
    Rewrite rewrite = Iterables.getOnlyElement(run.draft().rewrites());
    assertThat(rewrite.before().path()).hasContent(rewrite.before().text());
    assertThat(rewrite.after())
        .isEqualTo("Kept ## no customs (listed-modules)\nstrict\nwarnings\ninteger\nutf8\n");
  }

  @Test
  void formatsNameTheOtherFile() throws IOException {
    Report report =
        new Report(
            "1",
            1,
            0,
            check(CheckRun.Fixes.NONE, root.resolve("a.pl")).findings(),
            ImmutableList.of(),
            null,
            findings -> List.of());
    Format.JSON.write(report, terminal().page());
    Format.SARIF.write(report, terminal().page());
    assertThat(out.toString(UTF_8))
        .containsIgnoringWhitespaces(
            "\"edits\": [], \"otherFiles\": [{\"file\": \"modules.txt\", \"edits\": [{\"line\": 4")
        .containsIgnoringWhitespaces(
            "\"artifactChanges\": [{\"artifactLocation\": {\"uri\": \"modules.txt\"}");
  }

  private CheckRun check(CheckRun.Fixes fixes, Path named) {
    Projects projects = new SearchOptions().open(terminal(), List.of(named.toString()));
    CheckRun run =
        new CheckRun(terminal(), projects, config -> LINTER, fixes, Baselines.none(), null);
    run.check(projects.named().files(), new CheckScope(Set.of(named), file -> true));
    return run;
  }

  private List<String> places(CheckRun run) {
    return Lists.transform(
        run.findings(),
        finding -> root.relativize(finding.span().file().path()) + " " + finding.span().text());
  }

  private Terminal terminal() {
    PrintStream stream = new PrintStream(out, true, UTF_8);
    return new Terminal(
        InputStream.nullInputStream(), stream, stream, root, Map.of(), false, false);
  }
}
