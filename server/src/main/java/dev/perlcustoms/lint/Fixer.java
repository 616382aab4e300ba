package dev.perlcustoms.lint;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.edit.Fix;
import dev.perlcustoms.edit.Rewrite;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.source.SourceFile;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Applies a file's fixes, checking it again after each round, until none is left. */
public record Fixer(Linter linter, boolean allowUnsafe) {
  /** Fixes that get in each other's way take a round each; real files need two or three. */
  private static final int MOST_ROUNDS = 100;

  /** A round over a file with very many findings is slow, and may still fix just one. */
  private static final int MOST_FINDINGS_IN_ALL_ROUNDS = 10_000;

  /**
   * A file after fixing. Nothing has been saved.
   *
   * @param fixed how many findings were dealt with
   * @param remaining the findings of the new text
   */
  public record Result(Rewrite rewrite, int fixed, ImmutableList<Finding> remaining) {
    /** The result for a file that was not to be fixed. */
    public static Result untouched(Path file, ImmutableList<Finding> findings) {
      return new Result(new Rewrite(SourceFile.of(file, ""), ""), 0, findings);
    }
  }

  public Result fix(Project project, Path path) {
    CheckedFile file = new CheckedFile(project, path);
    SourceFile original = file.source();
    ImmutableList<Finding> findings = linter.check(file);
    int fixed = 0;
    int seen = 0;
    for (int round = 0; round < MOST_ROUNDS && seen < MOST_FINDINGS_IN_ALL_ROUNDS; round++) {
      seen += findings.size();
      Set<Fix> fixes = compatibleFixes(file.source(), findings);
      List<Edit> edits = fixes.stream().flatMap(fix -> fix.edits().stream()).toList();
      String text = Edit.apply(file.source().text(), edits);
      if (text.equals(file.source().text())) {
        break;
      }
      CheckedFile next = new CheckedFile(project.at(project.snapshot().withText(path, text)), path);
      if (fixes.stream().allMatch(Fix::safe) && errors(next) > errors(file)) {
        break;
      }
      for (Finding finding : findings) {
        fixed += finding.bestFix(allowUnsafe).filter(fixes::contains).isPresent() ? 1 : 0;
      }
      file = next;
      findings = linter.check(file);
    }
    return new Result(new Rewrite(original, file.source().text()), fixed, findings);
  }

  /** The best fix of each finding, less those that touch what an earlier one changes. */
  private Set<Fix> compatibleFixes(SourceFile file, List<Finding> findings) {
    Set<Fix> chosen = new LinkedHashSet<>();
    BitSet claimed = new BitSet();
    for (Finding finding : findings) {
      Optional<Fix> fix = finding.bestFix(allowUnsafe);
      if (fix.isPresent()) {
        BitSet reach = reach(file, fix.get());
        if (!reach.intersects(claimed)) {
          claimed.or(reach);
          chosen.add(fix.get());
        }
      }
    }
    return chosen;
  }

  /**
   * The offsets that a fix rests on. In a {@code use} that is the whole statement: two fixes that
   * each leave one name must not together leave a bare {@code use}, which imports the defaults.
   */
  private static BitSet reach(SourceFile file, Fix fix) {
    BitSet reach = new BitSet();
    for (Edit edit : fix.edits()) {
      reach.set(edit.start(), edit.end() + 1);
      for (Stmt.Use use : file.tree().uses()) {
        if (use.start() < edit.end() && edit.start() < use.end()) {
          reach.set(use.start(), use.end());
        }
      }
    }
    return reach;
  }

  private static long errors(CheckedFile file) {
    return file.problems().filter(problem -> problem.severity() == Severity.ERROR).count();
  }
}
