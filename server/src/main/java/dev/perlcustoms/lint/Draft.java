package dev.perlcustoms.lint;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Multiset;
import dev.perlcustoms.edit.Rewrite;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** The texts that fixes have changed, and that nobody has saved yet. Not thread-safe. */
public final class Draft {
  private final Map<Path, Rewrite> rewrites = new TreeMap<>();
  private final Multiset<Path> fixed = HashMultiset.create();

  /** One for each file that differs from the disk, in the order of the paths. */
  public ImmutableList<Rewrite> rewrites() {
    return rewrites.values().stream().filter(Rewrite::changesFile).collect(toImmutableList());
  }

  /** How many findings were dealt with. */
  public int fixed() {
    return fixed.size();
  }

  /**
   * Takes a file's new text. What it started from may itself be a text of this draft.
   *
   * @param findings how many it deals with
   */
  public void add(Rewrite step, int findings) {
    Path file = step.before().path();
    rewrites.merge(file, step, (first, next) -> new Rewrite(first.before(), next.after()));
    fixed.add(file, findings);
  }

  void addAll(Draft later) {
    later.rewrites.forEach((file, step) -> add(step, later.fixed.count(file)));
  }

  /** Gives up the changes to a file that cannot be saved. */
  public void discard(Path file) {
    rewrites.remove(file);
    fixed.setCount(file, 0);
  }

  /** A project as it will be once the draft is saved. */
  public Project appliedTo(Project project) {
    Snapshot snapshot = project.snapshot();
    for (Rewrite rewrite : rewrites()) {
      snapshot = snapshot.withText(rewrite.before().path(), rewrite.after());
    }
    return snapshot == project.snapshot() ? project : project.at(snapshot);
  }
}
