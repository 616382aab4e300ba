package dev.perlcustoms.eval;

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
final class Findings {
  private final SourceFile file;

  /** Held, so that the file keeps the very nodes that the outcomes refer to. */
  final SyntaxTree tree;

  final List<Outcome> outcomes = new ArrayList<>();
  final List<Problem> problems = new ArrayList<>();
  final Set<String> packages = new LinkedHashSet<>();

  /** The package in force from each offset on. */
  private final TreeMap<Integer, String> regions = new TreeMap<>(Map.of(0, "main"));

  /** Why perl may fail to load the file. */
  @Nullable String failure;

  /** Why perl may end before it has read the whole file. */
  @Nullable String stop;

  Findings(SourceFile file) {
    this.file = file;
    this.tree = file.tree();
  }

  boolean isAbout(@Nullable SourceFile other) {
    return other == file;
  }

  void add(Problem problem) {
    if (isAbout(problem.span().file())) {
      problems.add(excused(problem));
    }
  }

  void addAll(List<Problem> more) {
    more.forEach(this::add);
  }

  /** A file that may stop itself when a module is missing or old is not wrong to name it. */
  Problem excused(Problem problem) {
    boolean installation =
        problem.kind() == Problem.Kind.MODULE_NOT_FOUND
            || problem.kind() == Problem.Kind.VERSION_TOO_LOW;
    return stop == null || !installation
        ? problem
        : new Problem(
            problem.kind(),
            Severity.HINT,
            problem.span(),
            problem.message() + " Perl may not get this far, because " + stop + ".",
            problem.symbol(),
            problem.suggestions(),
            problem.related());
  }

  void failed(@Nullable String reason) {
    failure = failure == null ? reason : failure;
  }

  void mayStop(@Nullable String reason) {
    stop = stop == null ? reason : stop;
  }

  void declared(Scope.Site site, int offset) {
    if (isAbout(site.file())) {
      packages.add(site.packageName());
      enter(site, offset);
    }
  }

  void enter(Scope.Site site, int offset) {
    if (isAbout(site.file()) && !packageAt(offset).equals(site.packageName())) {
      regions.put(offset, site.packageName());
    }
  }

  String packageAt(int offset) {
    return requireNonNull(regions.floorEntry(offset)).getValue();
  }
}
