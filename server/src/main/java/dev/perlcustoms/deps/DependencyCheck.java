package dev.perlcustoms.deps;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.manifest.Manifest;
import dev.perlcustoms.manifest.Manifests;
import dev.perlcustoms.manifest.Phase;
import dev.perlcustoms.manifest.Requirement;
import dev.perlcustoms.manifest.VersionNumbers;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.workspace.catalogue.CoreModule;
import dev.perlcustoms.workspace.catalogue.CoreModules;
import dev.perlcustoms.workspace.catalogue.Distributions;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges the uses in a project's files against its manifests. Thread-safe if its project is. */
public final class DependencyCheck {
  static final String COMES_WITH_PERL = "comes with perl";

  /** For each module asked about, the requirements that bring it. */
  private static final LoadingCache<Manifests, Map<String, ImmutableList<Requirement>>> BRINGING =
      CacheBuilder.newBuilder().weakKeys().build(CacheLoader.from(() -> new ConcurrentHashMap<>()));

  private final Project project;
  private final Path root;
  private final Manifests manifests;
  private final FilePhases phases;

  public DependencyCheck(Project project, Path root) {
    this.project = project;
    this.root = root;
    this.manifests = project.snapshot().manifests(root);
    this.phases =
        new FilePhases(
            root,
            manifests.all().stream().anyMatch(manifest -> manifest.kind() != Manifest.Kind.CPANFILE)
                && project.snapshot().searchPath(root).contains(root.resolve("lib")));
  }

  public Manifests manifests() {
    return manifests;
  }

  /** Whether a file is this project's, and not that of one within it that has its own manifest. */
  public boolean governs(Path file) {
    Path nearest = project.snapshot().projectRoot(file);
    return file.startsWith(root)
        && (nearest.equals(root)
            || !nearest.startsWith(root)
            || project.snapshot().manifests(nearest).all().isEmpty());
  }

  /** A verdict on each use of a module that the project does not hold itself. */
  public ImmutableList<Verdict> verdicts(SourceFile file) {
    if (phases.isFixture(file.path())) {
      return ImmutableList.of();
    }
    Phase phase = phases.of(file.path());
    Optional<String> oldestPerl =
        Stream.concat(manifests.minimumPerl().stream(), perlsAskedBy(file))
            .reduce(VersionNumbers::newer);
    Map<String, Boolean> own = new HashMap<>();
    return ModuleUses.in(file).stream()
        .filter(
            use ->
                !own.computeIfAbsent(
                    use.module(),
                    module -> new OwnModules(project, phases, manifests, file).include(module)))
        .map(use -> judge(use, phase, oldestPerl))
        .collect(toImmutableList());
  }

  private static Stream<String> perlsAskedBy(SourceFile file) {
    return file.tree().root().statements().stream()
        .flatMap(
            statement ->
                statement instanceof Stmt.UseVersion use && !use.no()
                    ? VersionNumbers.ofPerl(use.version().text()).stream()
                    : Stream.empty());
  }

  private Verdict judge(ModuleUse use, Phase phase, Optional<String> oldestPerl) {
    ImmutableList<Requirement> declarations = bringing(use.module());
    List<Requirement> serving =
        declarations.stream().filter(requirement -> serves(requirement, phase, use)).toList();
    BiFunction<Status, String, Verdict> verdict =
        (status, reason) -> new Verdict(use, phase, status, reason, declarations);
    Optional<CoreModule> core = CoreModules.of(use.module());
    Optional<String> whyNotCore =
        core.flatMap(module -> whyNotCore(module, use.version(), oldestPerl));
    if (!serving.isEmpty()) {
      Optional<String> declared = declaredVersion(use.module(), serving);
      boolean perlHasIt = core.isPresent() && whyNotCore.isEmpty() && oldestPerl.isPresent();
      return use.version() != null
              && declared.isPresent()
              && VersionNumbers.isOlder(declared.get(), use.version())
              && !perlHasIt
              && !manifests.areAutomatic()
          ? verdict.apply(
              Status.OUTDATED,
              "the code asks for %s, but %s is declared"
                  .formatted(
                      use.version(), declared.get().equals("0") ? "any version" : declared.get()))
          : verdict.apply(
              Status.OK,
              serving.stream().anyMatch(each -> each.module().equals(use.module()))
                  ? ""
                  : "comes with " + serving.get(0).module());
    } else if (core.isPresent() && whyNotCore.isEmpty()) {
      return verdict.apply(Status.OK, COMES_WITH_PERL);
    } else if (manifests.areAutomatic()) {
      return verdict.apply(Status.OK, "declared automatically");
    } else if (use.optional()) {
      return verdict.apply(Status.OPTIONAL, "loaded under a guard");
    } else if (manifests.mayHide(use.module())) {
      return verdict.apply(Status.UNKNOWN, "a manifest cannot be read in full");
    } else if (!declarations.isEmpty()) {
      return verdict.apply(
          Status.TEST_ONLY,
          "declared only in the %s phase".formatted(declarations.get(0).phase().word()));
    }
    return verdict.apply(
        core.isPresent() ? Status.NOT_CORE : Status.UNDECLARED, whyNotCore.orElse(""));
  }

  private ImmutableList<Requirement> bringing(String module) {
    return BRINGING
        .getUnchecked(manifests)
        .computeIfAbsent(
            module,
            key ->
                manifests.requirements().values().stream()
                    .filter(requirement -> Distributions.brings(requirement.module(), module))
                    .collect(toImmutableList()));
  }

  /** Developers' scripts often lie among the others, and helpers of tests among the modules. */
  private boolean serves(Requirement requirement, Phase phase, ModuleUse use) {
    Path file = use.span().file().path();
    boolean isModule = file.toString().endsWith(".pm");
    return phase != Phase.RUNTIME
        || requirement.phase() == Phase.RUNTIME
        || (requirement.phase() == Phase.DEVELOP && !isModule)
        || (isModule
            && Streams.stream(root.relativize(file))
                .skip(2)
                .anyMatch(name -> name.toString().matches("Test(ing)?(\\.pm)?")));
  }

  /**
   * Empty if it is declared only through a sibling, whose numbers may be others, or is computed.
   */
  private static Optional<String> declaredVersion(String module, List<Requirement> serving) {
    return serving.stream()
            .anyMatch(
                each ->
                    each.minimum() == null
                        || !(each.module().equals(module) || each.minimum().equals("0")))
        ? Optional.empty()
        : serving.stream()
            .map(each -> requireNonNull(each.minimum()))
            .reduce(VersionNumbers::newer);
  }

  private Optional<String> whyNotCore(
      CoreModule module, @Nullable String wanted, Optional<String> oldestPerl) {
    if (module.removedIn().isPresent()) {
      return Optional.of("perl %s dropped it".formatted(module.removedIn().get()));
    } else if (oldestPerl.isEmpty()) {
      return project
          .snapshot()
          .perlVersion()
          .filter(perl -> module.versionIn(perl).isEmpty())
          .map(perl -> "it came with perl %s, but this is %s".formatted(module.since(), perl));
    }
    String perl = oldestPerl.get();
    Optional<String> had = module.versionIn(perl);
    if (had.isEmpty()) {
      return Optional.of(
          "it came with perl %s, but the project supports %s".formatted(module.since(), perl));
    }
    return wanted != null && CoreModules.knows(perl) && VersionNumbers.isOlder(had.get(), wanted)
        ? Optional.of("the code asks for %s, but perl %s has %s".formatted(wanted, perl, had.get()))
        : Optional.empty();
  }
}
