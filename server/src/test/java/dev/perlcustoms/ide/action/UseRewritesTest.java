package dev.perlcustoms.ide.action;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.lint.LintFixture;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UseRewritesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Import by name | use Shop 1.2; greet();                     | use Shop 1.2 qw(greet); greet();
          Import by name | use Shop;                                  | use Shop ();
          Import by name | use Shop qw/:sums refund/; tax();          | use Shop qw/refund tax/; tax();
          Import by name | use Shop qw(:sums); eval $code;            | use Shop qw(tax total); eval $code;
          Sort           | use Shop qw(total :DEFAULT RATE);          | use Shop qw(:DEFAULT RATE total);
          Change to      | our @ISA = 'Exporter';~require Exporter;~1 | use Exporter 'import';~1
          Change to      | our @ISA = qw(Shop Exporter);              | use Exporter 'import';~our @ISA = qw(Shop);
          Change to      | use base 'Exporter';                       | use Exporter 'import';
          """)
  void rewritesTheFirstStatement(String title, String before, String after) {
    String text = before.replace('~', '\n');
    assertThat(actions(text))
        .filteredOn(action -> action.title().startsWith(title))
        .map(action -> Edit.apply(text, action.edits()))
        .containsExactly(after.replace('~', '\n'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "use Shop qw(tax total);",
        "use Absent qw(b a);",
        "use parent -norequire, qw(B A);",
        "use Shop qw(total tax !tax);",
        "our @ISA = 'Exporter'; sub import { shift->export_to_level(1) }"
      })
  void offersNothingThatCouldChangeTheMeaning(String text) {
    assertThat(actions(text)).isEmpty();
  }

  private List<Fix> actions(String text) {
    return UseRewrites.at(new LintFixture(folder, text).firstFile(), 0, 0);
  }
}
