package dev.perlcustoms.lint;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.config.Level;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.project.Project;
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
      if (levelOf(rule) == Level.OFF) {
        file.suppressions().excuse(rule.code());
      } else if (!file.effort().allow(() -> run(rule, file, findings))) {
        file.suppressions().excuse(rule.code());
        rules.stream()
            .filter(each -> levelOf(each) != Level.OFF)
            .forEach(
                each -> each.noteStop(file, rule, finding -> add(each, finding, file, findings)));
      }
    }
    return findings.stream().distinct().sorted(BY_PLACE).collect(toImmutableList());
  }

  private void run(Rule rule, CheckedFile file, List<Finding> findings) {
    rule.check(
        file,
        finding -> {
          // Errors come from evaluation, which has limits of its own.
          if (finding.severity() != Severity.ERROR) {
            file.effort().spend();
          }
          add(rule, finding, file, findings);
        });
  }

  private void add(Rule rule, Finding finding, CheckedFile file, List<Finding> findings) {
    if (!file.suppressions().silence(finding)) {
      findings.add(finding.withSeverity(levelOf(rule).severity(finding.severity())));
    }
  }

  public Level levelOf(Rule rule) {
    return levels.getOrDefault(rule.code(), rule.isOptIn() ? Level.OFF : Level.ON);
  }
}
