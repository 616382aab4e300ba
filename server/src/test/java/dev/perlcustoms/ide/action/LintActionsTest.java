package dev.perlcustoms.ide.action;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.ide.EditorFixture;
import dev.perlcustoms.ide.diagnostics.LintFindings;
import dev.perlcustoms.lint.Finding;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LintActionsTest {
  @TempDir Path root;

  @Test
  void offersTheFixOfAFindingUnderTheCursor() {
    assertThat(apply("use Shop qw(to<|>tl);\ntotal(1);\n", Action.Kind.QUICK_FIX))
        .contains("use Shop qw(total);\ntotal(1);\n");
  }

  @Test
  void fixesAllThatIsSafe() {
    assertThat(apply("use Shop qw(total tax greet);\r\ngreet();\r\n", Action.Kind.FIX_ALL))
        .contains("use Shop qw(greet);\r\ngreet();\r\n");
  }

  @Test
  void organizingDropsUnusedNamesAndSortsTheRest() {
    assertThat(
            apply("use Shop qw(total tax greet);\ntotal(greet());\n", Action.Kind.ORGANIZE_IMPORTS))
        .contains("use Shop qw(greet total);\ntotal(greet());\n");
  }

  @Test
  void declaresADependencyInTheManifestAndReportsOnThatFile() {
    EditorFixture fixture =
        EditorFixture.of(
            root,
            "#- lib/Mine.pm\npackage Mine;\nuse Path::Ti<|>ny;\n1;\n#- cpanfile\nrequires 'Try::Tiny';\n#- perl-customs.toml\n[rules]\nundeclared-dependency = 'on'\nunused-dependency = 'on'\n");
    Path manifest = root.resolve("cpanfile");

    assertThat(actions(fixture))
        .map(action -> fixture.changedLines(action.change().get()))
        .anyMatch(lines -> lines.startsWith("cpanfile: requires 'Path::Tiny'"));
    assertThat(LintFindings.checkedFiles(fixture.codebase())).contains(manifest);
    assertThat(LintFindings.in(fixture.codebase(), manifest))
        .map(Finding::symbol)
        .containsExactly("Try::Tiny");
  }

  @Test
  void offersNothingForATidyFile() {
    assertThat(actions(EditorFixture.of(root, "use Shop qw(tax);\ntax(1);\n"))).isEmpty();
  }

  private Optional<String> apply(String workspace, Action.Kind kind) {
    EditorFixture fixture = EditorFixture.of(root, workspace);
    return actions(fixture).stream()
        .filter(action -> action.kind() == kind)
        .findFirst()
        .map(
            action ->
                action.change().get().appliedTo(fixture.codebase()).source(fixture.file()).text());
  }

  private static List<Action> actions(EditorFixture fixture) {
    return new LintActions()
        .at(fixture.codebase(), fixture.source().span(fixture.offset(), fixture.offset()));
  }
}
