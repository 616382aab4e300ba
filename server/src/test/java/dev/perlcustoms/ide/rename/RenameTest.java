package dev.perlcustoms.ide.rename;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.perlcustoms.ide.EditorFixture;
import dev.perlcustoms.ide.RefusedException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenameTest {
  @TempDir Path root;

  @Test
  void renamesASubEverywhere() {
    String workspace =
        """
        use Shop qw(total);
        print to<|>tal(1, 2), "@{[ &total(3, 4) ]}";
        my %total = (total => 'total');
        #- other.pl
        use Shop qw(:money !total);
        Shop::total(); Shop->can('total'); \\&{'Shop::total'};
        #- unrelated.pl
        sub total { 0 }
        """;
    assertThat(rename(workspace, "sum"))
        .isEqualTo(
            """
            lib/Shop.pm: our @EXPORT_OK = qw(sum tax $RATE);
            lib/Shop.pm: our %EXPORT_TAGS = (money => [qw(sum tax)]);
            lib/Shop.pm: sub sum { my ($price, $count) = @_; $price * $count + tax($price) }
            lib/Shop.pm: =head2 sum($price, $count)
            main.pl: use Shop qw(sum);
            main.pl: print sum(1, 2), "@{[ &sum(3, 4) ]}";
            other.pl: use Shop qw(:money !sum);
            other.pl: Shop::sum(); Shop->can('sum'); \\&{'Shop::sum'};
            """);
  }

  @Test
  void renamesAVariable() {
    assertThat(
            rename(
                "use Shop '$RATE';\nprint \"${RA<|>TE}\", $Shop::RATE;\n{ my $RATE; }\n", "$VAT"))
        .isEqualTo(
            """
            lib/Shop.pm: our @EXPORT_OK = qw(total tax $VAT);
            lib/Shop.pm: our $VAT = 0.2;
            lib/Shop.pm: sub tax { my $price = shift; $price * $VAT }
            main.pl: use Shop '$VAT';
            main.pl: print "${VAT}", $Shop::VAT;
            """);
  }

  @Test
  void renamesWhatPragmasDeclare() {
    assertThat(rename("use vars qw($A @B);\nprint $<|>B[0];\n", "C"))
        .isEqualTo("main.pl: use vars qw($A @C);\nmain.pl: print $C[0];\n");
    assertThat(rename("use subs 'dump';\n<|>dump(1);\nsub dump {}\n", "g"))
        .isEqualTo("main.pl: use subs 'g';\nmain.pl: g(1);\nmain.pl: sub g {}\n");
  }

  @Test
  void renamesAConstant() {
    String workspace =
        """
        use Limits;
        print MO<|>ST;
        #- lib/Limits.pm
        package Limits;
        use Exporter 'import';
        use constant { MOST => 9 };
        our @EXPORT = qw(MOST);
        1;
        """;
    assertThat(rename(workspace, "TOP"))
        .contains("use constant { TOP => 9 };", "qw(TOP)", "print TOP;");
  }

  @Test
  void leavesALocalAliasButFollowsAPrefix() {
    String workspace =
        """
        use Tools pol<|>ish => { -as => 'rub' };
        rub();
        #- other.pl
        use Tools -shiny => { -prefix => 'my_' };
        my_polish();
        """;
    assertThat(rename(workspace, "buff"))
        .contains("main.pl: use Tools buff => { -as => 'rub' };", "other.pl: my_buff();")
        .doesNotContain("main.pl: buff();");
  }

  @Test
  void renamesOnlyTheAliasFromTheAlias() {
    assertThat(rename("use Tools polish => { -as => 'rub' };\nr<|>ub();\n", "wipe"))
        .isEqualTo("main.pl: use Tools polish => { -as => 'wipe' };\nmain.pl: wipe();\n");
  }

  @Test
  void followsAReExport() {
    String workspace =
        """
        use Mall;
        ta<|>x(1);
        #- lib/Mall.pm
        package Mall;
        use Shop ':money';
        use Exporter 'import';
        our @EXPORT = qw(tax);
        1;
        """;
    assertThat(rename(workspace, "levy"))
        .contains("lib/Mall.pm: our @EXPORT = qw(levy);", "sub levy", "main.pl: levy(1);");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " | ",
      quoteCharacter = '§',
      textBlock =
          """
          use Shop 'to<|>tal'; | tax | Shop already has tax, from lib/Shop.pm:11.
          use Shop 'to<|>tal'; sub sum {} | sum | main already has sum, from main.pl:1.
          use Shop 'to<|>tal'; | length | length is built into Perl.
          use Shop 'to<|>tal'; | import | import has a meaning of its own to perl.
          use Shop 'to<|>tal'; | a-b | 'a-b' is not a Perl name.
          use Shop '/^to/'; to<|>tal(); | sum | After the rename, the use of Shop at main.pl:1 would import something else.
          use Shop '$RATE'; my $VAT; print $RA<|>TE; | VAT | $VAT would mean something else in main.pl.
          use Shop 'to<|>tal'; eval 'total(1)'; | sum | total may be used in a string eval at main.pl:1.
          use Shop 'to<|>tal'; &{"Shop::to$x"}(); | sum | total may be used by a computed name at main.pl:1.
          use Shop 'to<|>tal'; total(1 2); | sum | total may be used in a statement that does not parse at main.pl:1.
          sub r<|>un { my $self = shift } $job->run; | go | run may be used as a method at main.pl:1.
          sub r<|>un { my $self = shift } on('run'); | go | run may be used through a string at main.pl:1.
          use Shop 'to<|>tal'; Shop->can($x); | sum | total may be used by a computed name at main.pl:1.
          use Sh<|>op; | Store | To rename a module, rename its file.
          miss<|>ing(); | found | The definition of missing is unknown.
          """)
  void refuses(String code, String newName, String reason) {
    assertThatThrownBy(() -> rename(code, newName))
        .isInstanceOf(RefusedException.class)
        .hasMessage(reason);
  }

  @Test
  void refusesAComputedExport() {
    String workspace =
        """
        use Get 'get_na<|>me';
        #- lib/Get.pm
        package Get;
        use Exporter 'import';
        our @EXPORT_OK = map "get_$_", qw(name);
        sub get_name {}
        1;
        """;
    assertThatThrownBy(() -> rename(workspace, "name"))
        .hasMessage("The name get_name is computed at lib/Get.pm:3.");
  }

  @Test
  void refusesWhereAFileCannotFindTheModule() {
    String workspace =
        "package Far; use Exporter 'import'; our @EXPORT_OK = 'away'; sub aw<|>ay {}\n#- t/lost.t\nuse Far 'away';\n";
    assertThatThrownBy(() -> rename(workspace, "near"))
        .hasMessage(
            "away is also at t/lost.t:1, which cannot be resolved because Far is not found from there.");
  }

  @Test
  void saysSoWhereAFileMayHaveTheNameFromElsewhere() {
    EditorFixture fixture =
        EditorFixture.of(root, "use Shop 'to<|>tal';\n#- other.pl\nuse Gone;\ntotal(1);\n");
    assertThat(fixture.ask(Rename::at).caveat())
        .contains(
            "total at other.pl:2 was left as it is. It cannot be resolved, because Gone is not found from there.");
  }

  @Test
  void refusesAnInstalledModule() {
    String workspace =
        "use Far 'aw<|>ay';\n#- local/lib/perl5/Far.pm\npackage Far; use Exporter 'import'; our @EXPORT_OK = 'away'; sub away {} 1;";
    assertThatThrownBy(() -> rename(workspace, "near"))
        .hasMessage(
            "Renaming away would change local/lib/perl5/Far.pm, which is not part of the workspace.");
  }

  @Test
  void movingAModuleRenamesIt() {
    EditorFixture fixture =
        EditorFixture.of(
            root,
            "use Shop 'tax';\nuse parent 'Shop';\nrequire 'Shop.pm';\nShop->new($Shop::RATE, 'Shop');\n");
    Map<Path, Path> move = Map.of(root.resolve("lib/Shop.pm"), root.resolve("lib/Town/Store.pm"));
    assertThat(fixture.changedLines(ModuleMove.of(fixture.codebase(), move)))
        .isEqualTo(
            """
            lib/Shop.pm: package Town::Store;
            lib/Shop.pm: Town::Store - buy and sell
            main.pl: use Town::Store 'tax';
            main.pl: use parent 'Town::Store';
            main.pl: require 'Town/Store.pm';
            main.pl: Town::Store->new($Town::Store::RATE, 'Shop');
            """);
  }

  @Test
  void movingAModuleRenamesItsManualIfThatMovesToo() {
    EditorFixture fixture =
        EditorFixture.of(
            root,
            "#- lib/Old/One.pm\npackage Old::One;\n1;\n\n=head1 Name\n\nB<Old::One>, a start\n#- lib/Old/One.pod\n=head1 NAME\n\nOld::One");
    assertThat(
            fixture.changedLines(
                ModuleMove.of(
                    fixture.codebase(), Map.of(root.resolve("lib/Old"), root.resolve("lib/New")))))
        .contains("One.pm: B<New::One>, a start", "One.pod: New::One");
  }

  @Test
  void movingAFolderRenamesItsModules() {
    EditorFixture fixture =
        EditorFixture.of(root, "use Old::One;\n#- lib/Old/One.pm\npackage Old::One;\n1;\n");
    Map<Path, Path> move = Map.of(root.resolve("lib/Old"), root.resolve("lib/New"));
    assertThat(fixture.changedLines(ModuleMove.of(fixture.codebase(), move)))
        .isEqualTo("lib/Old/One.pm: package New::One;\nmain.pl: use New::One;\n");
  }

  @Test
  void movingAWholeLibraryRenamesNothing() {
    EditorFixture fixture = EditorFixture.of(root, "use Shop;\n");
    assertThat(
            ModuleMove.of(fixture.codebase(), Map.of(root.resolve("lib"), root.resolve("src")))
                .isEmpty())
        .isTrue();
  }

  private String rename(String workspace, String newName) {
    EditorFixture fixture = EditorFixture.of(root, workspace);
    return fixture.changedLines(fixture.ask(Rename::at).to(newName));
  }
}
