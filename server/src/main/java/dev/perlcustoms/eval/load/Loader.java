package dev.perlcustoms.eval.load;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.SetMultimap;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.eval.builtins.BuiltinFunctions;
import dev.perlcustoms.eval.exec.Calls;
import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.host.Lookup;
import dev.perlcustoms.eval.host.Platform;
import dev.perlcustoms.eval.host.SearchPath;
import dev.perlcustoms.eval.imports.UseExecutor;
import dev.perlcustoms.eval.spi.Catalogued;
import dev.perlcustoms.eval.spi.Conventions;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.state.Loading;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.SharedObject;
import dev.perlcustoms.eval.value.Stash;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.Assumption;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.source.PerlPath;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Does {@code require}. A module is normally evaluated once, in a world of its own, and the frozen
 * {@link Unit} is merged into each world that requires it. It is evaluated in place instead when it
 * would see the difference: it is part of a cycle, its variables were set before it was loaded, or
 * it names no package and so joins its loader's.
 */
public final class Loader implements Loading {

  private static final int MOST_NESTED_LOADS = 400;

  /** What stands in {@code %INC} for the file of a catalogued module. */
  private static final String CATALOGUE = "<catalogue>";

  /** What a cycle's key has before the name of its first member. */
  private static final String CYCLE = "<cycle>";

  private static final SearchPath NOWHERE = new SearchPath(ImmutableList.of(), null, Path.of(""));

  /** Unwinds the evaluations that lie on a cycle, back to the one in which it begins. */
  @SuppressWarnings("serial") // Never serialized.
  private static final class Cycle extends RuntimeException {
    final Loader start;
    final String key;
    final List<String> members = new ArrayList<>();

    Cycle(Loader start, String key) {
      super(null, null, false, false);
      this.start = start;
      this.key = key;
    }
  }

  private final Host host;
  private final Interpreter perl;
  private final UseExecutor uses;
  private final Compiler compiler;
  private final Unit.Request request;
  private final @Nullable Loader requester;
  private final IncludePath includePath;
  private final LoadedFiles included;

  /** The keys of the files being evaluated in this world, outermost first. */
  private final List<String> loading = new ArrayList<>();

  /**
   * For a file known to lie on cycles, the files that they lead back to. Shared with the requester:
   * a world that is unwound would otherwise find its own cycles again, doubling the work each
   * level.
   */
  private final SetMultimap<String, String> cycles;

  private @Nullable SourceFile currentFile;

  /** Set if this world is for a whole cycle. */
  private @Nullable SharedCycle sharedCycle;

  /**
   * Why the file's own BEGIN block ran code that we could not read, most likely to set the path.
   */
  private @Nullable String unreadSetUp;

  private Loader(
      Host host, Unit.Request request, @Nullable SourceFile file, @Nullable Loader requester) {
    this.host = host;
    SourceFile source =
        file != null ? file : SourceFile.of(Path.of(request.key().replaceAll("\\W", "-")), "");
    this.perl =
        new Interpreter(this, BuiltinFunctions.ALL, source, request.role() == Unit.Role.SCRIPT);
    this.uses = new UseExecutor(perl);
    this.compiler =
        new Compiler(
            perl, uses, (use, block) -> sharedCycle != null && sharedCycle.putsOff(use, block));
    this.request = request;
    this.requester = requester;
    this.cycles = requester == null ? HashMultimap.create() : requester.cycles;
    this.includePath = new IncludePath(perl, host, request.searchPath(), request.file());
    this.included = new LoadedFiles(perl, includePath);
  }

  /**
   * Evaluates a file, or a model, in a world of its own.
   *
   * @param requester the evaluation that waits for this one, if any
   */
  public static Unit evaluate(
      Host host, Unit.Request request, @Nullable SourceFile file, @Nullable Loader requester) {
    Loader world = new Loader(host, request, file, requester);
    Unit member = file == null || request.role() != Unit.Role.SOURCE ? null : world.asMember(file);
    return member != null ? member : world.run(file);
  }

  /** A new world, in which nothing but a unit has been loaded. */
  public static Loader around(Host host, Unit unit) {
    Unit.Request request =
        new Unit.Request(
            "<inspection>", unit.request.file(), Unit.Role.SOURCE, unit.request.searchPath());
    Loader world = new Loader(host, request, null, null);
    world.merge(unit);
    return world;
  }

