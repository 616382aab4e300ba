package dev.perlcustoms.cli;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import dev.perlcustoms.cli.common.CannotRun;
import dev.perlcustoms.cli.common.Diffs;
import dev.perlcustoms.cli.common.Exit;
import dev.perlcustoms.cli.common.SearchOptions;
import dev.perlcustoms.cli.common.Terminal;
import dev.perlcustoms.cli.report.Page;
import dev.perlcustoms.cli.report.Style;
import dev.perlcustoms.evolve.MainPackage;
import dev.perlcustoms.evolve.convert.Conversion;
import dev.perlcustoms.evolve.convert.Converter;
import dev.perlcustoms.evolve.convert.Goal;
import dev.perlcustoms.evolve.convert.Remark;
import dev.perlcustoms.evolve.convert.Target;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Spelling;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.project.Projects;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.UnreadableFileException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Move a module to another exporter, if its users would not notice.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class ConvertCommand implements Callable<Integer> {
  private static final Pattern MODULE_NAME = Pattern.compile("(?U)\\w+(::\\w+)*");
  private static final Pattern VERSION = Pattern.compile("v?\\d+(\\.\\d+)*");

  @Parameters(paramLabel = "MODULE|FILE", description = "Such as Shop or lib/Shop.pm.")
  String module = "";

  @Option(
      names = "--to",
      required = true,
      paramLabel = "EXPORTER",
      description = "va, tiny, sub-exporter or exporter.")
  Target target = Target.EXPORTER;

  @Option(
      names = "--retire-defaults",
      paramLabel = "VERSION",
      description = "Export nothing by default from this version on.")
  @Nullable String retireDefaults;

  @Option(
      names = "--version-tag",
      paramLabel = "TAG",
      description = "With --to va, give a tag an old and a new list; repeatable.")
  List<String> versionedTags = new ArrayList<>();

  @Option(names = "--write", description = "Change the files, instead of printing a diff.")
  boolean write;

  @Mixin SearchOptions search = new SearchOptions();

  private final Terminal terminal;

  ConvertCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Goal goal = goal();
    boolean byName =
        MODULE_NAME.matcher(module).matches() && !Files.isRegularFile(terminal.resolve(module));
    Path file = byName ? locate() : terminal.resolve(module);
    // The working directory may hold users of the module, even if it looks like no project.
    Projects projects =
        search.open(
            terminal,
            file.startsWith(terminal.folder())
                ? List.of(terminal.name(file), ".")
                : List.of(file.toString()));
    if (write && byName && !file.startsWith(projects.configOf(terminal.folder()).root())) {
      throw new CannotRun("%s is outside the project; to change it, name its file".formatted(file));
    }
    Project project = projects.projectOf(file);
    Conversion conversion;
    try {
      conversion =
          Converter.plan(
              project, file, byName ? module : packageOf(project.snapshot().analyze(file)), goal);
    } catch (UnreadableFileException e) {
      throw new CannotRun(module + ": " + e.getMessage());
    }
    return carryOut(conversion);
  }

  private Goal goal() {
    if (retireDefaults != null && !VERSION.matcher(retireDefaults).matches()) {
      throw new CannotRun(
          "--retire-defaults: '%s' is no version, such as 2.0".formatted(retireDefaults));
    }
    if (!versionedTags.isEmpty() && target != Target.VA) {
      throw new CannotRun("--version-tag needs --to va; no other exporter has versions");
    }
    return new Goal(
        target,
        retireDefaults,
        versionedTags.stream().map(tag -> tag.replaceFirst("^:", "")).collect(toImmutableSet()));
  }

  private Path locate() {
    Snapshot snapshot = search.open(terminal, List.of()).projectOf(terminal.folder()).snapshot();
    List<Path> searchPath = snapshot.searchPath(terminal.folder());
    return snapshot
        .locate(module, searchPath)
        .orElseThrow(
            () -> {
              List<String> near = Spelling.nearest(module, snapshot.moduleNames(searchPath));
              return new CannotRun(
                  "no module "
                      + module
                      + (near.isEmpty() ? "" : "; did you mean " + near.get(0) + "?"));
            });
  }

  private String packageOf(FileAnalysis analysis) {
    return MainPackage.of(analysis)
        .orElseThrow(() -> new CannotRun(module + ": it declares no package"));
  }

  private int carryOut(Conversion conversion) {
    tell("warning", conversion.warnings());
    tell("refused", conversion.obstacles());
    if (conversion.isRefused()) {
      terminal.warn(module + " was not converted; nothing was written");
      return Exit.FINDINGS;
    }
    if (write) {
      try {
        conversion.save();
      } catch (IOException e) {
        throw new CannotRun("cannot write " + e.getMessage());
      }
      Page page = terminal.page();
      conversion
          .rewrites()
          .forEach(each -> page.line("Changed " + page.printableName(each.before().path())));
    } else {
      conversion.rewrites().forEach(rewrite -> Diffs.print(terminal, rewrite));
    }
    terminal.out().flush();
    tell("note", conversion.notes());
    return Exit.CLEAN;
  }

  private void tell(String label, List<Remark> remarks) {
    for (Remark remark : remarks) {
      Span span = remark.span();
      terminal
          .err()
          .println(
              Style.printable(
                  "%s:%d: %s: %s"
                      .formatted(
                          terminal.name(span.file().path()),
                          span.line(),
                          label,
                          remark.message())));
    }
  }
}
