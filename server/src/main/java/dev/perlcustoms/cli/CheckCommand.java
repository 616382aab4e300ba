package dev.perlcustoms.cli;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.cli.report.Format;
import dev.perlcustoms.cli.report.Report;
import dev.perlcustoms.config.FileErrors;
import dev.perlcustoms.config.Level;
import dev.perlcustoms.edit.Rewrite;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.Fixer;
import dev.perlcustoms.lint.Linter;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.project.Projects;
import dev.perlcustoms.source.Encoding;
import dev.perlcustoms.source.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Report mistakes in imports and exports, and fix them.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class CheckCommand implements Callable<Integer> {
  private static final String STDIN = "-";

  enum FailOn {
    HINT,
    WARNING,
    ERROR,
    NEVER;

    boolean isMetBy(Finding finding) {
      return this != NEVER && finding.severity().compareTo(Severity.valueOf(name())) >= 0;
    }
  }

  @Parameters(
      paramLabel = "PATH",
      description = "Files and folders (default: .), or - for standard input.")
  List<String> paths = new ArrayList<>();

  @Option(names = "--fix", description = "Apply the safe fixes.")
  boolean fix;

  @Option(names = "--diff", description = "Show what --fix would change, and change nothing.")
  boolean diff;

  @Option(
      names = "--unsafe-fixes",
      description = "Let --fix and --diff include fixes that are guesses.")
  boolean unsafeFixes;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default), concise, json, sarif or github.")
  Format format = Format.TEXT;

  @Option(
      names = "--fail-on",
      paramLabel = "LEVEL",
      description =
          "The least severity that gives status 1: hint, warning (default), error or never.")
  FailOn failOn = FailOn.WARNING;

  @Mixin RuleOptions rules = new RuleOptions();

  @Option(
      names = "--force-exclude",
      description = "Leave out excluded files even if they are named.")
  boolean forceExclude;

  @Option(
      names = "--stdin-filename",
      paramLabel = "FILE",
      description = "The file that standard input stands for.")
  @Nullable String stdinFilename;

  @Mixin SearchOptions search = new SearchOptions();

  private final Terminal terminal;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    rules.validate();
    if (paths.contains(STDIN) || stdinFilename != null) {
      return checkStandardInput();
    }
    Projects projects = search.open(terminal, paths.isEmpty() ? List.of(".") : paths);
    List<Path> files =
        projects.named().files().stream()
            .filter(file -> !(forceExclude && projects.configOf(file).leavesOut(file)))
            .toList();
    Optional<Caches> caches =
        fix || diff || search.noCache ? Optional.empty() : Caches.of(terminal, projects, rules);
    List<Fixer.Result> results =
        new ArrayList<>(
            caches.isPresent()
                ? checkCached(projects, files, caches.get())
                : checkAll(projects, files, projects::projectOf));
    projects
        .named()
        .unreadable()
        .forEach((folder, why) -> results.add(unchecked(projects, folder, why)));
    if (diff) {
      return showDiffs(results);
    }
    // Nothing is saved until all is checked, so that no answer depends on which thread came first.
    List<Fixer.Result> saved = results.stream().filter(this::save).toList();
    int status = report(terminal, files.size(), saved);
    return saved.size() == results.size() ? status : Exit.COULD_NOT_RUN;
  }

  private int checkStandardInput() throws IOException {
    if (stdinFilename == null || !paths.stream().allMatch(STDIN::equals)) {
      throw new CannotRun("to read standard input, give --stdin-filename FILE and no path but '-'");
    }
    Path path = terminal.resolve(stdinFilename);
    if (Files.isDirectory(path)) {
      throw new CannotRun("--stdin-filename: %s is a folder".formatted(stdinFilename));
    }
    Encoding.Decoded input = Encoding.decode(terminal.in().readAllBytes());
    Projects projects = search.open(terminal, List.of());
    Project onDisk = projects.projectOf(path);
    Project project = onDisk.at(onDisk.snapshot().withText(path, input.text()));
    Fixer.Result result = checkAll(projects, List.of(path), unused -> project).get(0);
    Rewrite rewrite =
        new Rewrite(
            new SourceFile(path, input.text(), input.encoding()),
            result.rewrite().changesFile() ? result.rewrite().after() : input.text());
    List<Fixer.Result> results =
        List.of(new Fixer.Result(rewrite, result.fixed(), result.remaining()));
    if (diff) {
      return showDiffs(results);
    }
    if (fix) {
      terminal.out().write(rewrite.bytes());
    }
    return report(fix ? terminal.onStandardError() : terminal, 1, results);
  }

  private List<Fixer.Result> checkAll(
      Projects projects, List<Path> files, Function<Path, Project> projectOf) {
    return new Workers(terminal)
        .map(
            files,
            file -> check(rules.linter(projects.configOf(file)), projectOf.apply(file), file),
            (file, why) -> unchecked(projects, file, why));
  }

  private List<Fixer.Result> checkCached(Projects projects, List<Path> files, Caches caches) {
    List<Fixer.Result> results =
        new Workers(terminal)
            .map(
                files,
                file -> Fixer.Result.untouched(file, caches.check(file)),
                (file, why) -> unchecked(projects, file, why));
    caches.save();
    return results;
  }

  private Fixer.Result check(Linter linter, Project project, Path file) {
    return fix || diff
        ? new Fixer(linter, unsafeFixes).fix(project, file)
        : Fixer.Result.untouched(file, linter.check(project, file));
  }

  private Fixer.Result unchecked(Projects projects, Path path, String why) {
    Finding finding = Rules.UNCHECKED_FILE.of(path, why);
    Level level = rules.linter(projects.configOf(path)).levelOf(Rules.UNCHECKED_FILE);
    return Fixer.Result.untouched(
        path,
        level == Level.OFF
            ? ImmutableList.of()
            : ImmutableList.of(finding.withSeverity(level.severity(finding.severity()))));
  }

  private boolean save(Fixer.Result result) {
    try {
      if (result.rewrite().changesFile()) {
        result.rewrite().save();
      }
      return true;
    } catch (IOException e) {
      String name = terminal.name(result.rewrite().before().path());
      terminal.warn("%s: not fixed: %s".formatted(name, FileErrors.describe(e)));
      return false;
    }
  }

  private int showDiffs(List<Fixer.Result> results) {
    List<Rewrite> rewrites =
        results.stream().map(Fixer.Result::rewrite).filter(Rewrite::changesFile).toList();
    rewrites.forEach(rewrite -> Diffs.print(terminal, rewrite));
    List<Finding> unchecked =
        results.stream()
            .flatMap(result -> result.remaining().stream())
            .filter(finding -> finding.code().equals(Rules.UNCHECKED_FILE.code()))
            .toList();
    unchecked.forEach(
        f -> terminal.warn(terminal.name(f.span().file().path()) + ": " + f.message()));
    return rewrites.isEmpty() && unchecked.isEmpty() ? Exit.CLEAN : Exit.FINDINGS;
  }

  private int report(Terminal to, int files, List<Fixer.Result> results) throws IOException {
    ImmutableList<Finding> findings =
        results.stream().flatMap(result -> result.remaining().stream()).collect(toImmutableList());
    int fixed = results.stream().mapToInt(Fixer.Result::fixed).sum();
    format.write(new Report(Main.version(), files, fixed, findings), to.page());
    return findings.stream().anyMatch(failOn::isMetBy) ? Exit.FINDINGS : Exit.CLEAN;
  }
}