  /** The keys of {@code %INC}, and a gap if there may be more. */
  public List<Value> loadedFiles() {
    return included.keys();
  }

  @Override
  public void mayLoadMore(String reason) {
    included.mayLoadMore(reason);
  }

  public Interpreter interpreter() {
    return perl;
  }

  @Override
  public Platform platform() {
    return host.platform();
  }

  @Override
  public @Nullable Model model(String module) {
    return host.model(module);
  }

  @Override
  public Conventions conventions() {
    return host.conventions();
  }

  @Override
  public boolean isCoreModule(String module) {
    return host.isCoreModule(module);
  }

  @Override
  public List<Value> evaluateText(Value code, Span place, Want want) {
    return compiler.evaluate(code, place, want);
  }

  private Unit run(@Nullable SourceFile file) {
    if (!request.key().equals(Model.CORE)) {
      merge(host.load(new Unit.Request(Model.CORE, null, Unit.Role.MODEL, NOWHERE), this));
    }
    Path script = request.role() == Unit.Role.SCRIPT ? request.file() : null;
    perl.specials.setScript(script, script == null ? null : host.realPath(script));
    if (request.role() == Unit.Role.CYCLE) {
      sharedCycle = new SharedCycle(perl, uses, members(request));
      included.put(request.key(), Values.TRUE);
      loading.add(request.key());
      return included.freeze(request, null, sharedCycle.evaluate());
    }
    evaluateInPlace(request, file);
    uses.reportCycles();
    return included.freeze(request, file, Map.of());
  }

  /** This world's unit, if the evaluation of a large cycle can give it. */
  private @Nullable Unit asMember(SourceFile file) {
    ImmutableMap<String, UseGraph.Member> members = members(request);
    Unit cycle =
        members.isEmpty()
            ? null
            : shared(
                new Unit.Request(
                    CYCLE + members.keySet().iterator().next(),
                    null,
                    Unit.Role.CYCLE,
                    request.searchPath()));
    return cycle == null ? null : cycle.asMember(request, file);
  }

  private ImmutableMap<String, UseGraph.Member> members(Unit.Request wanted) {
    String module =
        wanted.role() == Unit.Role.CYCLE
            ? wanted.key().substring(CYCLE.length())
            : ModuleName.describe(wanted.key());
    return ModuleName.isValid(module)
        ? host.cycleOf(module, wanted.searchPath().folders())
        : ImmutableMap.of();
  }

  public SearchPath searchPath() {
    return includePath.current();
  }

  @Override
  public boolean exists(String path) {
    return includePath.places(path).stream().anyMatch(host::exists);
  }

  @Override
  public String realPath(String path) {
    List<Path> places = includePath.places(path);
    return path.startsWith("/") && !places.isEmpty()
        ? PerlPath.spell(host.realPath(places.get(0)))
        : path;
  }

  @Override
  public boolean isInstalled(String module) {
    return !host.find(ModuleName.of(module).key(), searchPath().folders()).equals(Lookup.MISSING);
  }

  @Override
  public boolean seesAll() {
    return perl.platform().seesAllModules() && searchPath().whyOpen() == null;
  }

  /** Accounts for a file that is no module and that we cannot read, such as a program's set-up. */
  void mayRunAnything(String reason) {
    mayLoadMore(reason);
    perl.symbols().open(perl.currentPackage(), reason);
    if (isInOwnBeginBlock()) {
      unreadSetUp = unreadSetUp == null ? reason : unreadSetUp;
    }
    if (perl.frame().sub() == null || isInOwnBeginBlock()) {
      included.pathMayDiffer(reason);
    }
  }

  private boolean isInOwnBeginBlock() {
    return perl.isCompiling() && !perl.imports().isActive() && perl.findings().isAbout(currentFile);
  }

  /** Why code that we could not read may have changed {@code @INC}. */
  @Nullable String whyPathMayDiffer() {
    return included.whyPathMayDiffer();
  }

  /** Why {@code require} may succeed without looking for a file. */
  @Nullable String whyRequireMayPass() {
    if (unreadSetUp != null) {
      return unreadSetUp;
    }
    return perl.symbols().code("CORE::GLOBAL", "require") instanceof Undef
        ? included.whyOpen()
        : "require is overridden";
  }

