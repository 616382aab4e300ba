package dev.perlcustoms.lint;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.edit.Rewrite;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Applies fixes, checking again after each round, until none is left.
 *
 * @param shown picks the findings to fix, such as those that no baseline accepts
 */
public record Fixer(Linter linter, boolean allowUnsafe, UnaryOperator<List<Finding>> shown) {
  /** Fixes that get in each other's way take a round each; real files need two or three. */
  private static final int MOST_ROUNDS = 100;

  /** A round over a file with very many findings is slow, and may still fix just one. */
  private static final int MOST_FINDINGS_IN_ALL_ROUNDS = 10_000;

  /**
   * A file after fixing. Nothing has been saved.
   *
   * @param fixed how many findings were dealt with
   * @param remaining the report on the new text
   */
  public record Result(Rewrite rewrite, int fixed, FileReport remaining) {
    /** The result for a file that was not to be fixed. */
    public static Result untouched(Path file, FileReport report) {
      return new Result(new Rewrite(SourceFile.of(file, ""), ""), 0, report);
    }
  }

  public Fixer(Linter linter, boolean allowUnsafe) {
    this(linter, allowUnsafe, findings -> findings);
  }

  /** The last state of a project that was being fixed, and the last report. */
  private record Settled(Project project, FileReport report) {}

  /** Applies the fixes that edit this file alone, so many files can be fixed at once. */
  public Result fix(Project project, Path path) {
    Draft draft = new Draft();
    Settled settled =
        settle(project, now -> linter.report(now, path), fix -> fix.elsewhere().isEmpty(), draft);
    return new Result(
        new Rewrite(
            project.snapshot().source(path), settled.project.snapshot().source(path).text()),
        draft.fixed(),
        settled.report);
  }

  /** Whether a report has a fix that {@link #fix} passes over, since it edits another file. */
  public boolean reachesOut(FileReport report) {
    return shown.apply(report.findings()).stream()
        .flatMap(finding -> finding.bestFix(allowUnsafe).stream())
        .anyMatch(fix -> !fix.elsewhere().isEmpty());
  }

  /**
   * Applies the fixes of whatever {@code check} finds, in any file.
   *
   * @param project with the draft applied
   * @return the project with the draft as it is afterwards
   */
  public Project fixAnywhere(Project project, Function<Project, FileReport> check, Draft draft) {
    return settle(project, check, fix -> true, draft).project;
  }

  private Settled settle(
      Project start, Function<Project, FileReport> check, Predicate<Fix> wanted, Draft draft) {
    Project project = start;
    FileReport report = check.apply(project);
    int seen = 0;
    for (int round = 0; round < MOST_ROUNDS && seen < MOST_FINDINGS_IN_ALL_ROUNDS; round++) {
      seen += report.findings().size();
      Round chosen = new Round();
      for (Finding finding : shown.apply(report.findings())) {
        finding
            .bestFix(allowUnsafe)
            .filter(wanted)
            .ifPresent(fix -> chosen.offer(fix, finding.span().file()));
      }
      Draft step = chosen.toDraft();
      Project next = step.appliedTo(project);
      if (step.rewrites().isEmpty() || (chosen.safe && addsErrors(step, project, next))) {
        break;
      }
      draft.addAll(step);
      project = next;
      report = check.apply(project);
    }
    return new Settled(project, report);
  }

  private static boolean addsErrors(Draft step, Project before, Project after) {
    return step.rewrites().stream()
        .map(rewrite -> rewrite.before().path())
        .anyMatch(path -> errors(after, path) > errors(before, path));
  }

  private static long errors(Project project, Path path) {
    return new SemanticFile(project, path)
        .problems()
        .filter(problem -> problem.severity() == Severity.ERROR)
        .count();
  }

  /** Fixes that can be applied together: none touches what an earlier one changes. */
  private static final class Round {
    private final Set<ListMultimap<SourceFile, Edit>> taken = new HashSet<>();
    private final ListMultimap<SourceFile, Edit> edits = LinkedListMultimap.create();
    private final Map<SourceFile, BitSet> claimed = new HashMap<>();
    private final Multiset<SourceFile> findings = HashMultiset.create();
    private boolean safe = true;

    void offer(Fix fix, SourceFile home) {
      ListMultimap<SourceFile, Edit> wanted = fix.editsByFile(home);
      if (taken.contains(wanted)) {
        findings.add(Iterables.getFirst(wanted.keySet(), home));
        return;
      }
      Map<SourceFile, BitSet> reach =
          Maps.toMap(wanted.keySet(), file -> reach(file, wanted.get(file)));
      if (reach.entrySet().stream()
          .noneMatch(each -> claimedIn(each.getKey()).intersects(each.getValue()))) {
        reach.forEach((file, offsets) -> claimedIn(file).or(offsets));
        taken.add(wanted);
        edits.putAll(wanted);
        findings.add(Iterables.getFirst(wanted.keySet(), home));
        safe &= fix.safe();
      }
    }

    private BitSet claimedIn(SourceFile file) {
      return claimed.computeIfAbsent(file, unused -> new BitSet());
    }

    /**
     * The offsets that edits rest on. In a {@code use} that is the whole statement: two fixes that
     * each leave one name must not together leave a bare {@code use}, which imports the defaults.
     */
    private static BitSet reach(SourceFile file, List<Edit> edits) {
      BitSet reach = new BitSet();
      for (Edit edit : edits) {
        reach.set(edit.start(), edit.end() + 1);
        for (Stmt.Use use : file.tree().uses()) {
          if (use.start() < edit.end() && edit.start() < use.end()) {
            reach.set(use.start(), use.end());
          }
        }
      }
      return reach;
    }

    Draft toDraft() {
      Draft draft = new Draft();
      edits
          .asMap()
          .forEach(
              (file, its) ->
                  draft.add(new Rewrite(file, Edit.apply(file.text(), its)), findings.count(file)));
      return draft;
    }
  }
}
