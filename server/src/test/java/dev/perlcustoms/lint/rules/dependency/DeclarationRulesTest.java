package dev.perlcustoms.lint.rules.dependency;

import dev.perlcustoms.lint.LintFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeclarationRulesTest {
  private static final String[] CODES = {
    "undeclared-dependency", "test-only-dependency", "outdated-dependency", "non-core-dependency"
  };

  @TempDir Path root;

  private void check(String project) {
    new LintFixture(root, project).check(CODES);
  }

  @Test
  void eachKindOfMismatchIsReported() {
    check(
        """
        #- lib/Counter.pm
        package Counter;
        use strict; use Shop; use Acme::Declared;
        use Acme::Undeclared;
        #   ^^^^^^^^^^^^^^^^ hint undeclared-dependency: Add it to cpanfile, in the runtime phase
        use Acme::Tested;
        #   ^^^^^^^^^^^^ test-only-dependency: declared only in the test phase
        use Acme::Old 2.0;
        #   ^^^^^^^^^ outdated-dependency: asks for 2.0, but 1.5 is declared
        use HTTP::Tiny;
        #   ^^^^^^^^^^ non-core-dependency: came with perl 5.14.0, but the project supports 5.10.1
        use List::Util 1.45;
        #   ^^^^^^^^^^ non-core-dependency: perl 5.10.1 has 1.21
        use Switch;
        #   ^^^^^^ non-core-dependency: perl 5.14.0 dropped it
        eval { require Acme::Optional };
        #- t/counter.t
        use v5.14; use HTTP::Tiny; use Acme::Tested; use Acme::Declared;
        #- cpanfile
        requires 'perl', '5.010001';
        requires 'Acme::Declared';
        requires 'Acme::Old', '1.5';
        test_requires 'Acme::Tested';
        """);
  }

  @Test
  void oneModuleDeclaresItsSiblings() {
    check(
        """
        use HTTP::Response; use URI::Escape; use Mojo::UserAgent; use Mojo::Newer; use Acme::Till::Drawer;
        use URI::Find;
        #   ^^^^^^^^^ undeclared-dependency
        #- cpanfile
        requires $_ for qw(HTTP::Request URI Mojolicious Acme::Till);
        """);
  }

  @Test
  void theProjectsOwnModulesAreNoDependenciesButItsMocksAre() {
    check(
        """
        #- lib/Counter.pm
        package Counter;
        use Shop::Lost; use Inner; use Site;
        use DBI;
        #   ^^^ undeclared-dependency
        package Inner;
        #- lib/Site.pm.in
        #- t/lib/DBI.pm
        package DBI;
        #- t/Helper.pm
        sub help { }
        #- t/a.t
        use Helper;
        #- t/data/input.pl
        use Acme::Whatever;
        #- cpanfile
        requires 'perl', '5.014';
        """);
  }

  @Test
  void withABlankManifestOrNoneNothingIsSaid() throws IOException {
    LintFixture project = new LintFixture(root, "use Acme::Undeclared;\n#- cpanfile\n");
    project.check(CODES);
    Files.delete(root.resolve("cpanfile"));
    project.check(CODES);
  }

  @Test
  void withAutoPrereqsNothingIsUndeclared() {
    check("use Acme::Undeclared; use Switch;\n#- dist.ini\n[AutoPrereqs]\n");
  }

  @Test
  void aBrokenManifestStillLeavesTheRestChecked() {
    check(
        """
        use Acme::Broken; use Acme::Declared;
        use Acme::Undeclared;
        #   ^^^^^^^^^^^^^^^^ undeclared-dependency
        #- cpanfile
        requires 'Acme::Broken' '1' =;
        requires 'Acme::Declared';
        """);
  }
}
