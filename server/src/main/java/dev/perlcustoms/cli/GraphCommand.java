package dev.perlcustoms.cli;

import static java.util.Objects.requireNonNullElse;

import dev.perlcustoms.cli.common.CannotRun;
import dev.perlcustoms.cli.common.Exit;
import dev.perlcustoms.cli.common.SearchOptions;
import dev.perlcustoms.cli.common.Terminal;
import dev.perlcustoms.cli.common.Workers;
import dev.perlcustoms.cli.report.GraphDrawing;
import dev.perlcustoms.evolve.graph.ImportGraph;
import dev.perlcustoms.evolve.graph.ImportGraph.Part;
import dev.perlcustoms.facts.Spelling;
import dev.perlcustoms.project.Projects;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Draw which module imports what from which.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class GraphCommand implements Callable<Integer> {
  enum Format {
    DOT,
    MERMAID,
    JSON
  }

  @Parameters(paramLabel = "PATH", description = "Files and folders; by default, this folder.")
  List<String> paths = new ArrayList<>();

  @Option(
      names = "--focus",
      paramLabel = "MODULE",
      description = "Show only this module, what it uses and what uses it.")
  @Nullable String focus;

  @Option(
      names = "--depth",
      paramLabel = "N",
      description = "With --focus, go N steps each way (default 1).")
  @Nullable Integer depth;

  @Option(names = "--external", description = "Also show the other modules that names come from.")
  boolean external;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "dot (default), mermaid or json.")
  Format format = Format.DOT;

  @Mixin SearchOptions search = new SearchOptions();

  private final Terminal terminal;

  GraphCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (depth != null && (focus == null || depth < 0)) {
      throw new CannotRun(focus == null ? "--depth needs --focus" : "--depth cannot be negative");
    }
    Projects projects = search.open(terminal, paths.isEmpty() ? List.of(".") : paths);
    projects.named().unreadable().forEach(this::skip);
    List<Optional<Part>> parts =
        new Workers(terminal)
            .map(
                projects.named().files(),
                file ->
                    Optional.of(
                        Part.of(
                            projects.projectOf(file).snapshot().analyze(file),
                            terminal.name(file))),
                (file, reason) -> {
                  skip(file, reason);
                  return Optional.empty();
                });
    ImportGraph graph = ImportGraph.of(parts.stream().flatMap(Optional::stream).toList(), external);
    GraphDrawing drawing = new GraphDrawing(terminal.page(), focused(graph));
    switch (format) {
      case DOT -> drawing.dot();
      case MERMAID -> drawing.mermaid();
      case JSON -> drawing.json();
    }
    return Exit.CLEAN;
  }

  private void skip(Path path, String reason) {
    terminal.warn("%s is left out: %s".formatted(terminal.name(path), reason));
  }

  private ImportGraph focused(ImportGraph graph) {
    if (focus == null) {
      return graph;
    }
    if (!graph.vertices().containsKey(focus)) {
      List<String> near = Spelling.nearest(focus, graph.vertices().keySet());
      throw new CannotRun(
          "--focus: %s is not in the graph%s"
              .formatted(
                  focus,
                  near.isEmpty()
                      ? (external ? "" : "; try --external")
                      : "; did you mean " + near.get(0) + "?"));
    }
    return graph.around(focus, requireNonNullElse(depth, 1));
  }
}
