package dev.perlcustoms.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Sets;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.cli.check.CheckCommand;
import dev.perlcustoms.cli.common.Build;
import dev.perlcustoms.cli.common.CannotRun;
import dev.perlcustoms.cli.common.Exit;
import dev.perlcustoms.cli.common.Terminal;
import dev.perlcustoms.config.ConfigException;
import dev.perlcustoms.facts.Spelling;
import dev.perlcustoms.workspace.Snapshot;
import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The entry point: picks a command, and turns whatever goes wrong into one line and a status. */
@Command(
    name = "perl-customs",
    description = "Checks what Perl modules export and what their users import.",
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nExit status: 0 clean, 1 findings, 2 could not run.")
public final class Main {
  private static final ImmutableMap<String, Function<Terminal, Object>> COMMANDS =
      ImmutableMap.<String, Function<Terminal, Object>>builder()
          .put("check", CheckCommand::new)
          .put("imports", ImportsCommand::new)
          .put("exports", ExportsCommand::new)
          .put("convert", ConvertCommand::new)
          .put("diff", DiffCommand::new)
          .put("graph", GraphCommand::new)
          .put("explain", ExplainCommand::new)
          .put("lsp", LspCommand::new)
          .put("completion", CompletionCommand::new)
          .put("help", HelpCommand::new)
          .buildOrThrow();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] arguments) throws InterruptedException {
    // Commands write through their terminal. A stray print must not corrupt JSON or the protocol.
    System.setOut(System.err);
    System.exit(runOnce(arguments));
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
    CommandLine commandLine = commandLine(terminal, arguments.length == 0 ? "" : arguments[0]);
    try {
      if (arguments.length == 0) {
        commandLine.usage(commandLine.getErr());
        return Exit.COULD_NOT_RUN;
      }
      return commandLine.execute(arguments);
    } catch (VirtualMachineError e) {
      return stop(terminal, terminal.describeBug(e));
    } finally {
      terminal.out().flush();
    }
  }

  /**
   * Reading a command's annotations is slow, so if {@code wanted} is one, the rest are left out.
   */
  static CommandLine commandLine(Terminal terminal, String wanted) {
    CommandLine commandLine = new CommandLine(new Main());
    COMMANDS.forEach(
        (name, command) -> {
          if (name.equals(wanted) || !COMMANDS.containsKey(wanted)) {
            commandLine.addSubcommand(name, command.apply(terminal));
          }
        });
    return commandLine
        .setOut(new PrintWriter(terminal.out(), /* autoFlush= */ true, UTF_8))
        .setErr(new PrintWriter(terminal.err(), /* autoFlush= */ true, UTF_8))
        .setColorScheme(
            CommandLine.Help.defaultColorScheme(
                terminal.style().colored() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((error, unused) -> stop(terminal, describe(error)))
        .setExecutionExceptionHandler(
            (error, command, parsed) -> stop(terminal, describe(error, terminal)));
  }

  static boolean isCommand(String word) {
    return COMMANDS.containsKey(word);
  }

  private static int stop(Terminal terminal, String reason) {
    terminal.warn(reason);
    return Exit.COULD_NOT_RUN;
  }

  private static String describe(ParameterException error) {
    List<String> near =
        error instanceof CommandLine.UnmatchedArgumentException unmatched
            ? Spelling.nearest(unmatched.getUnmatched().get(0), wordsOf(error.getCommandLine()))
            : List.of();
    String command = error.getCommandLine().getCommandSpec().qualifiedName();
    String advice =
        near.isEmpty()
            ? "see '%s --help'".formatted(command)
            : "did you mean '%s'?".formatted(near.get(0));
    String reason = String.valueOf(error.getMessage());
    return reason.replaceFirst("^Unmatched arguments? (at|from) index 0", "Unknown command")
        + "; "
        + advice;
  }

  private static Set<String> wordsOf(CommandLine command) {
    return Sets.union(
        command.getSubcommands().keySet(), command.getCommandSpec().optionsMap().keySet());
  }

  private static String describe(Exception error, Terminal terminal) {
    if (error instanceof ConfigException config) {
      return "%s:%d: %s"
          .formatted(terminal.name(config.file()), config.line(), config.getMessage());
    }
    return error instanceof CannotRun
        ? String.valueOf(error.getMessage())
        : terminal.describeBug(error);
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"perl-customs " + Build.version()};
    }
  }
}
