package dev.perlcustoms.lint.rules;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The rules about how a module's export lists are written and served. */
class ExportListRulesTest extends RuleTest {
  ExportListRulesTest() {
    super(
        "unlisted-tag-member",
        "lexical-export-list",
        "export-without-import",
        "export-into-self",
        "duplicate-export");
  }

  @Test
  void aTagsMemberMustBeListed() {
    String module =
        """
        package Till;
        use Exporter 'import';
        our @EXPORT_OK = qw(ring);
        our %EXPORT_TAGS = (all => [qw(&ring drawer)], more => [qw(lock)]);
        #                                    ^^^^^^ unlisted-tag-member: importing ":all" dies
        Exporter::export_ok_tags('more');
        sub drawer { }
        """;
    check(module);
    assertThat(fixedUnsafely(module)).contains("@EXPORT_OK = qw(ring drawer);");
  }

  @Test
  void aLexicalListIsNotSeen() {
    String module =
        """
        package Till;
        use Exporter 'import';
        my @EXPORT_OK = qw(ring);
        #  ^^^^^^^^^^ lexical-export-list
        """;
    check(module);
    assertThat(fixedUnsafely(module)).contains("our @EXPORT_OK");
    check("package Till; my @EXPORT = qw(ring); sub import { print @EXPORT }");
    check("package Till; use Exporter 'import'; my @EXPORT = qw(ring); @Till::EXPORT = @EXPORT;");
  }

  @Test
  void listsNeedAnImport() {
    String module =
        """
        package Till;
        require Exporter;
        print 1; @EXPORT = qw(ring);
        #        ^^^^^^^ export-without-import
        """;
    check(module);
    assertThat(fixedUnsafely(module)).startsWith("package Till;\nuse Exporter qw(import);\n");
    check("package Till; our @ISA = ($ENV{PARENT}); our @EXPORT = qw(ring);");
    check("package Till; our @EXPORT = qw(ring); package All; push @names, @Till::EXPORT;");
  }

  @Test
  void superImportExportsIntoTheModule() {
    String module =
        """
        package Till;
        use parent 'Exporter';
        our @EXPORT = qw(ring);
        sub import {
            shift->SUPER::import(@_);
        #          ^^^^^^^^^^^^^ export-into-self
        }
        """;
    check(module);
    assertThat(fixedUnsafely(module))
        .contains("{\n    local $Exporter::ExportLevel = 1;\n    shift->");
    check(
        "package Base; sub import { } package Till; @ISA = 'Base'; @EXPORT = 'ring'; sub import { shift->SUPER::import }");
  }

  @Test
  void aNameIsListedOnce() {
    String module =
        """
        package Till;
        use Exporter 'import';
        our @EXPORT = qw(ring);
        our @EXPORT_OK = qw(ring lock ring);
        #                             ^^^^ duplicate-export: already in @EXPORT_OK
        push @EXPORT_OK, 'lock';
        #                 ^^^^ duplicate-export
        our %EXPORT_TAGS = (a => ['ring', 'ring'], b => ['ring']);
        #                                  ^^^^ duplicate-export
        push @EXPORT_OK, map { @$_ } values %EXPORT_TAGS;
        """;
    check(module);
    assertThat(fixed(module)).contains("qw(ring lock);\npush @EXPORT_OK, ();\n", "a => ['ring'],");
  }
}
