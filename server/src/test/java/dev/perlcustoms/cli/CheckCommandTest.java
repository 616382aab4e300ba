package dev.perlcustoms.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Ticker;
import dev.perlcustoms.cli.common.Progress;
import dev.perlcustoms.cli.common.Workers;
import dev.perlcustoms.source.Encoding;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest extends CommandTest {
  private static final String UNUSED = "use Shop qw(tax total);\ntotal();\n";
  private static final String FIXED = "use Shop qw(total);\ntotal();\n";

  @Test
  void theStatusFollowsTheWorstFinding() {
    given(UNUSED + "#- bad.pl\nnowhere();\n");
    assertThat(run("check", "main.pl").status()).isZero();
    assertThat(run("check", "main.pl", "--fail-on", "hint").status()).isOne();
    assertThat(run("check").status()).isOne();
    assertThat(run("check", "--fail-on", "error", "--no-cache").status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          check absent.pl                 | absent.pl: no such file or folder
          check --fixx                    | did you mean '--fix'?
          check --format xml              | --format
          check --select unused-imports   | did you mean 'unused-import'?
          check -                         | --stdin-filename
          check --perl /absent/perl       | --perl
          chekc                           | did you mean 'check'?
          explain nothing                 | there is no rule 'nothing'
          exports Shpo                    | did you mean Shop?
          exports main.pl                 | declares no package
          """)
  void aWrongArgumentGetsOneLine(String command, String message) {
    given(UNUSED);
    Run run = run(command.split(" ", -1));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(1).startsWith("perl-customs: ").contains(message);
  }

  @Test
  void noArgumentGetsTheUsage() {
    Run run = run();
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).startsWith("Usage: perl-customs").contains("check", "lsp");
  }

  @Test
  void optionsWinOverTheConfiguration() {
    given(
        UNUSED
            + "nowhere();\n#- perl-customs.toml\n[rules]\nunused-import = 'off'\nmissing-import = 'hint'\n");
    assertThat(run("check").status()).isZero();
    assertThat(findings()).containsExactly("main.pl missing-import");
    assertThat(findings("--select", "unused-import")).containsExactly("main.pl unused-import");
    assertThat(findings("--ignore", "missing-import")).isEmpty();
    assertThat(findings("--extend-select", "unused-export"))
        .contains("main.pl missing-import", "lib/Shop.pm unused-export");
  }

  @Test
  void eachFileHasItsNearestConfiguration() {
    given(
        """
        use Vendor;
        #- app/perl-customs.toml
        includePaths = ["../vendor"]
        exclude = ["old.pl"]
        #- app/run.pl
        use Vendor;
        #- app/old.pl
        use Gone;
        #- vendor/Vendor.pm
        1;
        """);
    assertThat(findings()).containsExactly("main.pl module-not-found");
    assertThat(findings("-Ivendor")).isEmpty();
    assertThat(findings("app/old.pl")).containsExactly("app/old.pl module-not-found");
    assertThat(findings("app/old.pl", "--force-exclude")).isEmpty();
  }

  @Test
  void aMistakeInTheConfigurationStopsTheRun() {
    given("#- perl-customs.toml\n\nexclued = []\n");
    Run run = run("check");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("perl-customs.toml:2: unknown key 'exclued'");
  }

  @Test
  void checkingOneFileStillLooksAtTheRestOfItsProject() {
    given("Till::tax();\n#- lib/Till.pm\npackage Till;\nuse Shop qw(tax);\n");
    assertThat(findings("lib/Till.pm")).isEmpty();
  }

  @Test
  void aStubStandsInAndIsNotChecked() {
    given(
        "use Vendor qw(ping); ping();\n#- stubs/Vendor.pm\npackage Vendor; use Exporter 'import'; our @EXPORT_OK = 'ping';\n");
    assertThat(findings()).isEmpty();
  }

  @Test
  void anUnreadableFileCostsOnlyItself() throws IOException {
    given(UNUSED);
    Files.write(folder.resolve("binary.pl"), new byte[64]);
    assertThat(findings()).containsExactly("binary.pl unchecked-file", "main.pl unused-import");
  }

  @Test
  void aBugCostsOnlyItsFile() {
    Workers workers =
        new Workers(terminal(OutputStream.nullOutputStream(), OutputStream.nullOutputStream()));
    List<String> results =
        workers.map(
            List.of(Path.of("a"), Path.of("bug"), Path.of("c")),
            file -> {
              checkArgument(!file.endsWith("bug"), "broken");
              return file.toString();
            },
            (file, why) -> why);
    assertThat(results).hasSize(3).startsWith("a").endsWith("c");
    assertThat(results.get(1)).contains("a bug in perl-customs", "broken");
  }

  @Test
  void diffShowsWhatFixDoes() {
    given(UNUSED);
    Run diff = run("check", "--diff");
    assertThat(diff.status()).isOne();
    assertThat(diff.out())
        .isEqualTo(
            "--- main.pl\n+++ main.pl\n@@ -1,2 +1,2 @@\n-use Shop qw(tax total);\n+use Shop qw(total);\n total();\n");
    assertThat(folder.resolve("main.pl")).hasContent(UNUSED);

    assertThat(run("check", "--fix").out()).contains("fixed 1 finding");
    assertThat(folder.resolve("main.pl")).hasContent(FIXED);
    assertThat(run("check", "--diff").status()).isZero();
  }

  @Test
  void standardInputStandsForAFile() {
    given("nowhere();\n");
    input = UNUSED.getBytes(UTF_8);
    assertThat(findings("-", "--stdin-filename", "main.pl"))
        .containsExactly("main.pl unused-import");
    assertThat(run("check", "-", "--stdin-filename", "new.pl", "--fix").out()).isEqualTo(FIXED);
    assertThat(folder.resolve("new.pl")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "ISO-8859-1, false",
    "windows-1252, false"
  })
  void aFileIsCheckedAndFixedAsItWasSaved(Charset charset, boolean marked) throws IOException {
    given("");
    Encoding encoding = new Encoding(charset, marked);
    String text = "print 'café'; use Shop qw(tax total);\r\ntotal(); # déjà";
    Path file = Files.write(folder.resolve("main.pl"), encoding.encode(text));

    assertThat(run("check", "--format", "concise").out()).startsWith("main.pl:1:27: hint: \"tax\"");
    run("check", "--fix");
    assertThat(file).hasBinaryContent(encoding.encode(text.replace("tax ", "")));
  }

  @Test
  void namesMayBeAnyLetters() {
    given(
        """
        use utf8;
        use Till qw(größe länge);
        größe();
        #- lib/Till.pm
        package Till;
        use utf8;
        use Exporter 'import';
        our @EXPORT_OK = qw(größe länge);
        sub größe { }
        sub länge { }
        """);
    assertThat(run("check", "--format", "concise").out())
        .hasLineCount(1)
        .startsWith("main.pl:2:19: hint: \"länge\"");
  }

  @Test
  void aBarShowsOnlyOnATerminalAndAfterAWait() {
    for (boolean onScreen : new boolean[] {true, false}) {
      screen = onScreen;
      ByteArrayOutputStream err = new ByteArrayOutputStream();
      SlowClock clock = new SlowClock();
      try (Progress progress = new Progress(terminal(err, err), 4, clock)) {
        progress.show(1);
        progress.show(2);
      }
      assertThat(err.toString(UTF_8))
          .isEqualTo(
              onScreen
                  ? "\r\033[K[" + "=".repeat(15) + " ".repeat(15) + "] 2/4 files\r\033[K"
                  : "");
    }
  }

  /** Each look at it takes 0.6 seconds. */
  private static final class SlowClock extends Ticker {
    private long nanos;

    @Override
    public long read() {
      nanos += 600_000_000;
      return nanos;
    }
  }

  @Test
  void fixesAndDiffsReachTheCpanfile() {
    given(
        "use Path::Tiny ();\nPath::Tiny->cwd;\n#- b.pl\nuse URI ();\nURI->new;\n#- cpanfile\nrequires 'perl', '5.010';\n");
    String[] fix = {"check", "--select=undeclared-dependency", "--unsafe-fixes", "--diff"};
    assertThat(run(fix).out())
        .containsOnlyOnce("--- cpanfile")
        .contains("+requires 'URI'", "+requires 'Path::Tiny'");

    fix[fix.length - 1] = "--fix";
    assertThat(run(fix).out()).contains("fixed 2 findings: nothing to declare");
    assertThat(folder.resolve("cpanfile"))
        .content()
        .containsOnlyOnce("'URI'")
        .containsOnlyOnce("'Path::Tiny'");
  }
}
