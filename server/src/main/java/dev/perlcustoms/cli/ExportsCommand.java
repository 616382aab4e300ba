package dev.perlcustoms.cli;

import static java.util.stream.Collectors.joining;

import dev.perlcustoms.cli.common.CannotRun;
import dev.perlcustoms.cli.common.Exit;
import dev.perlcustoms.cli.common.ListingFormat;
import dev.perlcustoms.cli.common.SearchOptions;
import dev.perlcustoms.cli.common.Terminal;
import dev.perlcustoms.cli.report.ExportsListing;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Spelling;
import dev.perlcustoms.project.Projects;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.UnreadableFileException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Show what a module offers: its exporter, names, tags and versions.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class ExportsCommand implements Callable<Integer> {
  private static final Pattern MODULE_NAME = Pattern.compile("(?U)\\w+(::\\w+)*");

  @Parameters(
      paramLabel = "MODULE|FILE",
      arity = "1..*",
      description = "Such as List::Util or lib/Shop.pm.")
  List<String> targets = new ArrayList<>();

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default) or json.")
  ListingFormat format = ListingFormat.TEXT;

  @Mixin SearchOptions search = new SearchOptions();

  private final Terminal terminal;

  ExportsCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Projects projects = search.open(terminal, targets.stream().filter(this::isPath).toList());
    List<ModuleInterface> modules =
        targets.stream()
            .flatMap(
                target ->
                    isPath(target)
                        ? ofFile(projects, target)
                        : Stream.of(ofModule(projects, target)))
            .toList();
    ExportsListing listing = new ExportsListing(terminal.page());
    switch (format) {
      case TEXT -> listing.text(modules);
      case JSON -> listing.json(modules);
    }
    return Exit.CLEAN;
  }

  private boolean isPath(String target) {
    return !MODULE_NAME.matcher(target).matches() || Files.isRegularFile(terminal.resolve(target));
  }

  private ModuleInterface ofModule(Projects projects, String module) {
    Snapshot snapshot = projects.projectOf(terminal.folder()).snapshot();
    List<Path> searchPath = snapshot.searchPath(terminal.folder());
    Optional<ModuleInterface> found = snapshot.interfaceOf(module, searchPath);
    if (found.isPresent()) {
      return found.get();
    }
    List<String> near = Spelling.nearest(module, snapshot.moduleNames(searchPath));
    String folders = searchPath.stream().map(terminal::name).collect(joining(", "));
    throw new CannotRun(
        near.isEmpty()
            ? "no module %s in %s"
                .formatted(module, folders.isEmpty() ? "an empty search path" : folders)
            : "no module %s; did you mean %s?".formatted(module, near.get(0)));
  }

  /** A file's first package, and those after it that can be imported from. */
  private Stream<ModuleInterface> ofFile(Projects projects, String target) {
    Path path = terminal.resolve(target);
    FileAnalysis analysis;
    try {
      analysis = projects.projectOf(path).snapshot().analyze(path);
    } catch (UnreadableFileException e) {
      throw new CannotRun(target + ": " + e.getMessage());
    }
    List<String> packages = analysis.packages();
    if (packages.isEmpty()) {
      throw new CannotRun(target + ": it declares no package");
    }
    return packages.stream()
        .map(analysis.symbols()::interfaceOf)
        .filter(module -> module.exporter() != null || module.module().equals(packages.get(0)));
  }
}
