package dev.perlcustoms.cli.check;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ListMultimap;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.cli.common.CannotRun;
import dev.perlcustoms.cli.common.Terminal;
import dev.perlcustoms.cli.report.Report;
import dev.perlcustoms.config.FileErrors;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.lint.baseline.Baseline;
import dev.perlcustoms.lint.baseline.Baselines;
import dev.perlcustoms.project.Projects;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The baselines that govern one run. */
final class RunBaselines {
  private final BaselineOptions options;
  private final Projects projects;
  private final CheckScope scope;
  private final Baselines baselines;

  /** By their files. With {@code --write-baseline}, some of these do not exist yet. */
  private final Map<Path, Baseline> used = new TreeMap<>();

  /** Reads them at once, so that a damaged one stops the run before any work. */
  RunBaselines(BaselineOptions options, Projects projects, CheckScope scope, List<Path> files) {
    this.options = options;
    this.projects = projects;
    this.scope = scope;
    this.baselines = options.open();
    for (Path path : scope.named()) {
      use(Files.isDirectory(path) ? path : folderOf(path));
    }
    files.stream().map(RunBaselines::folderOf).distinct().forEach(this::use);
    if (options.prune && used.isEmpty()) {
      throw new CannotRun(
          "--prune-baseline: there is no " + Baseline.FILE_NAME + "; --write-baseline makes one");
    }
  }

  Baselines baselines() {
    return baselines;
  }

  /** The findings to show. */
  ImmutableList<Finding> newAmong(List<Finding> findings) {
    return options.write ? ImmutableList.of() : baselines.newAmong(findings);
  }

  /**
   * Writes or prunes the baselines, if that was asked for. Null if there are none.
   *
   * @param wasJudged whether the run speaks for a file and a rule's code
   */
  Report.@Nullable Accepted settle(
      List<Finding> findings, BiPredicate<Path, String> wasJudged, Terminal terminal) {
    if (used.isEmpty()) {
      return null;
    }
    ListMultimap<Path, Finding> byBaseline = ArrayListMultimap.create();
    for (Finding finding : findings) {
      use(folderOf(finding.span().file().path()))
          .ifPresent(baseline -> byBaseline.put(baseline.file(), finding));
    }
    int gone = 0;
    for (Baseline baseline : used.values()) {
      BaselineUpdate update =
          BaselineUpdate.of(baseline, byBaseline.get(baseline.file()), wasJudged);
      gone += update.gone().size();
      if (options.write) {
        save(update.rewritten(), terminal);
      } else if (options.prune && !update.gone().isEmpty()) {
        save(update.pruned(), terminal);
      }
    }
    Report.Change change =
        options.write
            ? Report.Change.WRITTEN
            : options.prune ? Report.Change.PRUNED : Report.Change.NONE;
    return new Report.Accepted(
        ImmutableList.copyOf(used.keySet()),
        change,
        findings.size() - newAmong(findings).size(),
        gone);
  }

  /** The baseline of a folder's files. */
  @CanIgnoreReturnValue
  private Optional<Baseline> use(Path folder) {
    Optional<Baseline> found = baselines.over(folder);
    if (found.isEmpty() && options.write) {
      found = Optional.of(Baseline.emptyIn(rootAbove(folder)));
    }
    return found.map(baseline -> used.computeIfAbsent(baseline.file(), file -> baseline));
  }

  /** A repository of several distributions gets one baseline, and not one for each. */
  private Path rootAbove(Path folder) {
    Path outermost =
        scope.named().stream()
            .filter(folder::startsWith)
            .min(Comparator.comparingInt(Path::getNameCount))
            .orElse(folder);
    Path root = projects.configOf(outermost).root();
    return folder.startsWith(root) ? root : outermost;
  }

  private static void save(Baseline baseline, Terminal terminal) {
    try {
      baseline.save();
    } catch (IOException e) {
      throw new CannotRun(
          "cannot write %s: %s".formatted(terminal.name(baseline.file()), FileErrors.describe(e)));
    }
  }

  private static Path folderOf(Path file) {
    return requireNonNullElse(file.getParent(), file);
  }
}
