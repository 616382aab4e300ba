package dev.perlcustoms.cli;

import com.google.common.collect.Lists;
import dev.perlcustoms.cli.common.CannotRun;
import dev.perlcustoms.cli.common.Exit;
import dev.perlcustoms.cli.common.Terminal;
import dev.perlcustoms.cli.report.Page;
import dev.perlcustoms.cli.report.Style;
import dev.perlcustoms.lint.Rule;
import dev.perlcustoms.lint.rules.Rules;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Explain a rule, or list them all.")
final class ExplainCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "CODE",
      arity = "0..1",
      description = "Such as unused-import.",
      completionCandidates = Codes.class)
  @Nullable String code;

  @Option(names = "--all", description = "Explain every rule, as one Markdown page.")
  boolean all;

  private final Terminal terminal;

  ExplainCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Page page = terminal.page();
    String wanted = code;
    if (wanted != null) {
      Rule rule =
          Rules.withCode(wanted).orElseThrow(() -> new CannotRun(Rules.describeUnknown(wanted)));
      page.line("%s (%s)\n".formatted(page.style().bold(rule.code()), standing(rule)));
      page.out().print(rule.help());
    } else if (all) {
      manual(page);
    } else {
      page.table(
          "",
          Lists.transform(Rules.ALL, rule -> List.of(rule.code(), standing(rule), rule.summary())));
    }
    return Exit.CLEAN;
  }

  private static void manual(Page page) {
    page.line(
        """
        # Rules

        <!-- Written by: bin/perl-customs explain --all > docs/rules.md -->

        An **error** means that perl certainly refuses to compile the file. A **warning** means that
        perl warns, fails at run time, or silently does something other than what the line says. A
        **hint** is tidying. [Configuration](configuration.md) shows how to change a rule's level or
        silence it in one place.

        | Rule | Severity | Finds |
        |---|---|---|""");
    for (Rule rule : Rules.ALL) {
      page.line(
          "| [%1$s](#%1$s) | %2$s | %3$s |".formatted(rule.code(), standing(rule), rule.summary()));
    }
    for (Rule rule : Rules.ALL) {
      page.out().print("\n## " + rule.code() + "\n\n" + rule.help());
    }
  }

  private static String standing(Rule rule) {
    return Style.label(rule.severity()) + (rule.isOptIn() ? ", opt-in" : "");
  }

  /** For shell completion. */
  static final class Codes implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Rules.codes().iterator();
    }
  }
}
