package dev.perlcustoms.lint.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.lint.LintFixture;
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
        1;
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

  @Test
  void warnsOnEvidenceBesideTheUnknown() {
    check(
        """
        use Absent;
        use Absent::Listed qw(polish);
        use Shop qw(total);
        sub subtotal { }
        print tax(), subttoal(), ploish(), unheard_of();
        #     ^^^ missing-import: Shop exports it
        #            ^^^^^^^^ missing-import: subtotal
        #                        ^^^^^^ missing-import: polish
        """);
  }

  @Test
  void aFragmentLivesInItsLoadersPackage() {
    check(
        """
        sub label { }
        do "./probes/$ARGV[0].pl";
        probe();
        #- probes/disk.pl
        sub probe { label(), defined_nowhere() }
        #                    ^^^^^^^^^^^^^^^ missing-import
        1;
        """);
  }

  @Test
  void findsWhatDoesNotLookLikeACall() {
    check(
        """
        use strict;
        use FindBin;
        use Time::HiRes;
        use Data::Dumper ();
        print $Bin;
        #      ^^^ missing-import: FindBin exports it
        print Dumper $0;
        #     ^^^^^^ missing-import: Data::Dumper exports it
        my $slept = sleep 0.5;
        #           ^^^^^ missing-import: whole seconds
        my $result = try { sleep 1 } catch { 2 };
        #            ^^^ missing-import
        """);
  }

  @Test
  void aNameIsGoneAfterNo() {
    check(
        """
        use Knobs qw(turn);
        turn();
        no Knobs;
        print turn();
        #     ^^^^ missing-import
        #- lib/Knobs.pm
        package Knobs;
        use Exporter::Shiny qw(turn);
        sub turn { }
        1;
        """);
  }

  @Test
  void aLibraryLandsInThePackageThatRequiresItFirst() {
    check(
        """
        use Front;
        require 'chores.pl';
        print sweep();
        #     ^^^^^ missing-import: defines it in Front
        #- lib/Front.pm
        package Front;
        require 'chores.pl';
        1;
        #- lib/chores.pl
        sub sweep { }
        1;
        """);
  }

  @Test
  void aPathIsAsGoodAsAName() {
    check(
        """
        BEGIN { require "Shop.pm"; Shop->import }
        print greet(), tax();
        #              ^^^ missing-import
        """);
  }

  @Test
  void aToolsInputHasThatToolsSubs() {
    check("#- cpanfile\n#!perl\nrequires 'Shop';\n");
  }

  @Test
  void aCopyOfAModuleIsNoPartOfIt() {
    check(
        """
        #- lib/Till.pm
        package Till;
        sub ring { drawer() }
        #          ^^^^^^ missing-import
        #- t/mock/Till.pm
        package Till;
        sub drawer { }
        """);
  }

  @Test
  void whatATestPutsIntoAModuleDoesNotCountWhereverTheProjectLies() {
    String project =
        """
        #- lib/Till.pm
        package Till;
        sub ring { croak('empty') }
        #          ^^^^^ missing-import
        1;
        #- t/till.t
        use Till;
        sub Till::croak { die @_ }
        """;
    check(project);
    new LintFixture(folder.resolve("t/checkout"), project).check("missing-import");
  }

  @Test
  void aLoaderMayImport() {
    check(
        """
        #- bin/by-method
        #!/usr/bin/perl
        use UNIVERSAL::require;
        BEGIN { Absent->use }
        made_by_absent();
        #- bin/by-default
        #!/usr/bin/perl
        use Module::Load ();
        eval { Module::Load::autoload('Absent') };
        made_by_absent();
        #- bin/by-function
        #!/usr/bin/perl
        use Module::Load;
        sub prepare { load 'File::Temp', 'tempfile' }
        tempfile();
        tempdir();
        ^^^^^^^ missing-import
        """);
  }

  @Test
  void aClassThatWeDidNotSeeLoadedMayImport() {
    check(
        """
        use Test::More;
        eval { require Absent::Critic } or plan skip_all => 'not installed';
        Absent::Critic->import(-severity => 3);
        all_critic_ok();
        """);
  }

  @Test
  void aClassInASubGetsItsRolesWhenThatRuns() {
    check(
        """
        sub run { package Tester; sub with { } with 'Absent::Role'; from_the_role() }
        package Other;
        from_the_role();
        ^^^^^^^^^^^^^ missing-import
        """);
  }

  @Test
  void anAbsentModuleMayBringTheKeywordThatItNames() {
    check(
        """
        use Future::AsyncAwait;
        async sub fetch { await fetch() }
        """);
  }

  @Test
  void mainHasStandardHandlesInLowerCase() {
    check("print stderr 'late'; print stdout 'done';\n");
  }

  @Test
  void aStringBeforeASubMayNameIt() {
    check(
        """
        sub task { }
        sub note { }
        task('deploy', group => 'web', sub { });
        note('restart', 1);
        deploy();
        restart();
        ^^^^^^^ missing-import
        """);
  }

  @Test
  void aFileThatAProgramReadsAndEvaluatesHasItsSubs() {
    check(
        """
        #- cases/login.pl
        scenario('login');
        scenraio('logout');
        ^^^^^^^^ missing-import
        #- run.pl
        #!/usr/bin/perl
        sub scenario { }
        for my $file (@ARGV) {
          open my $in, '<', $file or die;
          my $code = do { local $/; <$in> };
          eval "#line 1 $file\\n" . $code;
        }
        """);
  }

  @Test
  void aSubThatIsCalledMayInstallOthers() {
    check(
        """
        use Rig qw(start);
        sub prepare { start() }
        request('/');
        reply('/');
        ^^^^^ missing-import
        #- lib/Rig.pm
        package Rig;
        use Exporter 'import';
        our @EXPORT_OK = qw(start reply);
        sub reply { }
        sub start {
          my $caller = caller;
          for my $name (qw(request get)) { *{"${caller}::$name"} = sub { } }
        }
        1;
        """);
  }

  @Test
  void aConfiguredDancerDslMayHaveMoreKeywords() {
    check(
        """
        #- lib/Dancer2.pm
        package Dancer2; 1;
        #- lib/Dancer2/Core/DSL.pm
        package Dancer2::Core::DSL; sub dsl_keywords { +{ get => {} } } sub get { } 1;
        #- own/config.yml
        dsl_class: Shop::DSL
        #- own/bin/app.pl
        use Dancer2; get(receipt());
        #- usual/config.yml
        # dsl_class: Shop::DSL
        #- usual/bin/app.pl
        use Dancer2; get(voucher());
        #                ^^^^^^^ missing-import
        """);
  }

  @Test
  void aVersionBringsOnlyItsBundleOfBuiltins() {
    check(
        """
        use v5.40;
        sub later { trim(true), &reftype(1), stringify(1) }
        #                                    ^^^^^^^^^ missing-import
        package Other;
        print ceil 1.5;
        """);
  }
}
