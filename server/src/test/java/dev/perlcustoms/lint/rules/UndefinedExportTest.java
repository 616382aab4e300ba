package dev.perlcustoms.lint.rules;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UndefinedExportTest extends RuleTest {
  UndefinedExportTest() {
    super("undefined-export");
  }

  @Test
  void reportsSubsAndVariables() {
    check(
        """
        package Till;
        use Exporter 'import';
        use Shop qw(tax);
        use constant OPEN => 1;
        our @EXPORT_OK = qw(rnig tax OPEN &drawer $set $unset);
        #                   ^^^^ undefined-export: Did you mean ring?
        #                                              ^^^^^^ undefined-export
        sub ring { $Till::set = 1 }
        *drawer = \\&ring;
        """);
  }

  @Test
  void findsAnAliasInTheWrongPackage() {
    String module =
        """
        package Till;
        use Exporter 'import';
        our @EXPORT_OK = qw(bell);
        #                   ^^^^ undefined-export: Line 6 makes it in Till::Drawer
        sub ring { }
        package Till::Drawer;
        *bell = \\&Till::ring;
        """;
    check(module);
    assertThat(fixedUnsafely(module)).endsWith("*Till::bell = \\&Till::ring;\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "use Exporter 'import'; sub AUTOLOAD { }",
        "use Exporter 'import'; require XSLoader; XSLoader::load();",
        "use Exporter 'import'; our @EXPORT_FAIL = qw(ring);",
        "sub import { *{\"Till::$_\"} = sub { } for @_; goto &Exporter::import } use Exporter ();",
        "use parent 'Exporter::Tiny'; sub _generate_ring { sub { } }"
      })
  void staysQuietWhereTheSubMayBeMade(String code) {
    check("package Till;\nour @EXPORT_OK = qw(ring);\n" + code + "\n");
  }
}
