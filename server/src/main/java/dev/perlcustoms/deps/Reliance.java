package dev.perlcustoms.deps;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.project.LoadGraph;
import dev.perlcustoms.project.Namespaces;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.usage.FileOutline;
import dev.perlcustoms.usage.Surroundings;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Whether code counts on a {@code use} line to load something that it does not load itself. */
final class Reliance {
  /** Of a larger family, such as a library's tables, only the module's own name is searched for. */
  private static final int MOST_PARTS = 200;

  private final SemanticFile file;
  private final Project project;
  private final Path path;
  private final LoadGraph graph;

  /** What the lines that certainly stay will still load. */
  private final Predicate<Path> stillLoaded;

  /**
   * @param doubtful the lines that may all be deleted together
   */
  Reliance(SemanticFile file, List<ImportStatement> doubtful) {
    this.file = file;
    this.project = file.project();
    this.path = file.source().path();
    this.graph = project.loadGraph();
    Set<String> modules = doubtful.stream().map(ImportStatement::module).collect(toImmutableSet());
    this.stillLoaded =
        graph.loadedWith(
            file.useStatements().stream()
                .filter(kept -> !modules.contains(kept.module()))
                .flatMap(kept -> Stream.ofNullable(kept.moduleFile()))
                .toList());
  }

  boolean isOn(ImportStatement use) {
    String module = use.module();
    Path moduleFile = use.moduleFile();
    List<Path> below = moduleFile == null ? List.of() : graph.loadedBy(moduleFile);
    // In a cycle, the line decides what is compiled first.
    return below.contains(path)
        || below.stream().anyMatch(loaded -> !stillLoaded.test(loaded) && hasOwnEffects(loaded))
        || classesNotLoadedHere()
            .anyMatch(
                name ->
                    moduleFile == null
                        ? !isOwn(name)
                        : graph.loads(moduleFile, name) || Namespaces.areKin(name, module))
        || isNamedAtRunTime(module)
        || isNeededByATemplate(module)
        || family(module, below).anyMatch(this::isNeededElsewhere);
  }

  private boolean hasOwnEffects(Path loaded) {
    return project.holds(loaded) && project.read(loaded).filter(LoadEffects::mayHave).isPresent();
  }

  /** The packages that this file calls on, and that no line which stays is seen to load. */
  private Stream<String> classesNotLoadedHere() {
    return file.usages().all().stream()
        .map(
            usage ->
                usage.kind() == Usage.Kind.CLASS
                    ? usage.fullName()
                    : usage.kind() == Usage.Kind.REQUIRE
                        ? ""
                        : usage.isMethodCall() ? usage.owner() : usage.qualifier())
        .distinct()
        .filter(
            name ->
                !name.isEmpty()
                    && !Namespaces.isBuiltIn(name)
                    && !file.analysis().packages().contains(name)
                    && !FileOutline.of(file.source()).namesModule(name))
        .filter(name -> graph.declaring(name).stream().noneMatch(stillLoaded));
  }

  private boolean isOwn(String name) {
    return graph.declaring(name).stream().anyMatch(project::holds);
  }

  private boolean isNamedAtRunTime(String module) {
    return Namespaces.above(module)
        .anyMatch(
            namespace ->
                ComputedNames.mayFormUnder(namespace, file.source())
                    || (namespace.contains("::")
                        && ComputedNames.formingUnder(namespace, project)
                            .anyMatch(other -> mayRunWith(other.path(), module))));
  }

  /** A module, and the packages below it that it loads, as LWP does LWP::UserAgent. */
  private Stream<String> family(String module, List<Path> below) {
    return Stream.concat(
        Stream.of(module),
        below.stream()
            .flatMap(loaded -> project.outlineOf(loaded).stream())
            .flatMap(outline -> outline.packages().stream())
            .filter(name -> name.startsWith(module + "::"))
            .limit(MOST_PARTS));
  }

  private boolean isNeededElsewhere(String name) {
    return file.othersMentioning(name)
        .anyMatch(
            other ->
                !FileOutline.of(other).namesModule(name)
                    && !FileOutline.of(other).packages().contains(name)
                    && names(other, name)
                    && mayRunWith(other.path(), name));
  }

  /** Which program renders a template is not known, but a test does not load modules for one. */
  private boolean isNeededByATemplate(String module) {
    return !path.toString().endsWith(".t")
        && project
            .templatesMentioning(module)
            .map(SourceFile::text)
            .anyMatch(
                text ->
                    !text.contains("use " + module)
                        && !text.contains("require " + module)
                        && Stream.of("->", "::").anyMatch(after -> text.contains(module + after)));
  }

  /** As a class, in a sub's or variable's full name, or as a parent. */
  private static boolean names(SourceFile source, String name) {
    if (!Surroundings.isInCode(source, name)) {
      return false;
    }
    Usages usages = Usages.inSearched(source);
    return usages.all().stream()
            .anyMatch(
                usage ->
                    usage.owner().equals(name)
                        || (usage.kind() != Usage.Kind.METHOD
                            && usage.sigil() == '&'
                            && usage.fullName().equals(name)))
        || FileOutline.of(source).parents().containsValue(name);
  }

  /** Whether this file may be the one that has loaded a package by the time that another runs. */
  private boolean mayRunWith(Path other, String name) {
    if (graph.loads(other, path)) {
      return true;
    } else if (graph.loads(other, name) || graph.isProgram(other)) {
      // A file that it loads itself sees to that, and has to keep its line.
      return false;
    }
    return graph.isLoaded(other)
        ? graph.loads(path, other) || graph.areLoadedTogether(path, other)
        : !graph.isProgram(path) || !path.toString().endsWith(".t");
  }
}