  @Override
  public @Nullable SharedObject library(String module) {
    return host.library(module, searchPath().folders());
  }

  @Override
  public void markLoaded(String module) {
    if (!included.has(ModuleName.of(module).key())) {
      included.put(ModuleName.of(module).key(), Values.TRUE);
    }
  }

  @Override
  public @Nullable SourceFile currentFile() {
    return currentFile;
  }

  @Override
  public List<String> loading() {
    return loading;
  }

  @Override
  public @Nullable Path fileOf(String module) {
    Value entry = included.get(ModuleName.of(module).key());
    return entry instanceof Str path && path.text().endsWith(ModuleName.of(module).key())
        ? includePath.places(path.text()).stream().findFirst().orElse(null)
        : null;
  }

  @Override
  public boolean mayLack(HashVar hash) {
    return included.is(hash) && !perl.isScript() && !perl.imports().isImporting();
  }

  @Override
  public void ensureModel(String packageName) {
    if (host.model(packageName) != null
        && !included.has(ModuleName.of(packageName).key())
        && !perl.symbols().exists(packageName)) {
      load(ModuleName.of(packageName).key(), Values.UNDEF, /* mayFail= */ false);
    }
  }

  @Override
  public void loadIfPossible(String module) {
    load(ModuleName.of(module).key(), Values.UNDEF, /* mayFail= */ false);
  }

  @Nullable Catalogued catalogued(String module) {
    return host.catalogued(module, request.searchPath().root());
  }

  @Override
  public @Nullable Assumption assumption(String module) {
    Catalogued entry =
        Values.is(included.get(ModuleName.of(module).key()), CATALOGUE) ? catalogued(module) : null;
    return entry == null || entry.model() == null ? null : entry.assumption();
  }

  @Override
  public void requireModule(Value module) {
    requireFile(
        module instanceof Str name
            ? Values.derived(ModuleName.of(name.text()).key(), module)
            : Values.vague(module));
  }

  @Override
  public void requireFile(Value file) {
    if (file instanceof Str key) {
      load(key.text(), file, /* mayFail= */ true);
    } else if (file instanceof Unknown choice && choice.isBounded()) {
      perl.branches.forEach(List.of(new Gap(choice)), this::requireFile);
    } else {
      perl.branches.mayDie(Values.reason(file));
      mayLoadMore("it loads a file that we cannot name" + perl.where());
      String own = perl.currentPackage();
      if (file instanceof Unknown part
          && part.sketch().startsWith(ModuleName.of(own).folder() + "/")) {
        perl.symbols()
            .openExportLists(own, "it loads a part of itself that we cannot name" + perl.where());
      }
      if (!(file instanceof Unknown partly && partly.sketch().endsWith(".pm"))
          && perl.frame().sub() == null) {
        mayRunAnything("it loads a file that we cannot name" + perl.where());
      } else if (isInOwnBeginBlock()) {
        included.pathMayDiffer("it loads a file that we cannot name" + perl.where());
      }
    }
  }

  @Override
  public List<Value> doFile(Value name, Want want) {
    if (name instanceof Unknown choice && Calls.isFew(choice)) {
      // As in `do(-r "../x.pl" ? "../x.pl" : "x.pl")`, the code picks a file that is there.
      List<Value> present =
          choice.options().stream()
              .filter(option -> option instanceof Str key && find(key.text()).file() != null)
              .toList();
      if (present.stream()
              .map(option -> find(String.valueOf(Values.text(option))).file())
              .distinct()
              .count()
          == 1) {
        return doFile(present.get(0), want);
      }
    }
    SourceFile file =
        perl.plain(name) instanceof Str key
                && loading.size() < MOST_NESTED_LOADS
                && !loading.contains(key.text())
            ? find(key.text()).file()
            : null;
    String reason = "it depends on a file that is run with do" + perl.where();
    if (file == null) {
      mayRunAnything(reason);
    } else {
      evaluateInPlace(
          new Unit.Request(
              requireNonNull(perl.text(name)), file.path(), Unit.Role.SOURCE, searchPath()),
          file);
    }
    return perl.unknown(reason, want);
  }

