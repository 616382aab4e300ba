package dev.perlcustoms.lint.rules;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PackageNameMismatchTest extends RuleTest {
  PackageNameMismatchTest() {
    super("package-name-mismatch");
  }

  @Test
  void comparesThePackageWithThePath() {
    check(
        """
        #- lib/Shop/Prices.pm
        package Shop::prices;
        #       ^^^^^^^^^^^^ package-name-mismatch: loaded as Shop::Prices
        #- lib/Shop/Till.pm
        package Till;
        #       ^^^^ package-name-mismatch
        #- lib/Shop/Cart.pm
        package Shop::Cart::Item;
        package Shop::Cart;
        #- lib/Shop/Extras.pm
        package Shop;
        sub extra { }
        #- lib/Backport.pm
        package # hide from PAUSE
            Original;
        #- lib/Loose.pm
        sub loose { }
        #- tools/Helper.pm
        package My::Helper;
        """);
  }

  @Test
  void renamesThePackage() {
    assertThat(fixedUnsafely("#- lib/Till.pm\npackage Til 1.0;\n"))
        .isEqualTo("package Till 1.0;\n");
  }
}
