package dev.perlcustoms.cli;

import dev.perlcustoms.cli.common.Terminal;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Show the help of a command.")
final class HelpCommand implements Callable<Integer> {
  @Parameters(paramLabel = "COMMAND", arity = "0..1", description = "Such as check.")
  @Nullable String command;

  private final Terminal terminal;

  HelpCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (command == null) {
      return Commands.run(terminal, "--help");
    }
    // An unknown command with --help would show the general help, and not be named as a mistake.
    return Commands.isCommand(command)
        ? Commands.run(terminal, command, "--help")
        : Commands.run(terminal, command);
  }
}
