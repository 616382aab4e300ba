package dev.perlcustoms.lint.rules.dependency;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.ImmutableList;
import dev.perlcustoms.deps.DependencyCheck;
import dev.perlcustoms.deps.Verdict;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.manifest.Manifests;
import java.nio.file.Path;

/**
 * What the rules of this package share about one file. Without a manifest there are no verdicts.
 */
record FileVerdicts(Manifests manifests, ImmutableList<Verdict> verdicts) {
  private static final Cache<CheckedFile, FileVerdicts> KNOWN =
      CacheBuilder.newBuilder().weakKeys().maximumSize(64).build();

  static FileVerdicts of(CheckedFile file) {
    FileVerdicts known = KNOWN.getIfPresent(file);
    if (known == null) {
      known = judge(file);
      KNOWN.put(file, known);
    }
    return known;
  }

  private static FileVerdicts judge(CheckedFile file) {
    Path path = file.source().path();
    Path root = file.project().snapshot().projectRoot(path);
    DependencyCheck check = new DependencyCheck(file.project(), root);
    // A blank file only marks the project's root.
    boolean judged =
        check.manifests().all().stream().anyMatch(manifest -> !manifest.file().text().isBlank())
            && path.startsWith(root);
    return new FileVerdicts(
        check.manifests(), judged ? check.verdicts(file.source()) : ImmutableList.of());
  }
}
