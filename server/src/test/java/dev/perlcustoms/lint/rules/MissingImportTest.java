package dev.perlcustoms.lint.rules;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MissingImportTest extends RuleTest {
  MissingImportTest() {
    super("missing-import");
  }

  @Test
  void reportsEachCall() {
    check(
        """
        use strict;
        use Shop qw(total);
        sub subtotal { total(), tax(1), RATE }
        #                       ^^^ missing-import: Shop exports it
        #                               ^^^^ missing-import
        print subtotl(), &nowhere;
        #     ^^^^^^^ missing-import: Did you mean subtotal?
        #                 ^^^^^^^ missing-import
        package Other;
        print total 1;
        #     ^^^^^ missing-import: in Other
        """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sub AUTOLOAD { }",
        "sub tax;",
        "sub later { *tax = sub { } }",
        "sub later { *{\"main::$_[0]\"} = sub { } }",
        "sub later { eval $_[0] }",
        "sub later { require Shop; Shop->import('tax') }",
        "use Absent;",
        "use subs 'tax';",
        "use XSLoader; XSLoader::load();",
        "require $ARGV[0];",
        "exit unless defined &tax;",
        "exit unless main->can('tax');",
        "my sub tax { }",
        "use Shop qw(tax refnd);"
      })
  void staysQuietWhereTheNameMayComeFromSomewhere(String code) {
    check(code + "\ntax();\n");
  }

  @Test
  void knowsPerlsOwnWords() {
    check(
        """
        use v5.40;
        say trim(reftype([]));
        open LOG, '<', 'x';
        say STDERR length readline LOG;
        my $till = new Till(1);
        tie my %h, Till;
        """);
  }

  @Test
  void indirectObjectSyntaxIsAMethodCall() {
    check(
        """
        use IO::Handle;
        autoflush STDOUT 1;
        autoflush $out 1;
        throw Refusal(1);
        load Till::Drawer { open => 1 };
        ring $till;
        ring {$shop->{till}} 2;
        1; croak $why;
        #  ^^^^^ missing-import: Carp exports it
        """);
  }

  @Test
  void looksAtTheRestOfThePackage() {
    check(
        """
        require './common.pl';
        sub banner { }
        #- common.pl
        banner();
        #- lib/Till.pm
        package Till;
        sub ring { drawer() }
        #- lib/Till/Drawer.pm
        package Till;
        sub drawer { ring() }
        """);
  }

  @Test
  void subsMayComeFromOutsideThePackage() {
    check(
        """
        #- lib/Till.pm
        package Till;
        require XSLoader;
        XSLoader::load();
        #- lib/Till/Drawer.pm
        package Till::Drawer;
        sub slide { slide_in_c() }
        #- lib/Scale.pm
        package Scale;
        sub weigh { zero() }
        sub tare { calibrate() }
        #          ^^^^^^^^^ missing-import
        #- lib/Scale/Driver.pm
        package Scale::Driver;
        sub install { my $target = caller; attach("${target}::zero") }
        sub attach { }
        """);
  }

  @Test
  void otherSyntaxIsNoCall() {
    check(
        """
        use Waiting;
        await(1);
        state($a, $b);
        for (1) { last when /1/ }
        kill SIGHUP, $child;
        close_up $$handle;
        sub multimethod { }
        multimethod weigh => sub { };
        weigh(1);
        #- lib/Waiting.pm
        package Waiting;
        sub import { $^H{'Waiting/await'}++ }
        XSLoader::load();
        """);
  }

  @Test
  void aLexicalImportEndsWithItsBlock() {
    check(
        """
        { use Till -lexical, 'ring'; ring() }
        print ring();
        #     ^^^^ missing-import
        #- lib/Till.pm
        package Till;
        use Exporter::Shiny qw(ring);
        sub ring { }
        """);
  }

  @Test
  void addsToALineThatIsThere() {
    assertThat(fixed("use Shop qw(refund);\ntotal(); tax(); total();\n"))
        .isEqualTo("use Shop qw(refund tax total);\ntotal(); tax(); total();\n");
    assertThat(fixed("use Shop;\ngreet(); tax();\n"))
        .isEqualTo("use Shop qw(:DEFAULT tax);\ngreet(); tax();\n");
  }

  @Test
  void aNewLineIsAGuess() {
    assertThat(fixedUnsafely("use strict;\ncroak(tax());\n"))
        .isEqualTo("use strict;\nuse Carp qw(croak);\nuse Shop qw(tax);\ncroak(tax());\n");
  }
}
