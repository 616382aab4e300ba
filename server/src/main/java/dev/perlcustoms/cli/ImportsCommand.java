package dev.perlcustoms.cli;

import dev.perlcustoms.cli.common.Exit;
import dev.perlcustoms.cli.common.ListingFormat;
import dev.perlcustoms.cli.common.SearchOptions;
import dev.perlcustoms.cli.common.Terminal;
import dev.perlcustoms.cli.common.Workers;
import dev.perlcustoms.cli.report.ImportsListing;
import dev.perlcustoms.project.Projects;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Show what each use and no statement brings in or takes away.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class ImportsCommand implements Callable<Integer> {
  @Parameters(paramLabel = "PATH", arity = "1..*", description = "Files and folders.")
  List<String> paths = new ArrayList<>();

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default) or json.")
  ListingFormat format = ListingFormat.TEXT;

  @Mixin SearchOptions search = new SearchOptions();

  private final Terminal terminal;

  ImportsCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Projects projects = search.open(terminal, paths);
    Map<Path, String> failures = new TreeMap<>(projects.named().unreadable());
    List<ImportsListing.Entry> entries =
        new Workers(terminal)
                .map(
                    projects.named().files(),
                    file ->
                        ImportsListing.entries(projects.projectOf(file).snapshot().analyze(file)),
                    (file, why) -> {
                      failures.put(file, why);
                      return List.<ImportsListing.Entry>of();
                    })
                .stream()
                .flatMap(List::stream)
                .toList();
    failures.forEach((path, why) -> terminal.warn(terminal.name(path) + ": " + why));
    ImportsListing listing = new ImportsListing(terminal.page());
    switch (format) {
      case TEXT -> listing.text(entries);
      case JSON -> listing.json(entries);
    }
    return failures.isEmpty() ? Exit.CLEAN : Exit.FINDINGS;
  }
}
