package dev.perlcustoms.cli;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.cli.check.CheckCommand;
import dev.perlcustoms.cli.common.Exit;
import dev.perlcustoms.cli.common.QuickCommand;
import dev.perlcustoms.cli.common.Terminal;
import dev.perlcustoms.workspace.Snapshot;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The entry point: picks a command, and turns whatever goes wrong into one line and a status. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws InterruptedException {
    // Commands write through their terminal. A stray print must not corrupt JSON or the protocol.
    System.setOut(System.err);
    int status = runOnce(arguments);
    if (!List.of(arguments).contains("--no-cache")) {
      ArchiveRequest.makeIfWanted();
    }
    System.exit(status);
  }

  /** Runs a command on the streams of this process, and returns its status. */
  @CanIgnoreReturnValue
  public static int runOnce(String... arguments) throws InterruptedException {
    AtomicInteger status = new AtomicInteger(Exit.COULD_NOT_RUN);
    Thread thread = Snapshot.newThread(() -> status.set(run(Terminal.ofProcess(), arguments)));
    thread.start();
    thread.join();
    return status.get();
  }

  static int run(Terminal terminal, String... arguments) {
    try {
      QuickCommand quick = quick(terminal, List.of(arguments));
      return quick != null ? quick.call() : Commands.run(terminal, arguments);
    } catch (Exception | VirtualMachineError e) {
      return terminal.stop(e);
    } finally {
      terminal.out().flush();
    }
  }

  /** A command that is ready to run, if it could read this line by itself. */
  static @Nullable QuickCommand quick(Terminal terminal, List<String> line) {
    QuickCommand command =
        switch (line.isEmpty() ? "" : line.get(0)) {
          case "check" -> new CheckCommand(terminal);
          case "lsp" -> new LspCommand(terminal);
          default -> null;
        };
    return command != null && command.takeAll(line.subList(1, line.size())) ? command : null;
  }
}
