package dev.perlcustoms.lint.rules;

import org.junit.jupiter.api.Test;

class UnknownNameTest extends RuleTest {
  UnknownNameTest() {
    super("unknown-name");
  }

  @Test
  void reportsSubsAndVariablesThatThePackageLacks() {
    check(
        """
        use Carp ();
        use Shop ();
        Shop::total() + Shop::secret();
        Shop::frobnicate();
        #     ^^^^^^^^^^ unknown-name: Shop has no sub
        Carp::Confess('x');
        #     ^^^^^^^ unknown-name: Did you mean confess?
        utf8::decdoe($_);
        #     ^^^^^^ unknown-name: decode
        utf8::decode($_);
        print $Shop::CURRENCY, $Shop::CURENCY, $Shop::SITE_SETTING;
        #                             ^^^^^^^ unknown-name: CURRENCY
        """);
  }

  @Test
  void aPatchSaysNothingOfTheRestOfAnAbsentModule() {
    check(
        """
        *Absent::Cookie::bake_dough = sub { };
        Absent::Cookie::init();
        Absent::Cookie::bake_duogh();
        #               ^^^^^^^^^^ unknown-name
        """);
  }

  @Test
  void introspectionFillsAPackageFromC() {
    check(
        """
        use Vte ();
        Vte::get_major_version();
        #- lib/Vte.pm
        package Vte;
        sub import { Glib::Object::Introspection->setup(basename => 'Vte', package => 'Vte') }
        1;
        """);
  }

  @Test
  void aSubMayComeFromElsewhere() {
    check(
        """
        use Shop ();
        use Absent ();
        Shop::extra();
        Absent::anything();
        eval { Shop::newer() };
        Shop::optional() if defined &Shop::optional;
        #- lib/Shop/Extras.pm
        package Shop;
        sub extra { }
        """);
  }

  @Test
  void aSwapInAKeywordOrAnXsSub() {
    check(
        """
        use B ();
        B::svref_2objetc(\\1), B::svref_2object(\\1);
        #  ^^^^^^^^^^^^^ unknown-name: svref_2object
        CORE::lenght($_), CORE::length($_), &CORE::length($_), CORE::yet_to_come();
        #     ^^^^^^ unknown-name: length
        """);
  }
}
