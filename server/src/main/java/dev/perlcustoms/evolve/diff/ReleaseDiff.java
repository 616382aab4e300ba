package dev.perlcustoms.evolve.diff;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Sets;
import dev.perlcustoms.evolve.diff.Difference.Impact;
import dev.perlcustoms.evolve.diff.Difference.Kind;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.source.Span;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/** How the interfaces of two releases differ, and what that does to a workspace. */
public record ReleaseDiff(
    ImmutableList<ModuleChanges> modules, ImmutableList<BrokenUse> brokenUses) {
  /** A {@code use} line that works with the old release and not with the new. */
  public record BrokenUse(Span statement, String module, String message) {}

  public static ReleaseDiff of(Release before, Release after, Project workspace) {
    ImmutableList<ModuleChanges> modules =
        new TreeSet<>(Sets.union(before.modules().keySet(), after.modules().keySet()))
            .stream()
                .map(name -> changes(name, before, after))
                .filter(changes -> !changes.differences().isEmpty())
                .collect(toImmutableList());
    return new ReleaseDiff(modules, new BrokenUses(before, after, workspace).of(modules));
  }

  public boolean isBreaking() {
    return !brokenUses.isEmpty() || modules.stream().anyMatch(ModuleChanges::isBreaking);
  }

  public long count(Impact impact) {
    return modules.stream()
        .flatMap(module -> module.differences().stream())
        .filter(each -> each.impact() == impact)
        .count();
  }

  private static ModuleChanges changes(String name, Release before, Release after) {
    Release.Member was = before.modules().get(name);
    Release.Member now = after.modules().get(name);
    List<Difference> differences;
    if (was == null) {
      differences =
          List.of(new Difference(Kind.MODULE_ADDED, Impact.COMPATIBLE, null, "the module is new"));
    } else if (now != null) {
      differences = ModuleDiff.of(was, now);
    } else if (after.mayHold(name)) {
      differences =
          List.of(
              new Difference(
                  Kind.NOT_FULLY_KNOWN,
                  Impact.UNKNOWN,
                  null,
                  "its file is there, but the package cannot be read from it"));
    } else {
      differences =
          List.of(
              new Difference(Kind.MODULE_REMOVED, Impact.BREAKING, null, "the module was removed"));
    }
    return new ModuleChanges(
        name,
        was == null ? null : was.offered().version(),
        now == null ? null : now.offered().version(),
        ImmutableList.sortedCopyOf(Comparator.comparing(Difference::impact), differences));
  }
}
