package dev.perlcustoms.deps;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ModuleUsesTest {
  /** With a question mark after those that are optional. */
  private static String uses(String code) {
    return ModuleUses.in(SourceFile.of(Path.of("main.pl"), code)).stream()
        .map(use -> use.module() + (use.optional() ? "?" : ""))
        .collect(joining(" "));
  }

  @Test
  void statementsThatLoad() {
    assertThat(
            uses(
                "use A 1.5; no B; require C; require 'D/E.pm'; require 'lib.pl'; require 5.010; require $x; sub f { require F }"))
        .isEqualTo("A B C D::E F");
  }

  @Test
  void listsThatNameModules() {
    assertThat(uses("use parent qw(A B); use parent -norequire, 'C'; use base 'D';"))
        .isEqualTo("parent A B parent base D");
    assertThat(
            uses("use Mojo::Base 'A', -signatures; use Mojo::Base -base; use aliased 'B' => 'C';"))
        .isEqualTo("Mojo::Base A Mojo::Base aliased B");
    assertThat(uses("use Moo; extends 'A'; with 'B' => { name => 'C' }, 'D';"))
        .isEqualTo("Moo A B D");
    assertThat(uses("use feature 'class'; class Mine :isa(A) { }")).isEqualTo("feature A");
  }

  @Test
  void loadersWithAKnownName() {
    assertThat(
            uses(
                "use_module('A'); Class::Load::load_class('B'); use_ok 'C'; D->import::into(1); use_module($x); load 'E';"))
        .isEqualTo("A B C D");
    assertThat(uses("use Plack::Builder; builder { enable 'Static'; enable '+A' }"))
        .isEqualTo("Plack::Builder Plack::Middleware::Static A");
    assertThat(uses("use Module::Load; load 'E'; try_load_class('F');"))
        .isEqualTo("Module::Load E F?");
  }

  @Test
  void aFileCountsForAtMostTwoThousandModules() {
    assertThat(uses(IntStream.range(0, 3_000).mapToObj("use M%d;"::formatted).collect(joining())))
        .endsWith(" M1999");
  }

  @Test
  void aGuardedLoadIsOptional() {
    assertThat(
            uses(
                "eval { require A }; try { require B } catch { }; eval 'use C 2; 1'; eval \"require D::$x\";"))
        .isEqualTo("A? B? C?");
    assertThat(
            uses(
                "use if $^O eq 'MSWin32', 'A'; require B if $x; $x and require C; if ($x) { require D }"))
        .isEqualTo("if A? B? C? D?");
    assertThat(uses("eval 'use base qw(A)';")).isEqualTo("base? A?");
    assertThat(uses("BEGIN { eval { require A } or exit } use A;")).isEqualTo("A? A?");
    assertThat(uses("use Test::Requires { A => 1 }; use A;")).isEqualTo("Test::Requires A? A?");
    assertThat(uses("use A; BEGIN { plan skip_all => 'no' unless $x } use B;")).isEqualTo("A B?");
  }

  @Test
  void aUseIsCarriedOutWhateverStandsAroundIt() {
    assertThat(
            uses(
                "eval { use A }; if ($x) { use B } plan skip_all => 'no'; use C; require D or die;"))
        .isEqualTo("A B C D?");
  }
}
