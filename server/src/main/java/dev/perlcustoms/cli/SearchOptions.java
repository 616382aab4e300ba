package dev.perlcustoms.cli;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.workspace.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that looks for modules. */
final class SearchOptions {
  @Option(
      names = "-I",
      paramLabel = "DIR",
      description = "Search DIR for modules first; repeatable.")
  List<String> includes = new ArrayList<>();

  @Option(names = "--no-system-inc", description = "Search neither PERL5LIB nor perl's @INC.")
  boolean noSystemInc;

  @Option(names = "--perl", paramLabel = "PATH", description = "The perl to ask for its @INC.")
  @Nullable String perl;

  @Option(names = "--no-cache", description = "Neither read nor write a cache on disk.")
  boolean noCache;

  Settings settings(Terminal terminal, List<Path> roots) {
    return new Settings(
        ImmutableList.copyOf(roots),
        includes.stream().map(terminal::resolve).collect(toImmutableList()),
        ImmutableList.of(),
        !noSystemInc,
        perl);
  }
}
