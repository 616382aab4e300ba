package dev.perlcustoms.cli.check;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import dev.perlcustoms.cli.common.Build;
import dev.perlcustoms.cli.common.CannotRun;
import dev.perlcustoms.cli.common.Diffs;
import dev.perlcustoms.cli.common.Exit;
import dev.perlcustoms.cli.common.QuickCommand;
import dev.perlcustoms.cli.common.SearchOptions;
import dev.perlcustoms.cli.common.Terminal;
import dev.perlcustoms.cli.report.Format;
import dev.perlcustoms.cli.report.Report;
import dev.perlcustoms.config.FileErrors;
import dev.perlcustoms.edit.Rewrite;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.project.Projects;
import dev.perlcustoms.source.Encoding;
import dev.perlcustoms.source.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Report mistakes in imports and exports, and fix them.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class CheckCommand implements QuickCommand {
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

  @Option(
      names = "--statistics",
      description = "Count the findings of each rule, instead of showing them.")
  boolean statistics;

  @Mixin RuleOptions rules = new RuleOptions();

  @Mixin BaselineOptions baseline = new BaselineOptions();

  @Option(names = "--tracked", description = "Leave out the files that git does not track.")
  boolean tracked;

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

  public CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public boolean take(String argument) {
    switch (argument) {
      case "--fix" -> fix = true;
      case "--tracked" -> tracked = true;
      default -> {
        return argument.startsWith("-") ? search.take(argument) : paths.add(argument);
      }
    }
    return true;
  }

  @Override
  public boolean take(String option, String value) {
    if (!option.equals("--format")) {
      return search.take(option, value);
    }
    for (Format named : Format.values()) {
      if (Ascii.equalsIgnoreCase(named.name(), value)) {
        format = named;
        return true;
      }
    }
    return false;
  }

  @Override
  public Integer call() throws IOException {
    boolean piped = paths.contains(STDIN) || stdinFilename != null;
    rules.validate();
    baseline.validate();
    if (baseline.changesFiles() && (diff || piped)) {
      throw new CannotRun("a baseline cannot be changed with --diff, or from standard input");
    }
    if (statistics && (diff || !format.hasStatistics())) {
      throw new CannotRun(
          "--statistics goes with the formats text, concise and json, and not with --diff");
    }
    return piped ? checkStandardInput() : checkFiles();
  }

  private int checkFiles() throws IOException {
    List<String> named = paths.isEmpty() ? List.of(".") : paths;
    Projects projects = search.open(terminal, named);
    Set<Path> inGit = tracked ? GitIndex.files(terminal) : Set.of();
    CheckScope scope =
        new CheckScope(
            named.stream().map(terminal::resolve).collect(toImmutableSet()),
            // A file that is gone stays in scope, so that its entries leave the baseline.
            file ->
                (!tracked || inGit.contains(file) || !Files.exists(file))
                    && !(forceExclude && projects.configOf(file).leavesOut(file)));
    List<Path> files = projects.named().files().stream().filter(scope.admits()).toList();
    RunBaselines baselines = new RunBaselines(baseline, projects, scope, files);
    Caches caches =
        fix || diff
            ? null
            : search.cache(terminal).map(cache -> new Caches(cache, projects, rules)).orElse(null);
    CheckRun run =
        new CheckRun(terminal, projects, rules::linter, fixes(), baselines.baselines(), caches);
    run.check(files, scope);
    if (diff) {
      return showDiffs(run.draft().rewrites(), baselines.newAmong(run.findings()));
    }
    boolean saved = true;
    for (Rewrite rewrite : run.draft().rewrites()) {
      if (!save(rewrite)) {
        run.draft().discard(rewrite.before().path());
        saved = false;
      }
    }
    if (!saved && baseline.changesFiles()) {
      throw new CannotRun("the baseline is left as it was, since not all fixes were saved");
    }
    int status = report(terminal, projects, files.size(), run, scope, baselines);
    return saved ? status : Exit.COULD_NOT_RUN;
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
    CheckScope scope = new CheckScope(Set.of(path), file -> true);
    RunBaselines baselines = new RunBaselines(baseline, projects, scope, List.of());
    CheckRun run =
        new CheckRun(terminal, projects, rules::linter, fixes(), baselines.baselines(), null);
    run.checkText(path, input.text());
    Rewrite rewrite =
        new Rewrite(
            new SourceFile(path, input.text(), input.encoding()),
            run.draft().rewrites().stream().map(Rewrite::after).findAny().orElse(input.text()));
    if (diff) {
      return showDiffs(
          rewrite.changesFile() ? List.of(rewrite) : List.of(), baselines.newAmong(run.findings()));
    }
    if (fix) {
      terminal.out().write(rewrite.bytes());
    }
    return report(fix ? terminal.onStandardError() : terminal, projects, 1, run, scope, baselines);
  }

  private CheckRun.Fixes fixes() {
    if (!fix && !diff) {
      return CheckRun.Fixes.NONE;
    }
    return unsafeFixes ? CheckRun.Fixes.ALL : CheckRun.Fixes.SAFE;
  }

  private boolean save(Rewrite rewrite) {
    try {
      rewrite.save();
      return true;
    } catch (IOException e) {
      terminal.warn(
          "%s: not fixed: %s"
              .formatted(terminal.name(rewrite.before().path()), FileErrors.describe(e)));
      return false;
    }
  }

  private int showDiffs(List<Rewrite> rewrites, List<Finding> findings) {
    rewrites.forEach(rewrite -> Diffs.print(terminal, rewrite));
    List<Finding> unchecked =
        findings.stream()
            .filter(finding -> finding.code().equals(Rules.UNCHECKED_FILE.code()))
            .toList();
    unchecked.forEach(
        f -> terminal.warn(terminal.name(f.span().file().path()) + ": " + f.message()));
    return rewrites.isEmpty() && unchecked.isEmpty() ? Exit.CLEAN : Exit.FINDINGS;
  }

  private int report(
      Terminal to,
      Projects projects,
      int files,
      CheckRun run,
      CheckScope scope,
      RunBaselines baselines)
      throws IOException {
    ImmutableList<Finding> all = run.findings();
    Report report =
        new Report(
            Build.version(),
            files,
            run.draft().fixed(),
            baselines.newAmong(all),
            run.unjudged(),
            baselines.settle(
                all,
                (file, code) ->
                    scope.covers(file)
                        && !run.isIncomplete(file)
                        && rules.speaksFor(code, projects.configOf(file)),
                terminal),
            findings -> searchPath(projects, findings));
    if (statistics) {
      format.writeStatistics(report, to.page());
    } else {
      format.write(report, to.page());
    }
    return report.findings().stream().anyMatch(failOn::isMetBy) ? Exit.FINDINGS : Exit.CLEAN;
  }

  private static List<Path> searchPath(Projects projects, List<Finding> findings) {
    return findings.stream()
        .map(finding -> finding.span().file().path())
        .flatMap(file -> projects.projectOf(file).snapshot().searchPath(file).stream())
        .distinct()
        .toList();
  }
}
