package dev.perlcustoms.cli;

import dev.perlcustoms.cli.common.Exit;
import dev.perlcustoms.cli.common.Terminal;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    description = "Print a completion script for bash and zsh.",
    footer = "%nLoad it with: source <(perl-customs completion)")
final class CompletionCommand implements Callable<Integer> {
  private final Terminal terminal;

  CompletionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    terminal.out().print(AutoComplete.bash("perl-customs", Commands.commandLine(terminal, "")));
    return Exit.CLEAN;
  }
}
