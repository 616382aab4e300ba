package dev.perlcustoms.cli.check;

import com.google.common.collect.Iterables;
import dev.perlcustoms.cli.common.CannotRun;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.config.Level;
import dev.perlcustoms.lint.Linter;
import dev.perlcustoms.lint.rules.Rules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import picocli.CommandLine.Option;

/** The options that turn rules on and off, over what the configuration says. */
final class RuleOptions {
  @Option(
      names = "--select",
      split = ",",
      paramLabel = "CODE",
      description = "Run only these rules.")
  List<String> select = new ArrayList<>();

  @Option(
      names = "--extend-select",
      split = ",",
      paramLabel = "CODE",
      description = "Run these rules too, such as unused-export.")
  List<String> extendSelect = new ArrayList<>();

  @Option(
      names = "--ignore",
      split = ",",
      paramLabel = "CODE",
      description = "Do not run these rules.")
  List<String> ignore = new ArrayList<>();

  private final Map<Path, Linter> linters = new ConcurrentHashMap<>();

  void validate() {
    for (String code : Iterables.concat(select, extendSelect, ignore)) {
      if (!Rules.codes().contains(code)) {
        throw new CannotRun(Rules.describeUnknown(code));
      }
    }
  }

  /**
   * Whether a run knows all findings of a rule: it runs, or the project has turned it off for good.
   */
  boolean speaksFor(String code, Config config) {
    return config.rules().get(code) == Level.OFF
        || Rules.withCode(code)
            .filter(rule -> linter(config).levelOf(rule) != Level.OFF)
            .isPresent();
  }

  Linter linter(Config config) {
    return linters.computeIfAbsent(config.root(), root -> newLinter(config));
  }

  private Linter newLinter(Config config) {
    Map<String, Level> levels = new HashMap<>(config.rules());
    if (!select.isEmpty()) {
      // Whichever rules were asked for, a file that none of them saw must not pass for clean.
      Rules.codes().stream()
          .filter(code -> !select.contains(code) && !code.equals(Rules.UNCHECKED_FILE.code()))
          .forEach(code -> levels.put(code, Level.OFF));
    }
    for (String code : Iterables.concat(select, extendSelect)) {
      levels.merge(code, Level.ON, (configured, on) -> configured == Level.OFF ? on : configured);
    }
    ignore.forEach(code -> levels.put(code, Level.OFF));
    return new Linter(Rules.ALL, levels);
  }
}
