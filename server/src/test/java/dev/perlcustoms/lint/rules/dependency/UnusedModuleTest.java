package dev.perlcustoms.lint.rules.dependency;

import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.lint.LintFixture;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnusedModuleTest {
  private static final String TILL =
      """
      #- lib/Till.pm
      package Till; sub new { bless {} } 1;
      """;

  @TempDir Path root;

  private void check(String project) {
    new LintFixture(root, project).check("unused-module");
  }

  @Test
  void aModuleThatGivesNothingIsReported() {
    check(
        """
        use strict;
        use Carp ();
        #   ^^^^ hint unused-module: Carp is loaded but never used
        use Data::Dumper;
        #   ^^^^^^^^^^^^ unused-module
        use Fcntl ':flock';
        #   ^^^^^ unused-module
        use Till;
        #   ^^^^ unused-module
        print "done"; # Till and Dumper, in a comment
        """
            + TILL);
  }

  @Test
  void anyUseKeepsIt() {
    check(
        """
        use Carp (); use Data::Dumper; use File::Spec; use Till; use Errno (); use POSIX 1.0 ();
        use List::Util qw(first);
        Carp::croak(Dumper(1)) if $!{EINTR};
        File::Spec::Unix->curdir;
        our @ISA = ('Till');
        """
            + TILL);
  }

  @Test
  void aModuleThatDoesMoreThanDefineItselfStays() {
    check(
        """
        use Registers; use Patches; use Handles; use Ends; use Imports; use Passes; use IO::Handle;
        use Shop::Plugin::Tax;
        print 1; print 2; print 3;
        #- lib/Registers.pm
        package Registers; sub new { } Registry->add(__PACKAGE__); 1;
        #- lib/Patches.pm
        package Patches; sub Other::extra { } 1;
        #- lib/Handles.pm
        package Handles; $SIG{__DIE__} = sub { }; 1;
        #- lib/Ends.pm
        package Ends; sub bye { } END { bye() } 1;
        #- lib/Imports.pm
        package Imports; sub import { strict->import } 1;
        #- lib/Passes.pm
        package Passes; use Indirect; sub new { } 1;
        #- lib/Indirect.pm
        package Indirect; sub new { } push @Registry::ALL, __PACKAGE__; 1;
        #- lib/Shop/Plugin/Tax.pm
        package Shop::Plugin::Tax; sub new { } 1;
        """);
  }

  @Test
  void aLineThatLoadsWhatThisFileCallsStays() {
    check(
        """
        use Counter;
        Till->new;
        #- lib/Counter.pm
        package Counter; use Till; sub new { } 1;
        """
            + TILL);
  }

  @Test
  void aLineThatALoadedModuleCountsOnStays() {
    check(
        """
        use Till; use Counter;
        Counter->new;
        #- lib/Counter.pm
        package Counter; sub new { Till->new } 1;
        """
            + TILL);
  }

  @Test
  void aLineThatOnlyLacksItsNameStays() {
    check("use Shop ();\ntotl(1);\n");
  }

  @Test
  void aLineThatATemplateCountsOnStays() {
    check("use Till;\n#- page.html\n<% Till->new %>\n" + TILL);
  }

  @Test
  void anotherProgramsNeedsDoNotKeepIt() {
    check(
        """
        use Till;
        #   ^^^^ unused-module
        #- other.pl
        use strict; Till->new;
        """
            + TILL);
  }

  @Test
  void aComputedNameAModulesOwnPartsAndTheModuleUnderTestStay() {
    check(
        """
        use Pay::By::Card;
        "Pay::By::$ARGV[0]"->new;
        #- lib/Pay.pm
        package Pay; use Pay::By::Card; 1;
        #- lib/Pay/By/Card.pm
        package Pay::By::Card; sub new { } 1;
        #- t/till.t
        use Till;
        """
            + TILL);
  }

  @Test
  void theFixIsUnsafeAndClearsWhatUnusedImportLeaves() {
    LintFixture project = new LintFixture(root, "use Carp qw(croak);\nprint 1;\n");

    assertThat(project.fixed(false, "unused-import", "unused-module"))
        .isEqualTo("use Carp ();\nprint 1;\n");
    assertThat(project.fixed(true, "unused-import", "unused-module")).isEqualTo("print 1;\n");
  }
}
