package dev.perlcustoms.usage;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Name;
import dev.perlcustoms.grammar.SyntaxTree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsagesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '⇒',
      quoteCharacter = '`',
      textBlock =
          """
          a(1); b 1; c; d { 1 }                   ⇒ CALL a, LIST_CALL b, BARE_WORD c, LIST_CALL d
          &a; &b(1); \\&c; \\(&d); \\&e(1)        ⇒ AMPERSAND_CALL a, AMPERSAND_CALL b, REFERENCE c, REFERENCE d, AMPERSAND_CALL e
          defined &a; exists(&b); goto &c         ⇒ DEFINED a, DEFINED b, GOTO c
          sort a @b                               ⇒ COMPARATOR a, VARIABLE @b
          A->b; new C; D::->e; 1 isa F            ⇒ CLASS A, METHOD b, INDIRECT_METHOD new, CLASS C, CLASS D, METHOD e, CLASS F
          open FH, X; print RED 1; <IN>           ⇒ HANDLE FH, BARE_WORD X, HANDLE RED
          $a[0]; $b{k}; @c{k}; $#d; $$e[0]        ⇒ VARIABLE @a, VARIABLE %b, VARIABLE %c, VARIABLE @d, VARIABLE $e
          *a = *b; local *c = 1                   ⇒ GLOB_ASSIGNMENT *a, GLOB *b, GLOB_ASSIGNMENT *c
          sub a { } sub b; our $c; require D      ⇒ SUB_DEFINITION a, FORWARD_DECLARATION b, OUR $c, REQUIRE D
          "$a @{[ b() ]} c()"; /$d/; s/x/e()/e    ⇒ VARIABLE $a, CALL b, VARIABLE $d, CALL e
          sub ($a = b($a), $c = $a) { $c }        ⇒ CALL b, VARIABLE $a
          L: { $_{k}; (k => $1); next L; f }      ⇒ BARE_WORD f
          my $a = $a; $a; $a[0]                   ⇒ VARIABLE $a, VARIABLE @a
          { my @a; $a[0] } $a[1]                  ⇒ VARIABLE @a
          if (my $a = 1) { $a } else { $a } $a    ⇒ VARIABLE $a
          for my $a ($a) { $a } for $b (1) { }    ⇒ VARIABLE $a, VARIABLE $b
          try { $e } catch ($e) { $e }            ⇒ VARIABLE $e
          my sub a { } a(); \\&a; b()             ⇒ CALL b
          my $a; { our $a; $a }                   ⇒ OUR $a, VARIABLE $a
          use A -all, B; (-key => -rate)          ⇒ BARE_WORD B, POSSIBLE rate
          a($b[0] "$c" sub { d() });              ⇒ POSSIBLE a, POSSIBLE @b, POSSIBLE $c, CALL d
          """)
  void findsEachKindOfUse(String code, String expected) {
    assertThat(sketch(code)).isEqualTo(expected);
  }

  @Test
  void looksIntoHeredocsFormatsAndTables() {
    assertThat(sketch("<<A . <<'B';\n$a\nA\n$b\nB\nformat =\n@<<\nc()\n.\n"))
        .isEqualTo("VARIABLE $a, CALL c");
    assertThat(sketch("[" + "[1, 2],".repeat(500) + "LAST]")).isEqualTo("BARE_WORD LAST");
    assertThat(sketch("1 1, <<A;\n$a\nA\n")).contains("POSSIBLE $a");
  }

  @Test
  void saysWhichPackageANameBelongsTo() {
    Usages usages = usages("package A; our $x; package B; $x; $y; $::z; C'D::f(); $ENV{a}");
    assertThat(usages.all())
        .extracting(Usage::name, Usage::qualifier, Usage::packageName, Usage::owner)
        .containsExactly(
            tuple("x", "", "A", "A"),
            tuple("x", "", "B", "A"),
            tuple("y", "", "B", "B"),
            tuple("z", "main", "B", "main"),
            tuple("f", "C::D", "B", "C::D"),
            tuple("ENV", "", "B", "main"));
  }

  @Test
  void knowsALiteralInvocant() {
    assertThat(usages("package P; A::B->m; 'C'->m; __PACKAGE__->m; $o->m; shift->m").named("m"))
        .extracting(Usage::invocant)
        .containsExactly("A::B", "C", "P", null, null);
  }

  @Test
  void flagsBuiltins() {
    assertThat(usages("time; CORE::time(); &time; $o->time; A::time()").named("time"))
        .extracting(Usage::builtin)
        .containsExactly(true, true, false, false, false);
  }

  @Test
  void findsTheUseAtACursor() {
    Usages usages = usages("A::first(  $list)");
    assertThat(usages.at(0).orElseThrow().nameStart()).isEqualTo(3);
    assertThat(usages.at(8).orElseThrow().name()).isEqualTo("first");
    assertThat(usages.at(10)).isEmpty();
    assertThat(usages.at(11).orElseThrow().symbol()).isEqualTo("$list");
  }

  @Test
  void aPackageEndsWithItsBlock() {
    String code = "1; package A; 2; { package B; 3 } 4; package C { 5 } 6;";
    Usages usages = usages(code);
    assertThat("123456".chars().mapToObj(digit -> usages.packageAt(code.indexOf(digit))))
        .containsExactly("main", "A", "B", "A", "C", "A");
    assertThat(usages.packageAt(code.length())).isEqualTo("A");
  }

  @Test
  void listsQuotedStringsAndWords() {
    assertThat(usages("f('a', qw(b c), \"d\", \"e$x\", key => $o->method)").strings())
        .extracting(Expr.Text::value, Expr.Text::textStart)
        .containsExactly(tuple("a", 3), tuple("b", 10), tuple("c", 12), tuple("d", 17));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '⇒',
      quoteCharacter = '`',
      textBlock =
          """
          eval "get_a(1)"                 ⇒ STRING_EVAL            ⇒ true  ⇒ true
          eval 'get_ab(1)'                ⇒ STRING_EVAL            ⇒ false ⇒ false
          s/a/$1/ee                       ⇒ STRING_EVAL            ⇒ true  ⇒ true
          &{"get_$x"}()                   ⇒ SYMBOLIC_CALL          ⇒ true  ⇒ false
          &{'set_' . $x}()                ⇒ SYMBOLIC_CALL          ⇒ false ⇒ false
          \\&$name                        ⇒ SYMBOLIC_CALL          ⇒ true  ⇒ false
          no strict 'refs'; $name->()     ⇒ SYMBOLIC_CALL          ⇒ true  ⇒ false
          @{"Other::$x"}                  ⇒ SYMBOLIC_VARIABLE      ⇒ false ⇒ false
          *{__PACKAGE__ . "::$x"} = 1     ⇒ SYMBOLIC_GLOB_ASSIGNMENT ⇒ false ⇒ true
          *{"${class}::new"} = 1          ⇒ SYMBOLIC_GLOB_ASSIGNMENT ⇒ false ⇒ false
          $o->can('get_a')                ⇒ CAN                    ⇒ true  ⇒ false
          $o->$name                       ⇒ METHOD                 ⇒ true  ⇒ false
          keys %P::                       ⇒ STASH                  ⇒ true  ⇒ true
          $P::{other}                     ⇒ STASH                  ⇒ false ⇒ false
          require 'lib.pl'                ⇒ FILE                   ⇒ true  ⇒ true
          sub AUTOLOAD { }                ⇒ AUTOLOAD               ⇒ false ⇒ true
          """)
  void knowsWhatADynamicConstructMayDo(
      String code, Dynamic.Kind kind, boolean reaches, boolean defines) {
    assertThat(usages("package P; use strict; " + code).dynamicsIn("P"))
        .extracting(
            Dynamic::kind,
            found -> found.mayReach("P", "get_a"),
            found -> found.mayDefine("P", "get_a"))
        .containsExactly(tuple(kind, reaches, defines));
  }

  @Test
  void referencesUnderStrictAreNotSymbolic() {
    assertThat(
            usages("use v5.14; { no strict; } $f->(); @$r; eval { 1 }; require A; require 5.006")
                .dynamics())
        .isEmpty();
  }

  private static Usages usages(String code) {
    return Usages.of(SyntaxTree.parse(code));
  }

  private static String sketch(String code) {
    return usages(code).all().stream()
        .filter(usage -> !usage.builtin())
        .map(usage -> usage.kind() + " " + usage.symbol())
        .collect(joining(", "));
  }

  @Test
  void lexicalsAreKeptApartWithTheirUses() {
    String text = "my $x = 1; my sub f { } { my $x = $x; f($x) } print $x;";
    Usages usages = Usages.of(SyntaxTree.parse(text));
    assertThat(usages.lexicalAt(4).orElseThrow().uses())
        .extracting(Name::start)
        .containsExactly(text.indexOf("= $x") + 3, text.lastIndexOf('x'));
    assertThat(usages.lexicalAt(text.indexOf("f($x")).orElseThrow().sub()).isNotNull();
    assertThat(usages.lexicalsInScope(text.indexOf("f($x")))
        .extracting(each -> each.declaration().start())
        .containsExactly(text.indexOf("$x = $x") + 1, text.indexOf("f {"));
    assertThat(usages.named("f")).isEmpty();
  }
}
