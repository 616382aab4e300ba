package dev.perlcustoms.config;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.workspace.tree.FolderWalk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/** One search of a folder for Perl files. */
final class PerlFileFinder implements FolderWalk.Visitor {
  private final Function<Path, Config> configOfFolder;
  private final Set<Path> found = new TreeSet<>();
  private final Map<Path, String> unreadable = new TreeMap<>();

  PerlFileFinder(Function<Path, Config> configOfFolder) {
    this.configOfFolder = configOfFolder;
  }

  PerlFiles from(Path folder) {
    new FolderWalk(this, Long.MAX_VALUE).from(folder, configOfFolder.apply(folder).root());
    return new PerlFiles(ImmutableList.copyOf(found), ImmutableMap.copyOf(unreadable));
  }

  @Override
  public boolean enters(Path folder) {
    return !configOf(folder).leavesOutEntry(folder, /* folder= */ true);
  }

  @Override
  public boolean wants(Path file) {
    Config config = configOf(file);
    return (PerlFiles.isPerl(file) || config.include().selects(file))
        && !config.leavesOutEntry(file, /* folder= */ false);
  }

  @Override
  public void visit(Path folder, List<Path> files) {
    found.addAll(files);
  }

  @Override
  public void cannotList(Path folder, IOException error) {
    unreadable.put(folder, FileErrors.describe(error));
  }

  private Config configOf(Path entry) {
    return configOfFolder.apply(requireNonNull(entry.getParent()));
  }
}
