package dev.perlcustoms.deps;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.manifest.Manifests;
import dev.perlcustoms.manifest.Phase;
import dev.perlcustoms.manifest.Requirement;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.project.Vocabulary;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.usage.Surroundings;
import dev.perlcustoms.usage.WordRole;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what a project declares and has no visible need of. */
public final class UnusedRequirements {
  private UnusedRequirements() {}

  /**
   * The modules that a file loads, and the declared ones that bring those or that its code names.
   * The first kind keeps a line that a fix has just added from being taken for unused.
   */
  public static ImmutableList<String> neededBy(
      SourceFile file, List<Verdict> verdicts, Manifests manifests) {
    boolean isManifest =
        manifests.all().stream().anyMatch(manifest -> manifest.file().path().equals(file.path()));
    Stream<String> named =
        manifests.requirements().values().stream()
            .filter(
                requirement ->
                    !isManifest
                        && !requirement.span().file().path().equals(file.path())
                        && isNamedIn(file, requirement.module(), manifests)
                        && !isExcused(requirement))
            .map(Requirement::module);
    return Stream.concat(
            verdicts.stream()
                .flatMap(
                    verdict ->
                        Stream.concat(
                            Stream.of(verdict.use().module()),
                            verdict.declarations().stream().map(Requirement::module))),
            named)
        .distinct()
        .sorted()
        .collect(toImmutableList());
  }

  /** In a string, as a class, or as what {@code "Shop::Export::$format"} may come to. */
  private static boolean isNamedIn(SourceFile file, String module, Manifests manifests) {
    String parent = ModuleName.of(module).parent().map(ModuleName::text).orElse(null);
    String last = ModuleName.of(module).lastPart();
    return (Vocabulary.holds(file, module) && Surroundings.isInCode(file, module))
        || (parent != null && ComputedNames.mayFormUnder(parent, file))
        // A framework takes its components by their short names.
        || (parent != null
            && parent.contains("::")
            && manifests.requirements().containsKey(parent)
            && Vocabulary.holds(file, last)
            && WordRole.mayDefine(last, file));
  }

  /**
   * The first declaration of each module that nothing needs.
   *
   * @param needed what {@link #neededBy} gave for all of the project's files
   */
  public static ImmutableList<Requirement> among(
      Manifests manifests, Set<String> needed, Project project) {
    return manifests.requirements().asMap().values().stream()
        .filter(declarations -> declarations.stream().noneMatch(UnusedRequirements::isExcused))
        .map(declarations -> declarations.iterator().next())
        .filter(first -> !needed.contains(first.module()))
        .filter(first -> project.templatesMentioning(first.module()).findAny().isEmpty())
        .collect(toImmutableList());
  }

  /** Tools are run and not loaded, and what is optional is mostly there to speed up another. */
  private static boolean isExcused(Requirement requirement) {
    return requirement.optional()
        || !(requirement.phase() == Phase.RUNTIME || requirement.phase() == Phase.TEST)
        || Plugins.include(requirement.module());
  }
}
