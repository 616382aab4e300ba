package dev.perlcustoms.cli;

import dev.perlcustoms.cli.common.QuickCommand;
import dev.perlcustoms.cli.common.SearchOptions;
import dev.perlcustoms.cli.common.Terminal;
import dev.perlcustoms.lsp.Stdio;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Run the language server on standard input and output.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class LspCommand implements QuickCommand {
  @Option(names = "--stdio", description = "Accepted, since some editors pass it.")
  boolean stdio;

  /** VS Code's client appends this; the server learns the same from {@code initialize}. */
  @Option(names = "--clientProcessId", hidden = true)
  String clientProcessId = "";

  @Mixin SearchOptions search = new SearchOptions();

  private final Terminal terminal;

  LspCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public boolean take(String argument) {
    if (argument.equals("--stdio")) {
      stdio = true;
      return true;
    }
    return search.take(argument);
  }

  @Override
  public boolean take(String option, String value) {
    if (option.equals("--clientProcessId")) {
      clientProcessId = value;
      return true;
    }
    return search.take(option, value);
  }

  @Override
  public Integer call() {
    return Stdio.serve(
        terminal.in(),
        terminal.out(),
        search.settings(terminal, List.of()),
        search.cache(terminal).orElse(null));
  }
}
