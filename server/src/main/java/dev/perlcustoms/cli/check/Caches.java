package dev.perlcustoms.cli.check;

import dev.perlcustoms.cache.ProjectCache;
import dev.perlcustoms.cli.common.Build;
import dev.perlcustoms.cli.common.Terminal;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.lint.FileReport;
import dev.perlcustoms.project.Projects;
import dev.perlcustoms.workspace.cache.CacheFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Checks files through the disk cache of their project. Thread-safe. */
final class Caches {
  private final CacheFolder folder;
  private final String build;
  private final Projects projects;
  private final RuleOptions rules;
  private final Map<Path, ProjectCache> byRoot = new ConcurrentHashMap<>();

  private Caches(CacheFolder folder, String build, Projects projects, RuleOptions rules) {
    this.folder = folder;
    this.build = build;
    this.projects = projects;
    this.rules = rules;
  }

  /** Empty if there is no folder for a cache, or no jar to tell this build from another. */
  static Optional<Caches> of(Terminal terminal, Projects projects, RuleOptions rules) {
    return CacheFolder.of(terminal.environment())
        .flatMap(
            folder -> Build.identity().map(build -> new Caches(folder, build, projects, rules)));
  }

  FileReport report(Path file) {
    Config config = projects.configOf(file);
    return byRoot
        .computeIfAbsent(
            config.root(),
            root ->
                new ProjectCache(
                    folder,
                    List.of(
                            build,
                            root,
                            config.rules(),
                            rules.select,
                            rules.extendSelect,
                            rules.ignore)
                        .toString(),
                    projects.projectOf(file),
                    rules.linter(config)))
        .report(file);
  }

  void save() {
    byRoot.values().forEach(ProjectCache::save);
  }
}
