package dev.perlcustoms.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dev.perlcustoms.cli.common.QuickCommand;
import dev.perlcustoms.cli.common.Terminal;
import java.io.OutputStream;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class QuickCommandTest extends CommandTest {
  private static final ImmutableList<String> WORDS =
      ImmutableList.of(
          "lib",
          "",
          "-",
          "--",
          "--fix",
          "--fix=false",
          "--tracked",
          "--no-cache",
          "--no-system-inc",
          "--stdio",
          "--format",
          "JSON",
          "--format=concise",
          "--format=",
          "--format=xml",
          "-I",
          "-Ilib",
          "-I=lib",
          "-Ia=b",
          "--clientProcessId=7",
          "--help",
          "@file",
          "\"quoted\"",
          "check");

  private final Terminal terminal =
      terminal(OutputStream.nullOutputStream(), OutputStream.nullOutputStream());

  @ParameterizedTest
  @ValueSource(strings = {"check", "lsp"})
  void readsALineAsPicocliDoesOrNotAtAll(String name) {
    int taken = 0;
    for (List<String> line : Lists.cartesianProduct(List.of(name), WORDS, WORDS)) {
      QuickCommand quick = Main.quick(terminal, line);
      if (quick != null) {
        CommandLine.ParseResult parsed =
            Commands.commandLine(terminal, name).parseArgs(line.toArray(String[]::new));
        assertThat(quick)
            .as("%s", line)
            .usingRecursiveComparison()
            .ignoringFields("terminal")
            .isEqualTo(parsed.subcommand().commandSpec().userObject());
        taken++;
      }
    }
    assertThat(taken).isGreaterThan(WORDS.size());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"check", "check --tracked --fix", "check -I lib --format json .", "lsp --stdio"})
  void theUsualLinesNeedNoPicocli(String line) {
    assertThat(Main.quick(terminal, List.of(line.split(" ")))).isNotNull();
  }
}