  private Lookup find(String key) {
    if (PerlPath.isExplicit(request.searchPath().root(), key)) {
      return includePath.places(key).stream()
          .map(path -> host.find(path.toString(), List.of()))
          .filter(found -> !found.equals(Lookup.MISSING))
          .findFirst()
          .orElse(Lookup.MISSING);
    }
    return host.find(key, searchPath().folders());
  }

  private void load(String key, Value at, boolean mayFail) {
    if (included.has(key)) {
      if (mayFail && Values.is(included.get(key), CATALOGUE) && perl.imports().isWritten(at)) {
        // Perl would not have loaded it, so each line that names it is told.
        new MissingModule(perl, this, key, at)
            .account(Lookup.MISSING, /* modelled= */ false, /* assumed= */ true);
      }
      return;
    }
    String module = ModuleName.describe(key);
    Lookup found = find(key);
    SourceFile file = found.file();
    Model model = found.stub() || !key.endsWith(".pm") ? null : host.model(module);
    boolean modelled = model != null && (file != null || !model.needsSource());
    boolean assumed = found.equals(Lookup.MISSING) && mayAssume(key);
    if (file == null && mayFail) {
      new MissingModule(perl, this, key, at).account(found, modelled, assumed);
    }
    if (file == null && !modelled && !assumed) {
      return;
    }
    Unit.Role role =
        assumed
            ? Unit.Role.CATALOGUED
            : found.stub() ? Unit.Role.STUB : modelled ? Unit.Role.MODEL : Unit.Role.SOURCE;
    Unit.Request wanted =
        new Unit.Request(key, file == null ? null : file.path(), role, searchPath());
    if (file != null && sharedCycle != null && sharedCycle.holds(wanted)) {
      sharedCycle.load(module, file, () -> loadInPlace(wanted, file));
      return;
    }
    boolean inPlace =
        isPreset(module)
            || !Collections.disjoint(cycles.get(key), loading)
            || (file != null && !startingPackage(wanted, file).equals("main"));
    Unit unit = inPlace ? null : shared(wanted);
    if (unit == null || !merge(unit)) {
      loadInPlace(wanted, file);
    } else if (unit.findings.failure != null) {
      perl.branches.mayDie(module + " may fail to load");
      perl.findings().failed(perl.branches.inEval() ? null : unit.findings.failure);
    }
    if (file != null
        && role == Unit.Role.SOURCE
        && perl.imports().isWritten(at)
        && !perl.branches.inEval()
        && perl.branches.isCertain()
        && new FinalValue(perl, file).isFalse()) {
      perl.imports()
          .problems
          .add(
              perl.imports()
                  .error(
                      Problem.Kind.IMPORT_DIES,
                      at,
                      module,
                      module
                          + " does not end in a true value, so perl refuses to load it. End its code with `1;`.",
                      List.of()));
    }
  }

  /** Code that guards a {@code require} is ready for the module to be absent, so there it is. */
  private boolean mayAssume(String key) {
    Catalogued entry =
        key.endsWith(".pm") && !perl.branches.inEval() && perl.branches.isCertain()
            ? catalogued(ModuleName.describe(key))
            : null;
    return entry != null && entry.model() != null;
  }

  private String startingPackage(Unit.Request wanted, SourceFile file) {
    String loader = perl.frame().isNative() ? "main" : perl.currentPackage();
    return !loader.equals("main")
            && wanted.role() == Unit.Role.SOURCE
            && Compiler.joinsItsLoader(file)
        ? loader
        : "main";
  }

  /** Whether a client set a variable of a package before loading it, as a way to configure it. */
  private boolean isPreset(String module) {
    Stash stash = perl.symbols().stash(module);
    return stash.traits().declaration() == null
        && stash.globs().stream()
            .anyMatch(
                glob ->
                    glob.hasContents(perl.heap, '$')
                        || glob.hasContents(perl.heap, '@')
                        || glob.hasContents(perl.heap, '%'));
  }

