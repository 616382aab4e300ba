package dev.perlcustoms.lint.rules;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PackageNameMismatchTest extends RuleTest {
  PackageNameMismatchTest() {
    super("package-name-mismatch");
  }

  @Test
  void reportsWhatAUserOfThePathsNameWouldMiss() {
    check(
        """
        use Shop::Till;
        use Shop::Errors;
        Shop::Till->new;
        #- lib/Shop/Prices.pm
        package Shop::prices;
        #       ^^^^^^^^^^^^ package-name-mismatch: loaded as Shop::Prices
        use Exporter 'import';
        #- lib/Shop/Till.pm
        package Till;
        #       ^^^^ package-name-mismatch
        1;
        #- lib/Shop/Errors.pm
        package Shop::Error;
        1;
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
    assertThat(fixedUnsafely("#- lib/Till.pm\npackage till 1.0; sub import { }\n"))
        .isEqualTo("package Till 1.0; sub import { }\n");
  }
}
