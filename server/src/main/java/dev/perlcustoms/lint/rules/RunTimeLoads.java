package dev.perlcustoms.lint.rules;

import com.google.common.collect.Streams;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.project.LoadGraph;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.semantics.resolve.SharedPackages;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.usage.Usages;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What the rules on {@code require} and {@code do} share. */
final class RunTimeLoads {
  private RunTimeLoads() {}

  /**
   * Whether a relative path is on the search path, or that path may be longer when the code runs.
   */
  static boolean mayFind(CheckedFile file, String relative) {
    Project project = file.project();
    Snapshot snapshot = project.snapshot();
    Path path = file.source().path();
    if (file.analysis().searchPath().stream()
            .anyMatch(folder -> project.read(folder.resolve(relative).normalize()).isPresent())
        || snapshot.whyNoPerl().isPresent()
        || !snapshot.settings().systemInc()) {
      return true;
    }
    LoadGraph graph = project.loadGraph();
    // A library that is loaded by its path gets its @INC from a loader that we may not know.
    return new SharedPackages(file).asFragment().isPresent()
        || !(graph.isProgram(path) || path.toString().endsWith(".pm"))
        || Streams.concat(Stream.of(path), graph.loadedBy(path).stream().filter(project::holds))
            .flatMap(each -> project.readIfItHas(each, "INC").stream())
            .anyMatch(RunTimeLoads::changesSearchPath);
  }

  private static boolean changesSearchPath(SourceFile source) {
    return Usages.inSearched(source).named("INC").stream().anyMatch(usage -> usage.sigil() == '@');
  }
}
