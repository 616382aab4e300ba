package dev.perlcustoms.lint;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.config.Level;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Runs the rules that are on, and applies levels and {@code ## no customs} comments. */
public final class Linter {
  private static final Comparator<Finding> BY_PLACE =
      Comparator.<Finding>comparingInt(finding -> finding.span().start())
          .thenComparing(Finding::code)
          .thenComparing(Finding::message);

  private final ImmutableList<Rule> rules;
  private final ImmutableMap<String, Level> levels;

  /**
   * @param levels by code; a rule without one is on, unless it is opt-in
   */
  public Linter(List<Rule> rules, Map<String, Level> levels) {
    this.rules = ImmutableList.copyOf(rules);
    this.levels = ImmutableMap.copyOf(levels);
  }

  /**
   * A file's findings, in the order of their places.
   *
   * @throws dev.perlcustoms.workspace.UnreadableFileException if it cannot be analysed
   */
  public ImmutableList<Finding> check(Project project, Path path) {
    return check(new CheckedFile(project, path));
  }

  public ImmutableList<Finding> check(CheckedFile file) {
    List<Finding> findings = new ArrayList<>();
    for (Rule rule : rules) {
      Level level = levelOf(rule);
      if (level == Level.OFF) {
        file.suppressions().excuse(rule.code());
        continue;
      }
      rule.check(
          file,
          finding -> {
            if (!file.suppressions().silence(finding)) {
              findings.add(finding.withSeverity(level.severity(finding.severity())));
            }
          });
    }
    return findings.stream().distinct().sorted(BY_PLACE).collect(toImmutableList());
  }

  public Level levelOf(Rule rule) {
    return levels.getOrDefault(rule.code(), rule.isOptIn() ? Level.OFF : Level.ON);
  }
}
