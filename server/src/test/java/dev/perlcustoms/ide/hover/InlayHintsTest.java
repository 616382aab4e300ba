package dev.perlcustoms.ide.hover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.ide.EditorFixture;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InlayHintsTest {
  @TempDir Path root;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "use Shop;«imports greet» # why",
        "use Shop qw(:money greet);«imports total, tax»",
        "use Shop qw(\n  :money«imports total, tax»\n  greet\n);",
        "use Shop '/^to/';«imports total»",
        "use Tools -shiny => { -prefix => 'my_' };«imports my_polish»",
        "use Shop qw(total); use Shop (); use strict; use constant PI => 3;",
        "use Tools frobnicate => { -as => 'frob' };"
      })
  void showsWhatIsNotSpelledOut(String expected) {
    assertThat(withHints(expected.replaceAll("«.*?»", ""))).isEqualTo(expected);
  }

  @Test
  void countsWhatDoesNotFit() {
    String workspace =
        """
        use Many;
        #- lib/Many.pm
        package Many;
        use Exporter 'import';
        our @EXPORT = map "function_$_", 1 .. 9;
        1;
        """;
    assertThat(withHints(workspace)).isEqualTo("use Many;«imports function_1, function_2 +7»\n");
  }

  private String withHints(String workspace) {
    EditorFixture fixture = EditorFixture.of(root, workspace);
    SourceFile file = fixture.source();
    return Edit.apply(
        file.text(),
        InlayHints.in(fixture.codebase(), file.span(0, file.text().length())).stream()
            .map(hint -> Edit.insert(hint.offset(), "«" + hint.label() + "»"))
            .toList());
  }
}
