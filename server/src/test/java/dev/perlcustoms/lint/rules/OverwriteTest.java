package dev.perlcustoms.lint.rules;

import org.junit.jupiter.api.Test;

class OverwriteTest extends RuleTest {
  private static final String TILL =
      """
      #- lib/Till.pm
      package Till;
      use Exporter 'import';
      use Shop qw(total);
      our @EXPORT = qw(greet);
      our @EXPORT_OK = qw(tax total);
      sub greet { }
      sub tax { }
      """;

  OverwriteTest() {
    super("overwrite");
  }

  @Test
  void oneImportReplacesAnother() {
    check(
        """
        use Shop qw(:DEFAULT tax total);
        use Till qw(tax total);
        #           ^^^ overwrite: replaces the one imported from Shop on line 1
        use Till;
        #   ^^^^ overwrite: "greet"
        greet();
        """
            + TILL);
  }

  @Test
  void aSubAndAnImportReplaceEachOther() {
    check(
        """
        sub total { }
        use Shop qw(total tax);
        #           ^^^^^ overwrite: replaces the sub defined on line 1
        sub tax { }
        #   ^^^ overwrite: imported from Shop on line 2
        """);
  }

  @Test
  void leavesClashesThatAreHarmlessOrMeant() {
    check("use Shop;\nuse Till;\n" + TILL);
    check("use Shop qw(:sums);\nuse Till qw(tax);\ntax();\n" + TILL);
    check("use Shop qw(tax);\n{ no warnings 'redefine'; sub tax { } }\n");
  }

  @Test
  void reportsExporterTinyOnce() {
    check(
        """
        use Shop qw(tax);
        use Till qw(tax);
        #           ^^^ overwrite
        #- lib/Till.pm
        package Till;
        use Exporter::Shiny qw(tax);
        sub tax { }
        """);
  }
}
