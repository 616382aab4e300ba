package dev.perlcustoms.lint.rules;

import org.junit.jupiter.api.Test;

class UnusedExportTest extends RuleTest {
  UnusedExportTest() {
    super("unused-export");
  }

  @Test
  void looksAcrossTheProject() {
    check(
        """
        use Shop qw(:DEFAULT listed);
        called(); Shop::qualified();
        #- lib/Shop.pm
        package Shop;
        use Exporter 'import';
        our @EXPORT = qw(called idle);
        #                       ^^^^ unused-export
        our @EXPORT_OK = qw(listed qualified private);
        #                                    ^^^^^^^ unused-export
        sub called { private() }
        sub idle { } sub listed { } sub qualified { } sub private { }
        """);
  }
}
