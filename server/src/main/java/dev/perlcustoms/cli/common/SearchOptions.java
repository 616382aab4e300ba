package dev.perlcustoms.cli.common;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.cache.FindingCache;
import dev.perlcustoms.config.PerlFiles;
import dev.perlcustoms.lint.rules.Rules;
import dev.perlcustoms.project.Projects;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.cache.CacheFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that looks for modules. */
public final class SearchOptions {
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

  /** As {@link QuickCommand#take(String)}. */
  public boolean take(String flag) {
    switch (flag) {
      case "--no-cache" -> noCache = true;
      case "--no-system-inc" -> noSystemInc = true;
      default -> {
        return false;
      }
    }
    return true;
  }

  /** As {@link QuickCommand#take(String, String)}. */
  public boolean take(String option, String value) {
    return option.equals("-I") && includes.add(value);
  }

  public Settings settings(Terminal terminal, List<Path> roots) {
    return new Settings(
        ImmutableList.copyOf(roots),
        includes.stream().map(terminal::resolve).collect(toImmutableList()),
        ImmutableList.of(),
        !noSystemInc,
        perl);
  }

  /**
   * The projects around the paths of a command line.
   *
   * @throws CannotRun if a path does not exist, or the perl that was asked for does not answer
   */
  public Projects open(Terminal terminal, List<String> paths) {
    for (String path : paths) {
      if (!Files.exists(terminal.resolve(path))) {
        throw new CannotRun(path + ": no such file or folder");
      }
    }
    ImmutableList<Path> named =
        paths.stream().map(terminal::resolve).distinct().collect(toImmutableList());
    List<Path> roots = new ArrayList<>(named.stream().filter(Files::isDirectory).toList());
    // Each root is searched for libraries, so the working folder is one only where it is needed.
    if (roots.isEmpty() || roots.size() < named.size()) {
      roots.add(terminal.folder());
    }
    Projects projects =
        Projects.open(
            new Projects.Opening(
                settings(terminal, roots.stream().distinct().toList()),
                named,
                Rules.codes(),
                /* strict= */ true));
    // Perl is being asked on another thread, so the folders are walked before waiting for it.
    PerlFiles unused = projects.named();
    Optional<String> whyNoPerl = noSystemInc ? Optional.empty() : projects.whyNoPerl();
    if (whyNoPerl.isPresent() && perl != null) {
      throw new CannotRun("--perl: " + whyNoPerl.get());
    }
    whyNoPerl.ifPresent(why -> terminal.warn(why + "; going on without perl's own modules"));
    return projects;
  }

  /** Empty if it is off, has no folder, or there is no jar to tell this build from another. */
  public Optional<FindingCache> cache(Terminal terminal) {
    return noCache
        ? Optional.empty()
        : CacheFolder.of(terminal.environment())
            .flatMap(folder -> Build.identity().map(build -> new FindingCache(folder, build)));
  }
}
