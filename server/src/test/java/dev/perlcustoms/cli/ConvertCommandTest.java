package dev.perlcustoms.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class ConvertCommandTest extends CommandTest {
  private static final String TILL =
      """
      #- lib/Till.pm
      package Till;
      use strict;
      require Exporter;
      our @ISA = qw(Exporter);
      our $VERSION = '1.5';
      our @EXPORT = qw(&greet wave);
      our %EXPORT_TAGS = (sums => [qw(total tax)]);
      our @EXPORT_OK = map { @$_ } values %EXPORT_TAGS;
      sub greet { 1 } sub wave { 2 } sub total { 3 } sub tax { 4 }
      1;
      """;

  private Run convert(String arguments) {
    return run(("convert --no-system-inc " + arguments).split(" ", -1));
  }

  private String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  /** Converts a module with this body, and gives back its new body. */
  private String converted(String body, String options) throws IOException {
    given("#- lib/Till.pm\npackage Till;\n" + body + "sub total { 3 }\n1;\n");
    Run run = convert("Till --write " + options);
    assertThat(run.status()).as(run.err()).isZero();
    return read("lib/Till.pm").replace("package Till;\n", "").replace("sub total { 3 }\n1;\n", "");
  }

  private void assertRefused(String options, String reason) throws IOException {
    String before = read("lib/Till.pm");
    Run run = convert("Till --write " + options);
    assertThat(run.err()).contains(reason);
    assertThat(run.status()).isEqualTo(1);
    assertThat(read("lib/Till.pm")).isEqualTo(before);
  }

  @Test
  void printsADiffAndWritesNothing() throws IOException {
    given(TILL);
    Run run = convert("lib/Till.pm --to sub-exporter");
    assertThat(run.out())
        .contains("-our @ISA = qw(Exporter);\n")
        .contains(
            """
        +use Sub::Exporter -setup => {
        +    exports => [qw(greet wave total tax)],
        +    groups => {
        +        default => [qw(greet wave)],
        +        DEFAULT => [qw(:default)],
        +        sums => [qw(total tax)],
        +    },
        +};
        """);
    assertThat(read("lib/Till.pm")).contains("require Exporter;");
  }

  @ParameterizedTest
  @ValueSource(strings = {"va", "tiny", "sub-exporter"})
  void usersImportTheSameThereAndBack(String target) {
    given("use Till;\npackage A;\nuse Till qw(:DEFAULT :sums);\n" + TILL);
    List<String> before = imported();
    assertThat(before).hasSize(6);
    for (String next : List.of(target, "exporter")) {
      Run run = convert("Till --write --to " + next);
      assertThat(run.status()).as(run.err()).isZero();
      assertThat(imported()).isEqualTo(before);
    }
  }

  private List<String> imported() {
    return run("imports", "--no-system-inc", "--format=json", "main.pl")
        .json()
        .getAsJsonArray("statements")
        .asList()
        .stream()
        .flatMap(
            statement -> statement.getAsJsonObject().getAsJsonArray("symbols").asList().stream())
        .map(JsonElement::getAsJsonObject)
        .map(
            symbol -> symbol.get("package").getAsString() + "::" + symbol.get("name").getAsString())
        .sorted()
        .toList();
  }

  @Test
  void tinyKeepsListsThatItCanRead() throws IOException {
    assertThat(
            converted(
                "use Exporter 'import';\nour @EXPORT_OK = (\n  'total', # sums\n);\n", "--to tiny"))
        .isEqualTo("use parent 'Exporter::Tiny';\nour @EXPORT_OK = (\n  'total', # sums\n);\n");
  }

  @Test
  void saysWhichParentsRemain() throws IOException {
    given(
        TILL.replace("qw(Exporter)", "qw(Machine Exporter); require Machine")
            + "#- lib/Machine.pm\npackage Machine;\n1;\n");
    assertThat(convert("Till --to va --write").err())
        .contains("Exporter leaves @ISA; what remains is Machine");
    assertThat(read("lib/Till.pm")).contains("our @ISA = qw(Machine);");
  }

  @Test
  void tidiesDeclarationsAndEmptiedBlocks() throws IOException {
    assertThat(
            converted(
                """
            our ($rate, @EXPORT_OK);

            BEGIN { require Exporter; *import = \\&Exporter::import }

            @EXPORT_OK = 'total';
            """,
                "--to sub-exporter"))
        .isEqualTo(
            "our ($rate);\n\nuse Sub::Exporter -setup => {\n    exports => [qw(total)],\n};\n");
  }

  @Test
  void wrapsLongComputedLists() throws IOException {
    String body =
        converted(
            "use Exporter 'import';\nour @EXPORT_OK = map { \"price_$_\" } 1 .. 30;\n*{\"price_$_\"} = sub { 1 } for 1 .. 30;\n",
            "--to sub-exporter");
    assertThat(body)
        .contains("exports => [qw(\n        price_1 price_2 ")
        .contains("price_30\n    )],");
    assertThat(body.lines()).allMatch(line -> line.length() <= 78);
  }

  @Test
  void keepsListsThatOtherCodeReads() throws IOException {
    assertThat(
            converted(
                "use Exporter 'import';\nour @EXPORT_OK = 'total';\nsub all { @EXPORT_OK }\n",
                "--to sub-exporter"))
        .contains("our @EXPORT_OK = 'total';", "exports => [qw(total)]");
  }

  @Test
  void keepsWindowsLineEnds() throws IOException {
    given(TILL);
    Files.writeString(folder.resolve("lib/Till.pm"), read("lib/Till.pm").replace("\n", "\r\n"));
    convert("Till --to va --write");
    assertThat(read("lib/Till.pm")).contains("Exporter::VA").doesNotContainPattern("[^\r]\n");
  }

  @Test
  void turnsExportFailIntoCallbacks() throws IOException {
    String body =
        "use parent 'Exporter';\nour $VERSION = 1;\nour @EXPORT_OK = 'total';\nour @EXPORT_FAIL = 'total';\nsub export_fail { () }\n";
    assertThat(converted(body, "--to va"))
        .contains(
            "total => \\&_export_total,",
            "sub _export_total {",
            "if __PACKAGE__->export_fail('total');");
    given("#- lib/Till.pm\npackage Till;\n" + body + "sub total { 3 }\n1;\n");
    assertRefused("--to tiny", "Exporter::Tiny has no @EXPORT_FAIL");
  }

  @Test
  void vaRetiresDefaultsOnlyForThoseWhoAsk() throws IOException {
    given("use Till;\npackage Modern;\nuse Till v2.0;\n" + TILL);
    assertThat(convert("Till --to va --retire-defaults 2.0 --version-tag sums --write").err())
        .contains("raise $VERSION to 2.0");
    assertThat(read("lib/Till.pm")).contains("':sums' => [v0.0, ':sums_old', v2.0, ':sums_new'],");
    Files.writeString(folder.resolve("lib/Till.pm"), read("lib/Till.pm").replace("'1.5'", "'2.0'"));
    assertThat(imported()).containsExactly("main::greet", "main::wave");
  }

  @Test
  void otherExportersRetireDefaultsByMakingUsersExplicit() throws IOException {
    given("use Till;\ngreet();\n#- b.pl\nuse Till qw(:DEFAULT tax);\n" + TILL);
    assertThat(convert("Till --to exporter --retire-defaults 2 --write").status()).isZero();
    assertThat(read("main.pl")).isEqualTo("use Till qw(greet);\ngreet();\n");
    assertThat(read("b.pl")).isEqualTo("use Till qw(greet wave tax);\n");
    assertThat(read("lib/Till.pm"))
        .contains("our @EXPORT_OK = qw(greet wave total tax);")
        .doesNotContain("@EXPORT ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "use Till qw(:sums !tax);  | va           | main.pl:1: refused: with Exporter::VA, this line would fail",
        "use Till @ARGV;           | tiny         | main.pl:1: refused: with Exporter::Tiny, this line cannot be checked",
        "Till->export_to_level(1); | tiny         | main.pl:1: refused: Exporter::Tiny has no method export_to_level",
        "package Heir; use parent q(Till); our @EXPORT = q(own); sub own {} | sub-exporter | Heir inherits from Till, and would no longer export own"
      })
  void refusesWhatAUserWouldNotice(String user, String target, String reason) throws IOException {
    given(user + "\n" + TILL);
    assertRefused("--to " + target, reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "push @EXPORT_OK, q($RATE);  | sub-exporter | Sub::Exporter exports no variables",
        "push @EXPORT_OK, q(*LOG);   | tiny         | Exporter::Tiny exports no globs",
        "push @EXPORT_OK, @ARGV;     | tiny         | is not fully known",
        "push @EXPORT_OK, q(ghost);  | tiny         | no definition of ghost",
        "undef $VERSION;             | va           | needs a $VERSION",
        "sub import { Till->export_to_level(1, @_) } | va | warning: Till has its own import",
        "1;                          | exporter     | already uses Exporter"
      })
  void refusesWhatTheTargetCannotSay(String code, String target, String reason) throws IOException {
    given(TILL + code + "\n");
    assertRefused("--to " + target, reason);
  }

  @ParameterizedTest
  @CsvSource({"tiny, goto &Exporter::Tiny::import", "sub-exporter, goto &_import"})
  void anOwnImportHandsOverToTheNewExporter(String target, String jump) throws IOException {
    assertThat(
            converted(
                "require Exporter;\nour @EXPORT_OK = 'total';\nsub import { goto &Exporter::import }\n",
                "--to " + target))
        .contains(jump);
  }

  @Test
  void warnsOfAModuleThatDoesNotUseExporter() {
    given("#- lib/Till.pm\npackage Till;\nour @EXPORT_OK = 'total';\nsub total { 3 }\n1;\n");
    Run run = convert("Till --to tiny");
    assertThat(run.err()).contains("warning: Till does not use Exporter");
    assertThat(run.out()).contains("+use parent 'Exporter::Tiny';");
  }

  @Test
  void refusesAnExporterThatNeedsTheModule() throws IOException {
    given(TILL + "#- lib/Sub/Exporter.pm\npackage Sub::Exporter;\nuse Till ();\n1;\n");
    assertRefused("--to sub-exporter", "Sub::Exporter itself loads Till");
  }

  @Test
  void vaGetsConstantsThroughCallbacksAndNoTagStartsWithAnF() throws IOException {
    assertThat(
            converted(
                "use Exporter 'import';\nuse constant FEE => 1;\nour $VERSION = 1;\nour @EXPORT = qw(FEE total);\n",
                "--to va"))
        .contains("':DEFAULT' => [qw(total FEE)],", "FEE => sub { \\&FEE },");
  }

  @Test
  void aModuleThatEndedInItsListStillReturnsTrue() throws IOException {
    given(
        "#- lib/Till.pm\npackage Till;\nuse Exporter 'import';\nour @EXPORT = 'total';\nsub total { 3 }\n");
    convert("Till --to sub-exporter --write");
    assertThat(read("lib/Till.pm")).endsWith("sub total { 3 }\n1;\n");
  }

  @Test
  void replacesListsThatMayBeReadOnly() throws IOException {
    String body =
        "use Exporter 'import';\nour @EXPORT = '&total';\nsub lock_all { Internals::SvREADONLY(@EXPORT, 1) }\n";
    assertThat(converted(body, "--to tiny"))
        .contains("*Till::EXPORT = [qw(total)];", "*Till::EXPORT_TAGS = {");
  }

  @Test
  void refusesToLoseAGenerator() throws IOException {
    given(
        "#- lib/Till.pm\npackage Till;\nuse Sub::Exporter -setup => {exports => [total => sub { sub { 1 } }]};\n1;\n");
    assertRefused("--to exporter", "total is generated");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Til --to va                         | did you mean Till?",
        "lib/None.pm --to va                 | no such file",
        "Till --to moose                     | Invalid value for option '--to'",
        "Till --to va --retire-defaults soon | is no version",
        "Till --to tiny --version-tag sums   | needs --to va"
      })
  void explainsBadArguments(String arguments, String complaint) {
    given(TILL);
    Run run = convert(arguments);
    assertThat(run.err()).contains(complaint);
    assertThat(run.status()).isEqualTo(2);
  }
}
