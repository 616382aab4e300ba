package dev.perlcustoms.project;

import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.config.Config;
import dev.perlcustoms.manifest.Manifest;
import dev.perlcustoms.workspace.PerlVersion;
import dev.perlcustoms.workspace.Settings;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.VersionFiles;
import dev.perlcustoms.workspace.tree.SmallFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The settings of one project. They are the workspace's, unless it has folders or a perl of its
 * own.
 */
final class ProjectSettings {
  /** As in {@code MIN_PERL_VERSION => '5.040'} or {@code use v5.40}. */
  private static final Pattern VERSION =
      Pattern.compile(
          "(?i)(?:perl\\w{0,20}|\\bmin\\w{0,20}|\\buse|\\brequire)\\W{1,80}+v?5\\.0?([1-9]\\d)");

  private ProjectSettings() {}

  static Settings of(Config config, Snapshot workspace) {
    Settings own = config.addTo(workspace.settings());
    List<Path> roots = own.roots();
    Path root = config.root();
    if (!roots.isEmpty()
        && !roots.get(0).equals(root)
        && !VersionFiles.governing(root).equals(VersionFiles.governing(roots.get(0)))) {
      // Perl is asked from the first root.
      return own.withRoots(ImmutableSet.<Path>builder().add(root).addAll(roots).build().asList());
    }
    return own;
  }

  /** The perl that a project's manifests ask for, if that is newer than the snapshot's. */
  static Optional<String> newerPerl(Path root, Snapshot snapshot) {
    String installed = snapshot.perlVersion().orElse(null);
    if (installed == null || !mayNameNewer(installed, root)) {
      return Optional.empty();
    }
    return snapshot
        .manifests(root)
        .minimumPerl()
        .flatMap(PerlVersion::parse)
        .filter(needed -> PerlVersion.isOlder(installed, needed));
  }

  /** Reading a manifest starts the evaluator, which a run from the cache should be spared. */
  private static boolean mayNameNewer(String installed, Path root) {
    for (Manifest.Kind kind : Manifest.Kind.values()) {
      Path file = kind.in(root);
      for (Matcher version = VERSION.matcher(SmallFiles.text(file)); version.find(); ) {
        if (PerlVersion.isOlder(installed, "5." + version.group(1) + ".0")) {
          return true;
        }
      }
    }
    return false;
  }
}
