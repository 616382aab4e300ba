package dev.perlcustoms.lint.rules;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DeprecatedImportTest extends RuleTest {
  private static final String TILL =
      """
      #- lib/Till.pm
      package Till;
      use Carp;
      use Exporter 'import';
      our @EXPORT = qw(bell);
      our @EXPORT_OK = qw(ring chime checked alias);
      sub ring { }
      sub bell { carp 'use ring'; goto &ring }
      sub chime { warn 'chime is deprecated' unless $told++; goto \\&Till::ring; }
      sub checked { carp 'too many arguments' if @_ > 1; goto &ring }
      sub alias { goto &ring }
      """;

  DeprecatedImportTest() {
    super("deprecated-import");
  }

  @Test
  void reportsWrappersThatWarn() {
    check(
        """
        use Till qw(:DEFAULT chime checked alias);
        #                    ^^^^^ deprecated-import: goes to "ring"
        chime(); bell();
        #        ^^^^ deprecated-import
        """
            + TILL);
  }

  @Test
  void switchesToTheNewName() {
    assertThat(fixedUnsafely("use Till qw(chime);\nchime(); &chime;\n" + TILL))
        .isEqualTo("use Till qw(ring);\nring(); &ring;\n");
    assertThat(fixedUnsafely("use Till;\nbell();\n" + TILL))
        .isEqualTo("use Till qw(:DEFAULT ring);\nring();\n");
  }
}
