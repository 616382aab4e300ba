package dev.perlcustoms.cli.check;

import dev.perlcustoms.cache.FindingCache;
import dev.perlcustoms.cache.ProjectCache;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.lint.FileReport;
import dev.perlcustoms.project.Projects;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Checks files through the disk cache of their project. Thread-safe. */
final class Caches {

  private final FindingCache cache;
  private final Projects projects;
  private final RuleOptions rules;
  private final Map<Path, ProjectCache> byRoot = new ConcurrentHashMap<>();

  Caches(FindingCache cache, Projects projects, RuleOptions rules) {
    this.cache = cache;
    this.projects = projects;
    this.rules = rules;
  }

  FileReport report(Path file) {
    Config config = projects.configOf(file);
    return byRoot
        .computeIfAbsent(
            config.root(), root -> cache.open(projects.projectOf(file), root, rules.linter(config)))
        .report(file);
  }

  void save() {
    byRoot.values().forEach(ProjectCache::save);
  }
}
