package dev.perlcustoms.lint.rules;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DuplicateImportTest extends RuleTest {
  DuplicateImportTest() {
    super("duplicate-import");
  }

  @Test
  void reportsTheSecondInAPackage() {
    check(
        """
        use Shop qw(tax total tax);
        #                     ^^^ duplicate-import
        use Shop qw(:sums total);
        #                 ^^^^^ duplicate-import: on line 1
        package Other;
        use Shop qw(tax);
        use Shop;
        use Shop;
        #   ^^^^ duplicate-import
        """);
  }

  @Test
  void takingANameBackIsNoDuplicate() {
    check(
        """
        use Shop qw(tax);
        use Till qw(tax);
        use Shop qw(tax);
        no Till qw(tax);
        use Till qw(tax);
        #- lib/Till.pm
        package Till;
        use Exporter::Shiny qw(tax);
        sub tax { }
        """);
  }

  @Test
  void removesNamesButNeverALineAsASafeFix() {
    assertThat(fixed("use Shop qw(tax total tax);\nuse Shop 'tax', 'total';\n"))
        .isEqualTo("use Shop qw(tax total);\nuse Shop ();\n");
    assertThat(fixedUnsafely("use Shop;\nuse Shop;\n")).isEqualTo("use Shop;\n");
  }
}
