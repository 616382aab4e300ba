package dev.perlcustoms.cli.deps;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import dev.perlcustoms.cli.common.Exit;
import dev.perlcustoms.cli.common.SearchOptions;
import dev.perlcustoms.cli.common.Terminal;
import dev.perlcustoms.cli.common.Workers;
import dev.perlcustoms.deps.Cpanfiles;
import dev.perlcustoms.deps.DependencyCheck;
import dev.perlcustoms.deps.ProjectDependency;
import dev.perlcustoms.deps.UnusedRequirements;
import dev.perlcustoms.deps.Verdict;
import dev.perlcustoms.manifest.Manifests;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.project.Projects;
import dev.perlcustoms.source.SourceFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Holds the modules that a project uses against those that it declares. */
@Command(
    description = "Compare the modules that a project uses with those it declares.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class DepsCommand implements Callable<Integer> {
  enum Format {
    TEXT,
    JSON,
    CPANFILE
  }

  /** What one file uses, and which of the declared modules it needs. */
  private record Reading(List<Verdict> verdicts, List<String> needed) {}

  @Parameters(
      paramLabel = "PATH",
      arity = "0..1",
      description = "A project, or a part of one; by default, this folder.")
  String path = ".";

  @Option(names = "--all", description = "Also list the modules with which nothing is wrong.")
  boolean all;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default), json, or cpanfile: one that declares what the code uses.")
  Format format = Format.TEXT;

  @Mixin SearchOptions search = new SearchOptions();

  private final Terminal terminal;

  public DepsCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Projects projects = search.open(terminal, List.of(path));
    Path named = terminal.resolve(path);
    Project project = projects.projectOf(named);
    Path root = project.snapshot().projectRoot(named);
    DependencyCheck check = new DependencyCheck(project, root);
    Manifests manifests = check.manifests();
    manifests
        .faults()
        .forEach(
            fault ->
                terminal.warn(
                    "%s:%d: cannot be read in full: %s"
                        .formatted(
                            terminal.name(fault.span().file().path()),
                            fault.span().line(),
                            fault.reason())));
    projects.named().unreadable().forEach(this::skip);

    List<Path> files = projects.named().files().stream().filter(check::governs).toList();
    List<Optional<Reading>> readings =
        new Workers(terminal)
            .map(
                files,
                file -> Optional.of(read(check, project.snapshot().source(file))),
                (file, reason) -> {
                  skip(file, reason);
                  return Optional.empty();
                });
    List<Verdict> verdicts =
        readings.stream()
            .flatMap(Optional::stream)
            .flatMap(reading -> reading.verdicts().stream())
            .toList();
    if (format == Format.CPANFILE) {
      terminal.out().print(Cpanfiles.of(verdicts, manifests.minimumPerl()));
      return Exit.CLEAN;
    }

    // Only a look at every file shows that nothing needs a module.
    boolean whole = named.equals(root) && readings.stream().allMatch(Optional::isPresent);
    Set<String> needed =
        readings.stream()
            .flatMap(Optional::stream)
            .flatMap(reading -> reading.needed().stream())
            .collect(toImmutableSet());
    List<ProjectDependency> dependencies =
        ProjectDependency.of(
            verdicts,
            manifests,
            whole ? UnusedRequirements.among(manifests, needed, project) : List.of());
    DepsReport report = new DepsReport(terminal.page(), manifests, dependencies);
    if (format == Format.JSON) {
      report.json();
    } else {
      report.table(all);
    }
    return dependencies.stream().anyMatch(dependency -> dependency.status().isMissing())
        ? Exit.FINDINGS
        : Exit.CLEAN;
  }

  private static Reading read(DependencyCheck check, SourceFile file) {
    List<Verdict> verdicts = check.verdicts(file);
    return new Reading(verdicts, UnusedRequirements.neededBy(file, verdicts, check.manifests()));
  }

  private void skip(Path file, String reason) {
    terminal.warn("%s is left out: %s".formatted(terminal.name(file), reason));
  }
}
