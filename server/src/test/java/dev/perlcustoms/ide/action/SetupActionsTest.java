package dev.perlcustoms.ide.action;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.ide.Change;
import dev.perlcustoms.ide.EditorFixture;
import dev.perlcustoms.ide.diagnostics.LintFindings;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.testing.ProjectText;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetupActionsTest {
  private static final String BUNDLED =
      "use Far::Aw<|>ay;\n#- .gitignore\nextlib\n#- extlib/perl/Far/Away.pm\npackage Far::Away; 1;\n";

  @TempDir Path root;

  @Test
  void startsAnEmptyModule() {
    EditorFixture fixture = EditorFixture.of(root, "#- lib/Shop/Till.pm\n<|>");
    assertThat(applied(fixture)).isEqualTo("package Shop::Till;\n\n1;\n");
  }

  @Test
  void saysInOneLineWhatToDoAboutAnAbsentModule() {
    EditorFixture fixture = EditorFixture.of(root, BUNDLED);
    assertThat(LintFindings.in(fixture.codebase(), fixture.file()))
        .map(Finding::message)
        .containsExactly("Cannot find Far::Away. Install it, or add its folder to includePaths.");
  }

  @Test
  void makesAConfigurationForABundledLibrary() {
    EditorFixture fixture = EditorFixture.of(root, BUNDLED);
    assertThat(change(fixture).created()).containsExactly(root.resolve("perl-customs.toml"));

    ProjectText.write(root.resolve("perl-customs.toml"), applied(fixture));
    assertThat(LintFindings.in(EditorFixture.open(root), fixture.file()))
        .map(Finding::code)
        .doesNotContain("module-not-found");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "includePaths = []|includePaths = [\"extlib/perl\"]",
        "includePaths = [\"a\"]|includePaths = [\"extlib/perl\", \"a\"]",
        "[rules]|includePaths = [\"extlib/perl\"]"
      })
  void addsToTheConfigurationThatIsThere(String before, String after) {
    assertThat(applied(EditorFixture.of(root, BUNDLED + "#- perl-customs.toml\n" + before + "\n")))
        .startsWith(after + "\n");
  }

  private static String applied(EditorFixture fixture) {
    Change change = change(fixture);
    return Edit.apply(
        Iterables.getOnlyElement(change.edits().keySet()).text(), change.edits().values());
  }

  private static Change change(EditorFixture fixture) {
    Span caret = fixture.source().span(fixture.offset(), fixture.offset());
    return Iterables.getOnlyElement(new SetupActions().at(fixture.codebase(), caret))
        .change()
        .get();
  }
}
