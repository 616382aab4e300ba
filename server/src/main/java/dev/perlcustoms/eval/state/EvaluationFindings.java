package dev.perlcustoms.eval.state;

import static java.util.Objects.requireNonNull;

import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.grammar.SyntaxTree;
import dev.perlcustoms.source.SourceFile;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What an evaluation has to say about the file that it started from. */
public final class EvaluationFindings {
  private final SourceFile file;

  /** Held, so that the file keeps the very nodes that the outcomes refer to. */
  public final SyntaxTree tree;

  public final List<UseOutcome> outcomes = new ArrayList<>();
  public final List<Problem> problems = new ArrayList<>();
  public final Set<String> packages = new LinkedHashSet<>();

  /** The package in force from each offset on. */
  private final TreeMap<Integer, String> regions = new TreeMap<>(Map.of(0, "main"));

  /** Why perl may fail to load the file. */
  public @Nullable String failure;

  /** Why perl may end before it has read the whole file. */
  public @Nullable String stop;

  public EvaluationFindings(SourceFile file) {
    this.file = file;
    this.tree = file.tree();
  }

  public boolean isAbout(@Nullable SourceFile other) {
    return other == file;
  }

  public void add(Problem problem) {
    if (isAbout(problem.span().file())) {
      problems.add(excused(problem));
    }
  }

  public void addAll(List<Problem> more) {
    more.forEach(this::add);
  }

  /** A file that may stop itself when a module is missing or old is not wrong to name it. */
  public Problem excused(Problem problem) {
    boolean installation =
        problem.kind() == Problem.Kind.MODULE_NOT_FOUND
            || problem.kind() == Problem.Kind.VERSION_TOO_LOW;
    return stop == null || !installation
        ? problem
        : problem.atMost(Severity.HINT).adding("Perl may not get this far, because " + stop + ".");
  }

  public void failed(@Nullable String reason) {
    failure = failure == null ? reason : failure;
  }

  public void mayStop(@Nullable String reason) {
    stop = stop == null ? reason : stop;
  }

  public void declared(Pad.Site site, int offset) {
    if (isAbout(site.file())) {
      packages.add(site.packageName());
      enter(site, offset);
    }
  }

  public void enter(Pad.Site site, int offset) {
    if (isAbout(site.file()) && !packageAt(offset).equals(site.packageName())) {
      regions.put(offset, site.packageName());
    }
  }

  public String packageAt(int offset) {
    return requireNonNull(regions.floorEntry(offset)).getValue();
  }
}
