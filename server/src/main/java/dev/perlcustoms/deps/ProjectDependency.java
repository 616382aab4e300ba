package dev.perlcustoms.deps;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Multimaps;
import dev.perlcustoms.manifest.Manifests;
import dev.perlcustoms.manifest.Phase;
import dev.perlcustoms.manifest.Requirement;
import dev.perlcustoms.manifest.VersionNumbers;
import dev.perlcustoms.source.Span;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One module that a project uses or declares, with the worst that was found about it.
 *
 * @param phase the widest in which it has that status
 * @param version the latest that the code asks for
 * @param uses those that have the status first
 */
public record ProjectDependency(
    String module,
    Status status,
    Phase phase,
    String reason,
    @Nullable String version,
    boolean optional,
    ImmutableList<Span> uses,
    ImmutableList<Requirement> declarations) {

  private static final Comparator<Verdict> WORST_FIRST =
      Comparator.comparing(Verdict::status)
          .reversed()
          .thenComparing(verdict -> verdict.use().optional())
          .thenComparing(Verdict::phase);

  /**
   * A project's dependencies, by name.
   *
   * @param unused the requirements that nothing needs
   */
  public static ImmutableList<ProjectDependency> of(
      List<Verdict> verdicts, Manifests manifests, List<Requirement> unused) {
    Map<String, ProjectDependency> all = new TreeMap<>();
    manifests
        .requirements()
        .asMap()
        .forEach(
            (module, declarations) ->
                all.put(module, declared(ImmutableList.copyOf(declarations), unused)));
    Multimaps.index(verdicts, verdict -> verdict.use().module())
        .asMap()
        .forEach(
            (module, its) -> all.put(module, used(ImmutableList.sortedCopyOf(WORST_FIRST, its))));
    return ImmutableList.copyOf(all.values());
  }

  private static ProjectDependency declared(
      ImmutableList<Requirement> declarations, List<Requirement> unused) {
    Requirement first = declarations.get(0);
    boolean isUnused = unused.contains(first);
    return new ProjectDependency(
        first.module(),
        isUnused ? Status.UNUSED : Status.OK,
        first.phase(),
        isUnused ? "" : "not loaded by name",
        null,
        first.optional(),
        ImmutableList.of(),
        declarations);
  }

  private static ProjectDependency used(List<Verdict> worstFirst) {
    Verdict worst = worstFirst.get(0);
    return new ProjectDependency(
        worst.use().module(),
        worst.status(),
        worst.phase(),
        worst.reason(),
        worstFirst.stream()
            .flatMap(verdict -> Stream.ofNullable(verdict.use().version()))
            .reduce(VersionNumbers::newer)
            .orElse(null),
        worst.use().optional(),
        worstFirst.stream().map(verdict -> verdict.use().span()).collect(toImmutableList()),
        worst.declarations());
  }
}