  /** The unit for a request, or null if it leads back to a file that this world is loading. */
  private @Nullable Unit shared(Unit.Request wanted) {
    int depth = 0;
    for (Loader outer = requester; outer != null; outer = outer.requester) {
      if (outer.loading.contains(wanted.key())) {
        throw new Cycle(outer, wanted.key());
      } else if (++depth > MOST_NESTED_LOADS) {
        throw perl.giveUp("its modules nest too deeply");
      }
    }
    try {
      return host.load(wanted, this);
    } catch (Cycle cycle) {
      cycle.members.add(wanted.key());
      if (wanted.role() == Unit.Role.CYCLE) {
        members(wanted).keySet().forEach(member -> cycle.members.add(ModuleName.of(member).key()));
      }
      if (cycle.start != this) {
        throw cycle;
      }
      cycle.members.forEach(member -> cycles.put(member, cycle.key));
      return null;
    }
  }

  private void loadInPlace(Unit.Request wanted, @Nullable SourceFile file) {
    perl.heap
        .budget()
        .forAnotherFile(() -> perl.branches.inAnotherFile(() -> evaluateInPlace(wanted, file)));
  }

  private void evaluateInPlace(Unit.Request wanted, @Nullable SourceFile file) {
    if (loading.size() > MOST_NESTED_LOADS) {
      throw perl.giveUp("its modules nest too deeply");
    }
    SourceFile outer = currentFile;
    boolean assumed = wanted.role() == Unit.Role.CATALOGUED;
    included.put(
        wanted.key(),
        file != null
            ? Values.str(PerlPath.spell(file.path()))
            : assumed ? Values.str(CATALOGUE) : Values.TRUE);
    loading.add(wanted.key());
    currentFile = file;
    try {
      String module = ModuleName.describe(wanted.key());
      Catalogued entry = assumed ? catalogued(module) : null;
      Model model =
          entry != null
              ? entry.model()
              : wanted.role() == Unit.Role.MODEL ? host.model(module) : null;
      if (file != null && (model == null || model.runsSource())) {
        compiler.load(file, startingPackage(wanted, file));
      } else if (file != null) {
        compiler.outline(file);
        if (file.tree().uses().stream()
            .anyMatch(use -> Character.isUpperCase(use.module().text().charAt(0)))) {
          mayLoadMore("we do not follow what " + module + " loads");
        }
      } else if (!module.equals(Model.CORE)) {
        perl.symbols()
            .glob(module, "VERSION")
            .scalar(perl.heap)
            .spoil(perl.heap, module + " is not installed");
      }
      if (model != null) {
        perl.inFile(
            perl.scope().site.file(),
            () -> {
              ModelPackage defined = new ModelPackage(perl, module, file != null || assumed);
              model.define(defined);
              uncoverInherited(module);
              return List.of();
            });
      } else if (wanted.role() == Unit.Role.STUB) {
        completeStub(module);
      } else if (assumed) {
        perl.symbols()
            .abandon(module, "the project needs a newer " + module + " than the catalogue's");
      }
    } finally {
      loading.remove(loading.size() - 1);
      currentFile = outer;
    }
  }

  /** A stub needs only its lists: Exporter serves them, and their subs are taken to exist. */
  private void completeStub(String module) {
    if (perl.inheritance.method(module, "import") instanceof Undef) {
      new ModelPackage(perl, module, true).inherit("Exporter");
    }
    perl.symbols().open(module, module + " is declared by a stub");
    ScalarVar version = perl.symbols().glob(module, "VERSION").scalar(perl.heap);
    if (version.get(perl.heap) instanceof Undef) {
      version.spoil(perl.heap, "the stub of " + module + " gives no version");
    }
  }

  /** Brings in a unit, unless it leads back to a file that is loading. */
  @CanIgnoreReturnValue
  boolean merge(Unit unit) {
    return included.merge(unit, loading);
  }

  /** Drops the subs known only by name that would hide a parent's model of the same method. */
  private void uncoverInherited(String name) {
    for (Glob glob : perl.symbols().stash(name).globs()) {
      Sub own = Values.target(glob.slot(perl.heap(), '&'), Sub.class);
      if (own != null
          && own.body() instanceof Compiler.Outlined
          && perl.inheritance.inherited(name, glob.name()) instanceof Ref ref
          && ref.target() instanceof Sub inherited
          && inherited.body() instanceof Native) {
        glob.setSlot(perl.heap(), '&', Values.UNDEF);
      }
    }
  }
}
