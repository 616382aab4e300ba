package dev.perlcustoms.lint.rules;

import org.junit.jupiter.api.Test;

class SuppressionTest extends RuleTest {
  SuppressionTest() {
    super("missing-import", "unused-import", "unused-suppression");
  }

  @Test
  void aCommentAfterCodeCoversItsLineOrUseStatement() {
    check(
        """
        use Shop qw(
            tax
        ); ## no customs (unused-import)
        one(); ## no customs
        1; two();
        #  ^^^ missing-import
        1; three('## no customs');
        #  ^^^^^ missing-import
        """);
  }

  @Test
  void aCommentOnItsOwnLineCoversTheRestOfItsBlock() {
    check(
        """
        sub f {
            ## no customs (missing-import)
            one();
        }
        1; two();
        #  ^^^ missing-import
        ## no customs qw(missing-import unused-import)
        three();
        ## use customs (missing-import)
        1; four();
        #  ^^^^ missing-import
        use Shop qw(tax);
        """);
  }

  @Test
  void reportsCodesThatAreStaleOrUnknownButNotThoseTurnedOff() {
    check(
        """
        1; ## no customs (missing-import, unused-imprt, overwrite)
        #                 ^^^^^^^^^^^^^^ unused-suppression
        #                                 ^^^^^^^^^^^^ unused-suppression: did you mean 'unused-import'?
        """);
  }
}
