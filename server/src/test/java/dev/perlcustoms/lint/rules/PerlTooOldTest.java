package dev.perlcustoms.lint.rules;

import org.junit.jupiter.api.Test;

class PerlTooOldTest extends RuleTest {
  PerlTooOldTest() {
    super("perl-too-old");
  }

  @Test
  void isReportedOnceForAProject() {
    check(
        """
        #- a.pl
        use v5.98;
        #   ^^^^^ perl-too-old: --perl
        #- b.pl
        use v5.98;
        """);
  }
}
