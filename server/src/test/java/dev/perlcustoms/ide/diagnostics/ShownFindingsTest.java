package dev.perlcustoms.ide.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.EditorFixture;
import dev.perlcustoms.ide.LastEdit;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShownFindingsTest {
  @TempDir Path root;
  private EditorFixture fixture;
  private Codebase codebase;
  private int caret;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "use Shop qw(total tax)",
        "use Tools qw(\n  polish\n  frobnicate\n)",
        "use Shop 1.0 'total', 'tax'",
        "no Tools 'polish'"
      })
  void aHalfTypedUseChangesNoFinding(String statement) {
    open("use strict;\n<|>\ngreet 'you';\nuse Shop;\nuse Tools 'frobnicat';\n");
    List<String> before = shown();
    assertThat(before).contains("unknown-export frobnicat");

    for (String key : Splitter.fixedLength(1).split(statement)) {
      type(key);
      codebase = codebase.paused();
      assertThat(shown()).as(text()).isEqualTo(before);
    }
  }

  @Test
  void aHalfTypedUseLeavesTheModulesUsersAlone() {
    open(
        "use Mine 'one';\none();\n#- lib/Mine.pm\npackage Mine;\n<|>\nuse Exporter 'import';\nour @EXPORT_OK = 'one';\nsub one {}\n1;\n");
    for (String key : Splitter.fixedLength(1).split("use Moj qw(a")) {
      type(key);
      assertThat(ShownFindings.in(codebase, root.resolve("main.pl"))).as(text()).isEmpty();
    }
  }

  @Test
  void theSemicolonASaveOrAnEditElsewhereEndsTheWait() {
    open("<|>\n\n1;\n");
    type("use Gone");
    Codebase unfinished = codebase;
    assertThat(shown()).isEmpty();

    type(";");
    assertThat(shown()).containsExactly("module-not-found Gone");
    codebase = unfinished.saved(fixture.file());
    assertThat(shown()).containsExactly("module-not-found Gone");
    codebase = unfinished.withEdit(root.resolve("other.pl"), "", Edit.insert(0, "1"));
    assertThat(shown()).containsExactly("module-not-found Gone");
  }

  @ParameterizedTest
  @ValueSource(strings = {"use Shop qw(tot<|>);\n", "use Shop qw(\n  tot<|>\n);\n"})
  void aFinishedUseIsCheckedAtOnce(String code) {
    open(code);
    type("l");
    assertThat(shown()).containsExactly("unknown-export totl");
  }

  @Test
  void theWordWaitsUntilItIsLeftAndItsLineForAPause() {
    open("use strict;\nuse Shop ();\n<|>(1);\n");
    type("total");
    codebase = codebase.paused();
    assertThat(shown()).isEmpty();

    caret += "(1".length();
    type("0");
    assertThat(shown()).isEmpty();
    codebase = codebase.paused();
    assertThat(shown()).containsExactly("missing-import total");
  }

  @Test
  void aPasteOrAReplacementIsCheckedAtOnce() {
    open("<|>");
    type("use strict;\nuse Shop ();\ntotal(1);");
    assertThat(shown()).containsExactly("missing-import total");

    String swapped = text().replace("total", "totla");
    codebase = codebase.withEdit(fixture.file(), text(), LastEdit.between(text(), swapped));
    assertThat(shown()).containsExactly("missing-import totla");
  }

  private void open(String workspace) {
    fixture = EditorFixture.of(root, workspace);
    codebase = fixture.codebase();
    caret = fixture.offset();
  }

  private void type(String keys) {
    codebase = codebase.withEdit(fixture.file(), text(), Edit.insert(caret, keys));
    caret += keys.length();
  }

  private String text() {
    return codebase.source(fixture.file()).text();
  }

  private List<String> shown() {
    return ShownFindings.in(codebase, fixture.file()).stream()
        .map(finding -> finding.code() + " " + finding.span().text())
        .toList();
  }
}
