package dev.perlcustoms.lint;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import dev.perlcustoms.config.Level;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.workspace.UnreadableFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Runs the rules that are on, and applies levels and {@code ## no customs} comments. */
public final class Linter {
  private static final Comparator<Finding> BY_PLACE =
      Comparator.<Finding, Path>comparing(finding -> finding.span().file().path())
          .thenComparingInt(finding -> finding.span().start())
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
                each ->
                    each.noteStop(
                        file, rule, finding -> add(each, finding, file.suppressions(), findings)));
      }
    }
    return findings.stream().distinct().sorted(BY_PLACE).collect(toImmutableList());
  }

  /**
   * A file's findings, with all else that a whole run needs of it.
   *
   * @throws dev.perlcustoms.workspace.UnreadableFileException if it cannot be analysed
   */
  public FileReport report(Project project, Path path) {
    CheckedFile file = new CheckedFile(project, path);
    ImmutableList<Finding> findings = check(file);
    return new FileReport(findings, FileDoubts.of(file), notes(file));
  }

  private ImmutableMap<String, ImmutableList<String>> notes(CheckedFile file) {
    ImmutableMap.Builder<String, ImmutableList<String>> notes = ImmutableMap.builder();
    for (ProjectRule rule : projectRules()) {
      boolean unused =
          file.effort()
              .allow(() -> notes.put(rule.code(), ImmutableList.copyOf(rule.takeNotes(file))));
    }
    return notes.buildOrThrow();
  }

  /** The files on which {@link #checkProject} may report. Asking reads no Perl file. */
  public ImmutableSet<Path> subjects(Project project, Path root) {
    return projectRules().stream()
        .flatMap(rule -> rule.subjects(project, root).stream())
        .collect(toImmutableSet());
  }

  /** The findings of the rules that judge a whole project. This reads all its files. */
  public ImmutableList<Finding> checkProject(Project project, Path root) {
    return checkProject(
        project,
        root,
        path -> {
          try {
            return new FileReport(
                ImmutableList.of(), ImmutableList.of(), notes(new CheckedFile(project, path)));
          } catch (UnreadableFileException e) {
            return FileReport.of(List.of());
          }
        });
  }

  /** The same, for whoever has the reports of the files under {@code root} already. */
  public ImmutableList<Finding> checkProject(
      Project project, Path root, Function<Path, FileReport> reportOf) {
    List<ProjectRule> judges =
        projectRules().stream().filter(rule -> !rule.subjects(project, root).isEmpty()).toList();
    if (judges.isEmpty()) {
      return ImmutableList.of();
    }
    Map<Path, FileReport> reports =
        Maps.toMap(
            project.paths().stream().filter(path -> path.startsWith(root)).sorted().toList(),
            reportOf::apply);
    List<Finding> findings = new ArrayList<>();
    Map<SourceFile, Suppressions> comments = new HashMap<>();
    for (ProjectRule rule : judges) {
      rule.judge(
          project,
          notesOf(rule, root, reports),
          finding ->
              add(
                  rule,
                  finding,
                  comments.computeIfAbsent(finding.span().file(), Suppressions::of),
                  findings));
    }
    return findings.stream().distinct().sorted(BY_PLACE).collect(toImmutableList());
  }

  private static ProjectRule.Notes notesOf(
      ProjectRule rule, Path root, Map<Path, FileReport> reports) {
    ImmutableListMultimap.Builder<Path, String> byFile = ImmutableListMultimap.builder();
    reports.forEach(
        (path, report) ->
            byFile.putAll(path, report.notes().getOrDefault(rule.code(), ImmutableList.of())));
    boolean complete =
        reports.values().stream().allMatch(report -> report.notes().containsKey(rule.code()));
    return new ProjectRule.Notes(root, byFile.build(), complete);
  }

  private List<ProjectRule> projectRules() {
    return rules.stream()
        .filter(rule -> rule instanceof ProjectRule && levelOf(rule) != Level.OFF)
        .map(ProjectRule.class::cast)
        .toList();
  }

  private void run(Rule rule, CheckedFile file, List<Finding> findings) {
    rule.check(
        file,
        finding -> {
          // Errors come from evaluation, which has limits of its own.
          if (finding.severity() != Severity.ERROR) {
            file.effort().spend();
          }
          add(rule, finding, file.suppressions(), findings);
        });
  }

  private void add(Rule rule, Finding finding, Suppressions comments, List<Finding> findings) {
    if (!comments.silence(finding)) {
      findings.add(finding.withSeverity(levelOf(rule).severity(finding.severity())));
    }
  }

  /** The same text for any two that report the same. */
  public String describeLevels() {
    return rules.stream().map(rule -> rule.code() + "=" + levelOf(rule)).collect(joining(" "));
  }

  public Level levelOf(Rule rule) {
    return levels.getOrDefault(rule.code(), rule.isOptIn() ? Level.OFF : Level.ON);
  }
}
