package dev.perlcustoms.evolve.refactor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.ide.Change;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.RefusedException;
import dev.perlcustoms.ide.action.Action;
import dev.perlcustoms.ide.rename.Rename;
import dev.perlcustoms.lint.LintFixture;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.workspace.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class EvolveActionsTest {
  private static final String TILL =
      """
      #- lib/Till.pm
      package Till;
      use warnings;
      use Exporter 'import';
      our @EXPORT_OK = qw(total $RATE);
      our %EXPORT_TAGS = (sums => ['total']);
      sub total ($) { 3 }
      sub secret { total(1) }
      1;
      """;

  @TempDir Path folder;

  private List<Action> actionsAt(String project, String text) {
    new LintFixture(folder, project);
    Codebase codebase = codebase();
    SourceFile file = codebase.source(folder.resolve("lib/Till.pm"));
    int offset = file.text().indexOf(text);
    return new EvolveActions().at(codebase, file.span(offset, offset));
  }

  private String after(Action action, String path) {
    Change change = action.change().get();
    SourceFile file =
        change.edits().keySet().stream()
            .filter(each -> each.path().endsWith(path))
            .findFirst()
            .orElseThrow();
    return Edit.apply(file.text(), change.edits().get(file));
  }

  @Test
  void offersTheOtherExportersOnTheSetup() {
    List<Action> actions = actionsAt(TILL, "@EXPORT_OK");
    assertThat(actions)
        .map(Action::title)
        .containsExactly(
            "Convert to Exporter::VA", "Convert to Exporter::Tiny", "Convert to Sub::Exporter");
    assertThat(after(actions.get(1), "Till.pm")).contains("use parent 'Exporter::Tiny';");
    assertThatThrownBy(() -> actions.get(2).change().get())
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("Till.pm:4: Sub::Exporter exports no variables");
  }

  @Test
  void offersNothingElsewhere() {
    assertThat(actionsAt(TILL, "warnings")).isEmpty();
    assertThat(actionsAt(TILL, "secret")).isEmpty();
  }

  @Test
  void keepsTheOldNameAsAnAlias() {
    Action alias = actionsAt("use Till qw(total);\ntotal(2);\n" + TILL, "total ($)").get(0);
    assertThat(after(alias, "main.pl")).isEqualTo("use Till qw(new_total);\nnew_total(2);\n");
    assertThat(after(alias, "Till.pm"))
        .contains(
            """
        our @EXPORT_OK = qw(new_total total $RATE);
        our %EXPORT_TAGS = (sums => ['new_total', 'total']);
        sub new_total ($) { 3 }

        BEGIN { *total = \\&new_total }
        sub secret { new_total(1) }
        """);
  }

  @Test
  void keepsTheOldNameAsAWrapperWithItsPrototype() {
    assertThat(after(actionsAt(TILL, "total ($)").get(1), "Till.pm"))
        .contains(
            """
        sub total ($) {
            warnings::warnif('deprecated', 'total is deprecated; use new_total');
            goto &new_total;
        }
        """);
  }

  @Test
  void theMadeUpNameCanBeRenamedInTurn() throws IOException {
    String text = after(actionsAt(TILL, "total ($)").get(0), "Till.pm");
    Path file = Files.writeString(folder.resolve("lib/Till.pm"), text);
    Change change = Rename.at(codebase(), file, text.indexOf("new_total ($)")).to("sum");
    assertThat(Edit.apply(text, change.edits().values()))
        .isEqualTo(text.replace("new_total", "sum"));
  }

  private Codebase codebase() {
    ImmutableList<Path> none = ImmutableList.of();
    return Codebase.open(
        new Settings(ImmutableList.of(folder), none, none, /* systemInc= */ false, null),
        Codebase.Options.DEFAULT);
  }
}
