package dev.perlcustoms.deps;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.manifest.Manifests;
import dev.perlcustoms.manifest.Phase;
import dev.perlcustoms.project.Namespaces;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.usage.FileOutline;
import dev.perlcustoms.workspace.catalogue.Catalogue;
import dev.perlcustoms.workspace.catalogue.CoreModules;
import dev.perlcustoms.workspace.catalogue.Distributions;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/** Tells which of the modules that one file loads are the project's own, and so no dependencies. */
record OwnModules(Project project, FilePhases phases, Manifests manifests, SourceFile user) {
  private static final ImmutableList<String> TEMPLATES =
      ImmutableList.of(".in", ".PL", ".sample", ".example", ".dist");

  boolean include(String module) {
    Optional<Path> found = locate(module);
    if (found.filter(this::isOwnFile).isPresent()) {
      return true;
    } else if (CoreModules.contains(module) || manifests.requirements().containsKey(module)) {
      return false;
    }
    ModuleName name = ModuleName.of(module);
    if (project.loadGraph().filesSpelling(name).stream()
        .anyMatch(path -> isOwnFile(path) && isItsModule(path, module))) {
      return true;
    }
    // A file may open another's package to patch it, so a package line alone shows little.
    boolean foreign = found.isPresent() || Catalogue.bundled().find(module).isPresent();
    return !foreign
        && (isDeclaredInProject(module) || isYetToBeMade(name) || isInOwnNamespace(module));
  }

  /** lib/Shop/JSON.pm is not JSON, but t/Helper.pm may well have no package of its own. */
  private boolean isItsModule(Path path, String module) {
    Set<String> packages =
        project.outlineOf(path).map(FileOutline::packages).orElse(ImmutableSet.of());
    return packages.contains(module) || packages.stream().allMatch("main"::equals);
  }

  private boolean isDeclaredInProject(String module) {
    return project.loadGraph().declaring(module).stream().anyMatch(this::isOwnFile);
  }

  private boolean isYetToBeMade(ModuleName name) {
    return project.snapshot().searchPath(user.path()).stream()
        .filter(folder -> folder.startsWith(phases.root()))
        .anyMatch(
            folder ->
                TEMPLATES.stream()
                    .anyMatch(
                        ending -> project.read(folder.resolve(name.key() + ending)).isPresent()));
  }

  /** Shop::Gone is lost, and no dependency, if Shop is this project's. */
  private boolean isInOwnNamespace(String module) {
    return manifests.requirements().keySet().stream()
            .noneMatch(declared -> Distributions.brings(declared, module))
        && Namespaces.above(module)
            .anyMatch(
                above ->
                    locate(above).filter(this::isOwnFile).isPresent()
                        || (!Catalogue.bundled().hasModulesUnder(above)
                            && project
                                .loadGraph()
                                .declaredUnder(above)
                                .anyMatch(this::isDeclaredInProject)));
  }

  private Optional<Path> locate(String module) {
    return project.snapshot().locate(module, project.snapshot().searchPath(user.path()));
  }

  /** A test's mock of a module does not make that module the project's. */
  private boolean isOwnFile(Path file) {
    return project.holds(file)
        && (!file.startsWith(phases.root())
            || phases.of(file) != Phase.TEST
            || phases.of(user.path()) != Phase.RUNTIME);
  }
}
