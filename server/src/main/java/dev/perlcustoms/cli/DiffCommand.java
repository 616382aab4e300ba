package dev.perlcustoms.cli;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.cli.common.CannotRun;
import dev.perlcustoms.cli.common.Exit;
import dev.perlcustoms.cli.common.SearchOptions;
import dev.perlcustoms.cli.common.Terminal;
import dev.perlcustoms.cli.report.DiffReport;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.evolve.diff.Release;
import dev.perlcustoms.evolve.diff.ReleaseDiff;
import dev.perlcustoms.evolve.diff.Revision;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.project.Projects;
import dev.perlcustoms.workspace.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Compare the interfaces of two releases, and find what breaks.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class DiffCommand implements Callable<Integer> {
  enum Format {
    TEXT,
    JSON,
    MARKDOWN
  }

  @Parameters(index = "0", paramLabel = "OLD", description = "A folder or a git revision.")
  String before = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "NEW",
      description = "The same; by default, the working tree.")
  @Nullable String after;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default), json or markdown.")
  Format format = Format.TEXT;

  @Mixin SearchOptions search = new SearchOptions();

  private final Terminal terminal;
  private final List<Revision> revisions = new ArrayList<>();

  DiffCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Projects projects = search.open(terminal, List.of("."));
    Config working = projects.configOf(terminal.folder());
    try {
      Release was = release(before, working);
      Release now =
          after == null
              ? new Release(working, search.settings(terminal, List.of()))
              : release(after, working);
      if (was.isEmpty()) {
        terminal.warn(before + " has no modules, so nothing can break");
      }
      ReleaseDiff diff = ReleaseDiff.of(was, now, projects.projectOf(terminal.folder()));
      DiffReport report = new DiffReport(terminal.page(), diff);
      switch (format) {
        case TEXT -> report.text();
        case JSON -> report.json();
        case MARKDOWN -> report.markdown();
      }
      return diff.isBreaking() ? Exit.FINDINGS : Exit.CLEAN;
    } finally {
      for (Revision revision : revisions) {
        revision.close();
      }
    }
  }

  private Release release(String name, Config working) {
    Path folder =
        Files.isDirectory(terminal.resolve(name))
            ? terminal.resolve(name)
            : copyOf(name, working.root());
    Path file = folder.resolve(Config.FILE_NAME);
    Config config =
        Files.isRegularFile(file) ? Config.read(file, Rules.codes()) : Config.defaults(folder);
    // Installed dependencies are in no revision, so each release borrows the working tree's.
    Settings given = working.addTo(search.settings(terminal, List.of()));
    ImmutableList<Path> includes =
        Stream.concat(
                given.includePaths().stream(), Stream.of(working.root().resolve("local/lib/perl5")))
            .map(include -> counterpart(include, working.root(), folder))
            .collect(toImmutableList());
    return new Release(
        config,
        new Settings(given.roots(), includes, given.stubPaths(), given.systemInc(), given.perl()));
  }

  /** A release's own copy of a folder of the working tree, if it has one. */
  private static Path counterpart(Path include, Path working, Path release) {
    Path own = include.startsWith(working) ? release.resolve(working.relativize(include)) : include;
    return Files.isDirectory(own) ? own : include;
  }

  private Path copyOf(String name, Path project) {
    try {
      Revision revision = Revision.of(project, name);
      revisions.add(revision);
      return revision.folder();
    } catch (IOException | InvalidPathException e) {
      throw new CannotRun(
          "%s is neither a folder nor a readable git revision (%s)"
              .formatted(name, e.getMessage()));
    }
  }
}
