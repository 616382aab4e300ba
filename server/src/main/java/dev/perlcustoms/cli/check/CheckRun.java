package dev.perlcustoms.cli.check;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import dev.perlcustoms.cli.common.Terminal;
import dev.perlcustoms.cli.common.Workers;
import dev.perlcustoms.cli.report.Unjudged;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.config.Level;
import dev.perlcustoms.edit.Rewrite;
import dev.perlcustoms.lint.Draft;
import dev.perlcustoms.lint.FileReport;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Fixer;
import dev.perlcustoms.lint.Linter;
import dev.perlcustoms.lint.baseline.Baselines;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.project.Projects;
import dev.perlcustoms.semantics.Doubt;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stages of one check: each file on its own, then each project as a whole, then the fixes that
 * edit several files. It saves nothing but the cache, so no answer depends on the order of threads.
 */
final class CheckRun {
  /** Which fixes to apply. */
  enum Fixes {
    NONE,
    SAFE,
    ALL
  }

  private final Terminal terminal;
  private final Projects projects;
  private final Function<Config, Linter> linters;
  private final Fixes fixes;
  private final Baselines baselines;
  private final @Nullable Caches caches;

  private final Map<Path, FileReport> reports = new LinkedHashMap<>();
  private final List<Finding> projectFindings = new ArrayList<>();
  private final Set<Path> failed = new HashSet<>();
  private final Draft draft = new Draft();

  CheckRun(
      Terminal terminal,
      Projects projects,
      Function<Config, Linter> linters,
      Fixes fixes,
      Baselines baselines,
      @Nullable Caches caches) {
    this.terminal = terminal;
    this.projects = projects;
    this.linters = linters;
    this.fixes = fixes;
    this.baselines = baselines;
    this.caches = caches;
  }

  /** Checks files, and the projects that they belong to. */
  void check(List<Path> files, CheckScope scope) {
    checkEach(files, projects::projectOf);
    projects
        .named()
        .unreadable()
        .forEach((folder, why) -> reports.put(folder, unchecked(folder, why)));
    Map<Path, List<Path>> filesByRoot = new TreeMap<>();
    for (Path path : Iterables.concat(scope.named(), files)) {
      filesByRoot
          .computeIfAbsent(projects.configOf(path).root(), root -> new ArrayList<>())
          .add(path);
    }
    for (List<Path> paths : filesByRoot.values()) {
      checkAsAWhole(paths, scope::covers);
    }
    if (caches != null) {
      caches.save();
    }
  }

  /** Checks one file, whose text is not that on disk. */
  void checkText(Path file, String text) {
    Project onDisk = projects.projectOf(file);
    checkEach(List.of(file), unused -> onDisk.at(onDisk.snapshot().withText(file, text)));
  }

  /** What is left after fixing, with what the baselines accept. */
  ImmutableList<Finding> findings() {
    return Stream.concat(
            reports.values().stream().flatMap(report -> report.findings().stream()),
            projectFindings.stream())
        .collect(toImmutableList());
  }

  ImmutableList<Unjudged> unjudged() {
    ImmutableListMultimap.Builder<Path, Doubt> doubts = ImmutableListMultimap.builder();
    reports.forEach((file, report) -> doubts.putAll(file, report.doubts()));
    return Unjudged.of(doubts.build());
  }

  /** Whether a file may have findings that the run missed, as it could not be read to the end. */
  boolean isIncomplete(Path file) {
    FileReport report = reports.get(file);
    return failed.stream().anyMatch(file::startsWith)
        || (report != null
            && report.findings().stream()
                .anyMatch(finding -> finding.code().equals(Rules.UNCHECKED_FILE.code())));
  }

  Draft draft() {
    return draft;
  }

  private void checkEach(List<Path> files, Function<Path, Project> projectOf) {
    List<Fixer.Result> results =
        new Workers(terminal)
            .map(
                files,
                file ->
                    fixes == Fixes.NONE
                        ? Fixer.Result.untouched(file, report(projectOf.apply(file), file))
                        : fixer(file).fix(projectOf.apply(file), file),
                (file, why) -> Fixer.Result.untouched(file, unchecked(file, why)));
    for (Fixer.Result result : results) {
      reports.put(result.rewrite().before().path(), result.remaining());
      if (result.rewrite().changesFile()) {
        draft.add(result.rewrite(), result.fixed());
      }
    }
  }

  private FileReport report(Project project, Path file) {
    return caches != null ? caches.report(file) : linter(file).report(project, file);
  }

  /** {@code paths} are the named and checked ones of one project. */
  private void checkAsAWhole(List<Path> paths, Predicate<Path> isNamed) {
    Path any = paths.get(0);
    Path root = projects.configOf(any).root();
    Linter linter = linter(any);
    Fixer fixer = fixer(any);
    Project project = projects.projectOf(any);
    List<Path> reachingOut =
        fixes == Fixes.NONE
            ? List.of()
            : paths.stream()
                .distinct()
                .filter(path -> reports.containsKey(path) && fixer.reachesOut(reports.get(path)))
                .toList();
    boolean judged = linter.subjects(project, root).stream().anyMatch(isNamed);
    if (reachingOut.isEmpty() && !judged) {
      return;
    }

    List<Rewrite> before = draft.rewrites();
    project = draft.appliedTo(project);
    for (Path file : reachingOut) {
      project = fixer.fixAnywhere(project, now -> linter.report(now, file), draft);
    }
    if (judged) {
      Map<Path, FileReport> all = reportsUnder(root, project);
      Function<Project, FileReport> judge =
          now ->
              FileReport.of(
                  linter.checkProject(now, root, file -> requireNonNull(all.get(file))).stream()
                      .filter(finding -> isNamed.test(finding.span().file().path()))
                      .toList());
      project = fixes == Fixes.NONE ? project : fixer.fixAnywhere(project, judge, draft);
      projectFindings.addAll(judge.apply(project).findings());
    }

    Set<Path> outdated = new TreeSet<>(reachingOut);
    Sets.difference(Set.copyOf(draft.rewrites()), Set.copyOf(before))
        .forEach(rewrite -> outdated.add(rewrite.before().path()));
    outdated.retainAll(reports.keySet());
    reports.putAll(reportsOf(List.copyOf(outdated), project));
  }

  /** A project is judged by all its files, also by those that were not named. */
  private Map<Path, FileReport> reportsUnder(Path root, Project project) {
    Map<Path, FileReport> all = new HashMap<>(reports);
    all.putAll(
        reportsOf(
            project.paths().stream()
                .filter(path -> path.startsWith(root) && !all.containsKey(path))
                .toList(),
            project));
    return all;
  }

  private Map<Path, FileReport> reportsOf(List<Path> files, Project project) {
    return ImmutableMap.copyOf(
        new Workers(terminal)
            .map(
                files,
                file -> Map.entry(file, report(project, file)),
                (file, why) -> Map.entry(file, unchecked(file, why))));
  }

  private FileReport unchecked(Path path, String why) {
    failed.add(path);
    Finding finding = Rules.UNCHECKED_FILE.of(path, why);
    Level level = linter(path).levelOf(Rules.UNCHECKED_FILE);
    return FileReport.of(
        level == Level.OFF
            ? List.of()
            : List.of(finding.withSeverity(level.severity(finding.severity()))));
  }

  private Linter linter(Path path) {
    return linters.apply(projects.configOf(path));
  }

  private Fixer fixer(Path path) {
    return new Fixer(linter(path), /* allowUnsafe= */ fixes == Fixes.ALL, baselines::newAmong);
  }
}
