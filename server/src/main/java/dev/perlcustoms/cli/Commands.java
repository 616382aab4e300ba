package dev.perlcustoms.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Sets;
import dev.perlcustoms.cli.check.CheckCommand;
import dev.perlcustoms.cli.common.Build;
import dev.perlcustoms.cli.common.CannotRun;
import dev.perlcustoms.cli.common.Exit;
import dev.perlcustoms.cli.common.Terminal;
import dev.perlcustoms.cli.deps.DepsCommand;
import dev.perlcustoms.facts.Spelling;
import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** All the commands, for picocli: it reads a command line, prints help and words mistakes. */
@Command(
    name = "perl-customs",
    description = "Checks what Perl modules export and what their users import.",
    versionProvider = Commands.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nExit status: 0 clean, 1 findings, 2 could not run.")
final class Commands {
  private static final ImmutableMap<String, Function<Terminal, Object>> COMMANDS =
      ImmutableMap.<String, Function<Terminal, Object>>builder()
          .put("check", CheckCommand::new)
          .put("imports", ImportsCommand::new)
          .put("exports", ExportsCommand::new)
          .put("convert", ConvertCommand::new)
          .put("diff", DiffCommand::new)
          .put("graph", GraphCommand::new)
          .put("deps", DepsCommand::new)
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

  private Commands() {}

  static int run(Terminal terminal, String... arguments) {
    CommandLine commandLine = commandLine(terminal, arguments.length == 0 ? "" : arguments[0]);
    if (arguments.length == 0) {
      commandLine.usage(commandLine.getErr());
      return Exit.COULD_NOT_RUN;
    }
    return commandLine.execute(arguments);
  }

  /**
   * Reading a command's annotations is slow, so if {@code wanted} is one, the rest are left out.
   */
  static CommandLine commandLine(Terminal terminal, String wanted) {
    CommandLine commandLine = new CommandLine(new Commands());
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
        .setParameterExceptionHandler(
            (error, unused) -> terminal.stop(new CannotRun(describe(error))))
        .setExecutionExceptionHandler((error, command, parsed) -> terminal.stop(error));
  }

  static boolean isCommand(String word) {
    return COMMANDS.containsKey(word);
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

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"perl-customs " + Build.version()};
    }
  }
}
