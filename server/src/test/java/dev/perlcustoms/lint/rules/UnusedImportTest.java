package dev.perlcustoms.lint.rules;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnusedImportTest extends RuleTest {
  UnusedImportTest() {
    super("unused-import");
  }

  @Test
  void reportsListedNamesOnly() {
    check(
        """
        use Shop qw(:DEFAULT total &refund $CURRENCY);
        #                          ^^^^^^^ unused-import: "refund" is imported but never used
        #                                  ^^^^^^^^^ unused-import
        use Shop qw(:sums /^R/);
        use constant LIMIT => 3;
        use vars qw($spare);
        use Carp qw(verbose);
        use autodie qw(open);
        total();
        """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "print \"@{[ tax() ]}\";",
        "print <<END;\n${\\ tax}\nEND",
        "/(?{ tax })/;",
        "s/x/tax()/e;",
        "my $code = \\&tax;",
        "&tax;",
        "use feature 'signatures'; sub f ($x = tax) { }",
        "print $h{+tax};",
        "print sort tax @ARGV;",
        "main::tax();",
        "*levy = *tax;",
        "main->tax;",
        "__PACKAGE__->can('tax');",
        "eval 'tax()';",
        "eval $code;",
        "no strict 'refs'; &{\"ta$x\"}();",
        "$SIG{INT} = 'tax';",
        "use overload '+' => 'tax';",
        "sub f :Cached(tax) { }",
        "use SelfLoader;\n__DATA__\nsub f { tax() }",
        "my $half = tax( if"
      })
  void seesUses(String code) {
    check("use Shop qw(tax);\n" + code + "\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "my %h = (tax => 1); print $h{tax};",
        "tax: for (1) { next tax }",
        "my $tax; print \"tax() $tax\";",
        "Shop::tax();",
        "Shop->tax; $till->tax;",
        "package Other; tax();",
        "eval 'total()'; eval \"require $class\"; $VERSION = eval $VERSION;",
        "no strict 'refs'; &{\"get_$x\"}();",
        "eval \"use $class 1.2 (); 1\";",
        "# tax()\n__END__\ntax()"
      })
  void isNotFooled(String code) {
    assertThat(fixed("use Shop qw(tax);\n" + code + "\n"))
        .isEqualTo("use Shop ();\n" + code + "\n");
  }

  @Test
  void tellsVariablesApart() {
    check(
        """
        use Shop qw($CURRENCY @SHELF %STOCK);
        #           ^^^^^^^^^ unused-import
        { my $CURRENCY; print $CURRENCY }
        print "$#SHELF $STOCK{a}";
        """);
  }

  @Test
  void keepsWhatAModuleHandsOn() {
    check(
        """
        #- lib/Till.pm
        package Till;
        use Exporter 'import';
        use Shop qw(total tax refund RATE greet);
        #                                 ^^^^^ unused-import
        use Mixin qw(describe);
        our @EXPORT_OK = qw(total);
        sub ring { shift->tax }
        #- lib/Mixin.pm
        package Mixin;
        use Exporter 'import';
        our @EXPORT_OK = qw(describe);
        sub describe { my $self = shift }
        #- lib/Till/More.pm
        package Till;
        sub rate { RATE }
        #- main.pl
        use Till;
        Till::refund();
        """);
  }

  @Test
  void followsMethodCallsAlongInheritance() {
    check(
        """
        #- lib/Till.pm
        package Till;
        use parent 'Machine';
        use Shop qw(total tax refund RATE);
        #                     ^^^^^^ unused-import: never used
        #- lib/Machine.pm
        package Machine;
        sub RATE { 0 }
        sub run { shift->total }
        #- lib/Kiosk.pm
        package Kiosk;
        use parent 'Till';
        #- lib/Booth.pm
        package Booth;
        use parent 'Kiosk';
        sub sell { my $self = shift; $self->tax }
        #- lib/Bank.pm
        package Bank;
        sub undo { my $self = shift; $self->refund }
        """);
  }

  @Test
  void keepsWhatAFileWithoutAPackageShares() {
    check(
        """
        use Shop qw(total refund);
        #                 ^^^^^^ unused-import
        require './common.pl';
        tax();
        #- common.pl
        use Shop qw(tax);
        sub sum { total() }
        #- other.pl
        refund();
        """);
  }

  @Test
  void followsRenames() {
    String tiny =
        """
        #- lib/Till.pm
        package Till;
        use Exporter::Shiny qw(ring open_drawer);
        sub ring { }
        sub open_drawer { }
        """;
    assertThat(
            fixed(
                "use Till ring => { -as => 'bell' }, 'open_drawer';\nring(); open_drawer();\n"
                    + tiny))
        .isEqualTo("use Till 'open_drawer';\nring(); open_drawer();\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          use Shop 1.2 qw(tax total refund); total;   | use Shop 1.2 qw(total); total;
          use Shop 'tax', 'total';                    | use Shop ();
          use Shop qw(:DEFAULT tax);                  | use Shop qw(:DEFAULT);
          use Shop qw(1.2 tax);                       | use Shop 1.2 ();
          use Shop qw(tax !greet total); total;       | use Shop qw(tax !greet total); total;
          use if 1, Shop => 'tax';                    | use if 1, Shop => 'tax';
          use List::Util qw(first);                   | use List::Util ();
          """)
  void neverLeavesAListThatMeansTheDefaults(String before, String after) {
    assertThat(fixed(before)).isEqualTo(after);
  }

  @Test
  void leavesASilencedName() {
    String kept = "use Shop (\n  'tax',\n  'total', ## no customs\n  'refund',\n);\n";
    assertThat(fixed(kept)).isEqualTo("use Shop (\n  'total', ## no customs\n);\n");
  }

  @Test
  void doubtMakesTheFixUnsafe() {
    assertThat(fixedUnsafely("package Fast; use Shop qw(tax); XSLoader::load();"))
        .contains("use Shop ();");
    assertThat(fixedUnsafely("use Shop qw(tax); memoize('tax');"))
        .isEqualTo("use Shop (); memoize('tax');");
    assertThat(fixedUnsafely("use Shop qw(tax); do $file;")).isEqualTo("use Shop (); do $file;");
  }

  @Test
  void keepsAnImportThatTurnsOnPragmas() {
    String project =
        """
        use Modern qw(trim);
        #- lib/Modern.pm
        package Modern;
        require Exporter;
        our @EXPORT_OK = qw(trim);
        sub trim { }
        sub pragmas { strict->import }
        sub import { pragmas(); goto &Exporter::import }
        """;
    assertThat(fixedUnsafely(project)).isEqualTo("use Modern ();\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "my $this = shift; $this->tax",
        "shift->tax",
        "$_[0]->SUPER::tax",
        "my ($any) = @_; $any->{cart}->tax"
      })
  void keepsWhatASubclassMayCall(String body) {
    String base = "package Base;\nuse Shop qw(tax);\nsub new { bless {}, shift }\n1;\n";
    assertThat(
            fixed(
                "#- lib/Base.pm\n"
                    + base
                    + "#- lib/Mid.pm\npackage Mid; use parent 'Base'; 1;\n#- lib/Leaf.pm\npackage Leaf; use parent 'Mid'; sub sum { "
                    + body
                    + " }\n"))
        .isEqualTo(base);
  }

  @Test
  void keepsWhatCodeOutOfSightMayCall() {
    String foreign = "package Web;\npackage Templates::Commands;\nuse Shop qw(tax);\n1;\n";
    assertThat(fixed("#- lib/Web.pm\n" + foreign)).isEqualTo(foreign);
    String own = "package Web;\nuse Shop qw(tax);\n1;\n";
    assertThat(fixed("#- lib/Web.pm\n" + own + "#- html/page\n<% Web::tax() %>\n")).isEqualTo(own);
    assertThat(fixed("#- lib/Web.pm\n" + own + "#- html/page\n<% $tax %> tax\n"))
        .contains("use Shop ();");
  }

  @Test
  void countsVariablesOfEnglish() {
    check(
        """
        use English qw(-no_match_vars $EVAL_ERROR $PID);
        #                                         ^^^^ unused-import: "$PID"
        print $EVAL_ERROR;
        """);
  }

  @Test
  void nothingThatRestsOnTheCatalogueIsSafe() {
    assertThat(fixedUnsafely("use Text::Unidecode qw(unidecode);\n"))
        .isEqualTo("use Text::Unidecode ();\n");
  }

  @Test
  void aNameIsUsedIfWhatComesWithItIs() {
    String kinds =
        """
        #- lib/Kinds.pm
        package Kinds;
        use parent 'Exporter::Tiny';
        sub _exporter_fail { map { $_ => sub { } } $_[1], "is_$_[1]" }
        1;
        """;
    assertThat(fixed("use Kinds Size => ['s'], Label => ['l']; is_Size(1);\n" + kinds))
        .isEqualTo("use Kinds Size => ['s']; is_Size(1);\n");
    assertThat(
            fixed(
                """
                use Kinds qw(Size Label); is_Size(1);
                #- lib/Kinds.pm
                package Kinds;
                use MooseX::Types -declare => [qw(Size Label)];
                subtype Size, as 'Int';
                subtype Label, as 'Str';
                1;
                """))
        .isEqualTo("use Kinds qw(Size); is_Size(1);\n");
  }
}
