package dev.perlcustoms.semantics.resolve;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.project.LoadGraph;
import dev.perlcustoms.project.Namespaces;
import dev.perlcustoms.project.Vocabulary;
import dev.perlcustoms.semantics.Doubt;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.semantics.resolve.LoadStatus.Plain;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Words;
import dev.perlcustoms.usage.FileOutline;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import dev.perlcustoms.usage.WordRole;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Judges whether a file loads the packages that it calls on. For one thread. */
final class LoadResolver {
  private final SemanticFile file;
  private final Packages packages;
  private final Path path;

  LoadResolver(SemanticFile file, Packages packages) {
    this.file = file;
    this.packages = packages;
    this.path = file.source().path();
  }

  /** With {@code quoted}, the use that is judged is itself a string, as in {@code @ISA}. */
  LoadStatus judge(String name, boolean quoted) {
    if (packages.isLoaded(name) || Namespaces.isBuiltIn(name)) {
      return Plain.LOADED;
    }
    file.effort().spend();
    if (mayLoadItself(name, quoted)) {
      return Plain.LOADED;
    }
    LoadGraph graph = file.project().loadGraph();
    // A program knows which subs it calls, and so what they load.
    if (graph.loadsAtOnce(path, name) || (graph.isProgram(path) && graph.loads(path, name))) {
      return Plain.LOADED;
    } else if (!packages.exists(name)) {
      return withoutFile(name, graph);
    }
    Optional<String> absent =
        graph.absentBelow(path).stream()
            .filter(module -> Namespaces.areKin(module, name) || !isOwn(name))
            .findFirst();
    if (absent.isPresent()) {
      file.noteUnjudged(
          new Doubt(Doubt.Cause.ABSENT_MODULE, absent.get(), absent.get() + " is not installed"));
      return Plain.LOADED;
    }
    return isLeftToPrograms(name, graph) ? Plain.LEFT_TO_PROGRAMS : Plain.NOT_LOADED;
  }

  /** Whether it has the name in a string, asks if the package is there, or loads it in a sub. */
  private boolean mayLoadItself(String name, boolean quoted) {
    SourceFile source = file.source();
    return FileOutline.of(source).mayLoad(name)
        || (quoted
            ? file.usages().strings().stream().filter(string -> string.value().equals(name)).count()
                > 1
            : isQuotedIn(source, name))
        || Words.occursIn(ModuleName.of(name).key(), source.text())
        || file.usages().all().stream()
            .anyMatch(usage -> usage.owner().equals(name) && asksFor(usage));
  }

  private static boolean asksFor(Usage usage) {
    return usage.kind() == Usage.Kind.DEFINED
        || usage.kind() == Usage.Kind.SUB_DEFINITION
        || usage.kind() == Usage.Kind.GLOB_ASSIGNMENT
        || usage.symbol().matches("can|require|use|\\$VERSION|@ISA");
  }

  /** Whether a string is this name and no more, and so may be handed to a loader. */
  private static boolean isQuotedIn(SourceFile source, String name) {
    return Vocabulary.holds(source, name)
        && WordRole.mayDefine(name, source)
        && Usages.inSearched(source).strings().stream()
            .anyMatch(string -> string.value().equals(name) || string.value().equals("+" + name));
  }

  private boolean isOwn(String name) {
    return packages
        .declaration(name)
        .filter(span -> file.project().holds(span.file().path()))
        .isPresent();
  }

  private boolean isLeftToPrograms(String name, LoadGraph graph) {
    if (graph.isProgram(path)) {
      return new SharedPackages(file).asFragment().isPresent();
    } else if (isLoadedByAncestor(name) || isPartOf(name, graph)) {
      return true;
    }
    List<Path> programs = graph.loadersOf(path).stream().filter(graph::isProgram).toList();
    if (programs.stream().anyMatch(program -> graph.loads(program, name))) {
      // Small tools and tests load a module for one sub, so those that lack it prove nothing.
      return true;
    }
    // A plugin or a controller is loaded by name, in a program that we cannot tell.
    boolean byName =
        graph.directLoadersOf(path).isEmpty() || !file.source().path().toString().endsWith(".pm");
    boolean noneStartsAlone = programs.stream().allMatch(graph::mayBeRunByAnother);
    return ((noneStartsAlone || byName) && graph.isLoadedByAProgram(name))
        || (byName
            && isInApplication(graph)
            && graph.declaring(name).stream().anyMatch(graph::isLoaded));
  }

  /** C code, a maker of classes or an absent module may bring a package that has no file. */
  private LoadStatus withoutFile(String name, LoadGraph graph) {
    if (graph.knows(name)
        || file.othersMentioning(name).anyMatch(other -> !WordRole.of(name, other).isEmpty())
        || new Slips(file).isInWhatItLoads(name)) {
      return Plain.LOADED;
    }
    ImmutableList<String> near = near(name, graph);
    return near.isEmpty() ? Plain.LOADED : new LoadStatus.NoSuchPackage(near);
  }

  /** The packages, declared or loaded anywhere, that a name is a slip of. */
  static ImmutableList<String> near(String name, LoadGraph graph) {
    return graph.names().stream()
        .filter(
            known ->
                !known.equals(name)
                    && (Slips.isSlip(name, known)
                        || (name.contains("::") && Slips.differsInCaseOrPlural(name, known))))
        .sorted()
        .collect(toImmutableList());
  }

  /**
   * Whether a parent or role of one of the file's classes loads it in some method, such as {@code
   * new}. Exporter is no real parent: it loads Carp only to die.
   */
  private boolean isLoadedByAncestor(String name) {
    return file.analysis().packages().stream()
        .flatMap(
            own ->
                Stream.concat(
                    packages.methodOrder(own).stream(),
                    FileOutline.of(file.source()).parents().get(own).stream()))
        .filter(ancestor -> !ancestor.equals("Exporter"))
        .flatMap(ancestor -> packages.declaration(ancestor).stream())
        .map(home -> FileOutline.of(home.file()))
        .anyMatch(outline -> outline.mayLoad(name) || loadsItsLibraryLater(outline, name));
  }

  /** As {@code require PPI::Document} in a method brings PPI::Token::Word. */
  private boolean loadsItsLibraryLater(FileOutline outline, String name) {
    return !isOwn(name)
        && outline.loads().stream()
            .filter(load -> load.when() == FileOutline.When.CALLED && !load.isFile())
            .anyMatch(load -> Namespaces.areKin(load.name().pieces().get(0), name));
  }

  /** Whether the file is one of the parts that a module loads, as Shop::Till is of Shop. */
  private boolean isPartOf(String whole, LoadGraph graph) {
    return file.analysis().packages().stream()
        .filter(own -> own.startsWith(whole + "::"))
        .anyMatch(own -> graph.declaring(whole).stream().anyMatch(home -> graph.loads(home, own)));
  }

  /** A library's parts may be used one by one, but an application's are loaded together. */
  private boolean isInApplication(LoadGraph graph) {
    return file.analysis().packages().stream().anyMatch(graph::isFamilyOfAProgram);
  }
}
