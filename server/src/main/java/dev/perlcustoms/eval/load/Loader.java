package dev.perlcustoms.eval.load;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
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
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.state.Closure;
import dev.perlcustoms.eval.state.Loading;
import dev.perlcustoms.eval.state.Pad;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.SharedObject;
import dev.perlcustoms.eval.value.Stash;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.Assumption;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.source.PerlPath;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Does {@code require}. A module is normally evaluated once, in a world of its own, and the frozen
 * {@link Unit} is merged into each world that requires it. It is evaluated in place instead when it
 * would see the difference: it is part of a cycle, its variables were set before it was loaded, or
 * it names no package and so joins its loader's.
 */
public final class Loader implements Loading {

  static final int MOST_NESTED_LOADS = 400;

  /** What stands in {@code %INC} for the file of a catalogued module. */
  private static final String CATALOGUE = "<catalogue>";

  private static final SearchPath NOWHERE = new SearchPath(ImmutableList.of(), null, Path.of(""));

  private final Host host;
  private final Interpreter perl;
  private final UseExecutor uses;
  private final Compiler compiler;
  private final ModuleDefiner definer;
  private final Unit.Request request;
  private final UnitSharing sharing;
  private final UnreadFiles unread;
  private final IncludePath includePath;
  private final LoadedFiles included;

  /** The keys of the files being evaluated in this world, outermost first. */
  private final List<String> loading = new ArrayList<>();

  private @Nullable SourceFile currentFile;

  /** Set if this world is for a whole cycle. */
  private @Nullable SharedCycle sharedCycle;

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
    this.definer = new ModuleDefiner(perl, compiler, this);
    this.request = request;
    this.sharing = new UnitSharing(host, this, requester == null ? null : requester.sharing);
    this.includePath = new IncludePath(perl, host, request.searchPath(), request.file());
    this.included = new LoadedFiles(perl, includePath);
    this.unread = new UnreadFiles(perl, included);
  }

  /**
   * Evaluates a file, or a model, in a world of its own.
   *
   * @param requester the evaluation that waits for this one, if any
   */
  public static Unit evaluate(
      Host host, Unit.Request request, @Nullable SourceFile file, @Nullable Loader requester) {
    Loader world = new Loader(host, request, file, requester);
    Unit member =
        file == null || request.role() != Unit.Role.SOURCE
            ? null
            : world.sharing.asMember(request, file);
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
    return host.isCoreModule(module, perl.platform().version());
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
      sharedCycle = new SharedCycle(perl, uses, sharing.members(request));
      included.put(request.key(), Values.TRUE);
      loading.add(request.key());
      return included.freeze(request, null, sharedCycle.evaluate());
    }
    evaluateInPlace(request, file);
    uses.reportCycles();
    return included.freeze(request, file, Map.of());
  }

  public SearchPath searchPath() {
    return includePath.current();
  }

  @Override
  public boolean exists(String path) {
    return includePath.exists(path);
  }

  @Override
  public List<String> textsAbove(String path) {
    return Stream.iterate(
            currentFile == null ? null : currentFile.path().getParent(),
            Objects::nonNull,
            Path::getParent)
        .flatMap(
            folder ->
                Stream.ofNullable(host.find(folder.resolve(path).toString(), List.of()).file()))
        .map(SourceFile::text)
        .toList();
  }

  @Override
  public String realPath(String path) {
    return includePath.realPath(path);
  }

  @Override
  public String textOf(SourceFile file) {
    host.noteText(file);
    return file.text();
  }

  @Override
  public void noteRead(Closure closure) {
    Pad.Site site = closure.scope().site;
    if (site.standIn() == null) {
      host.noteSub(site.file(), closure.block().start());
    }
  }

  @Override
  public boolean isInstalled(String module) {
    return !host.find(ModuleName.of(module).key(), searchPath().folders()).equals(Lookup.MISSING);
  }

  @Override
  public boolean seesAll() {
    return perl.platform().seesAllModules() && searchPath().whyOpen() == null;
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
      unread.requireUnnamed(file);
    }
  }

  @Override
  public List<Value> doFile(Value name, Want want) {
    if (name instanceof Unknown choice && Calls.isFew(choice)) {
      // As in `do(-r "../x.pl" ? "../x.pl" : "x.pl")`, the code picks a file that is there.
      List<Value> present =
          choice.options().stream()
              .filter(
                  option ->
                      option instanceof Str key && includePath.find(key.text()).file() != null)
              .toList();
      if (present.stream()
              .map(option -> includePath.find(String.valueOf(Values.text(option))).file())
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
            ? includePath.find(key.text()).file()
            : null;
    String reason = "it depends on a file that is run with do" + perl.where();
    if (file == null) {
      unread.mayRunAnything(reason);
    } else {
      evaluateInPlace(
          new Unit.Request(
              requireNonNull(perl.text(name)), file.path(), Unit.Role.SOURCE, searchPath()),
          file);
    }
    return perl.unknown(reason, want);
  }

  private void load(String key, Value at, boolean mayFail) {
    if (included.has(key)) {
      if (mayFail && Values.is(included.get(key), CATALOGUE) && perl.imports().isWritten(at)) {
        // Perl would not have loaded it, so each line that names it is told.
        new MissingModule(perl, this, unread, key, at)
            .account(Lookup.MISSING, /* modelled= */ false, /* assumed= */ true);
      }
      return;
    }
    String module = ModuleName.describe(key);
    Lookup found = includePath.find(key);
    SourceFile file = found.file();
    Model model = found.stub() || !key.endsWith(".pm") ? null : host.model(module);
    boolean modelled = model != null && (file != null || !model.needsSource());
    boolean assumed = found.equals(Lookup.MISSING) && mayAssume(key);
    if (file == null && mayFail) {
      new MissingModule(perl, this, unread, key, at).account(found, modelled, assumed);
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
            || sharing.leadsBack(key)
            || (file != null && !definer.startingPackage(wanted, file).equals("main"));
    Unit unit = inPlace ? null : sharing.shared(wanted);
    if (unit == null || !merge(unit)) {
      loadInPlace(wanted, file);
    } else if (unit.findings.failure != null) {
      perl.branches.mayDie(module + " may fail to load");
      perl.findings().failed(perl.branches.inEval() ? null : unit.findings.failure);
    }
    if (file != null && role == Unit.Role.SOURCE) {
      new FinalValue(perl, file).check(module, at);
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
      definer.define(wanted, file);
    } finally {
      loading.remove(loading.size() - 1);
      currentFile = outer;
    }
  }

  /** Brings in a unit, unless it leads back to a file that is loading. */
  @CanIgnoreReturnValue
  boolean merge(Unit unit) {
    return included.merge(unit, loading);
  }
}
