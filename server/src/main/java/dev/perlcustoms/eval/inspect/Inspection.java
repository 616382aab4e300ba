package dev.perlcustoms.eval.inspect;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.load.Host;
import dev.perlcustoms.eval.load.Loader;
import dev.perlcustoms.eval.load.Unit;
import dev.perlcustoms.eval.spi.Origin;
import dev.perlcustoms.eval.state.EvaluationFindings;
import dev.perlcustoms.eval.state.UseOutcome;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Symbols;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.GlobValue;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.Assumption;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Opening;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.facts.WordList;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers questions about a frozen {@link Unit}, from a world in which it has been loaded. */
public final class Inspection implements SymbolTable {
  /** Rules ask for a package's subs once for each finding, so those are remembered. */
  private record World(
      Loader loader,
      Host host,
      DefinitionFinder definitions,
      Map<String, ImmutableList<Symbol>> subs,
      Map<String, List<String>> subNames,
      Map<String, ImmutableList<Opening>> openings) {
    Interpreter perl() {
      return loader.interpreter();
    }
  }

  /** An interface, and what trying its import loaded. */
  private record Described(ModuleInterface description, Host.Evidence evidence) {}

  private final Unit unit;
  private final Supplier<Host> host;
  private final Map<String, Described> interfaces = new HashMap<>();
  private final Map<String, ImmutableSet<String>> lineages = new HashMap<>();

  // Cheap to build again, and too large to keep for every file of a workspace.
  private WeakReference<@Nullable World> kept = new WeakReference<>(null);

  /** {@code host} gives the means to load what an {@code import} requires when it is tried. */
  public Inspection(Unit unit, Supplier<Host> host) {
    this.unit = unit;
    this.host = host;
  }

  private World newWorld() {
    Host asked = host.get();
    Loader loader = Loader.around(asked, unit);
    return new World(
        loader,
        asked,
        new DefinitionFinder(loader.interpreter(), asked),
        new HashMap<>(),
        new HashMap<>(),
        new HashMap<>());
  }

  private synchronized <T> T ask(Function<World, T> question) {
    World world = kept.get();
    if (world == null) {
      world = newWorld();
      kept = new WeakReference<>(world);
    }
    World asked = world;
    return asked.perl().heap.budget().unmetered(() -> question.apply(asked));
  }

  /** The facts about the unit's file. */
  public FileAnalysis analysis() {
    SourceFile file = requireNonNull(unit.file);
    EvaluationFindings findings = unit.findings;
    Map<Integer, ImportStatement> statements = new TreeMap<>();
    for (UseOutcome outcome : findings.outcomes) {
      statements.put(outcome.syntax().start(), statement(outcome));
    }
    // Blocks that hold only strict and warnings are not compiled: neither imports anything.
    for (Stmt.Use use : findings.tree.uses()) {
      statements.computeIfAbsent(
          use.start(),
          start -> {
            String module = use.module().text();
            SourceFile found =
                host.get().find(ModuleName.of(module).key(), unit.finalPath.folders()).file();
            boolean pragma = module.equals("strict") || module.equals("warnings");
            return new ImportStatement(
                use,
                findings.packageAt(start),
                module,
                found == null ? null : found.path(),
                ModuleInterface.CUSTOM,
                WordList.EMPTY,
                ImmutableList.of(),
                ImmutableList.of(),
                pragma ? null : "we cannot read the code around it",
                ImmutableList.of());
          });
    }
    return new FileAnalysis(
        file,
        ImmutableList.copyOf(findings.packages),
        ImmutableList.copyOf(statements.values()),
        ImmutableList.copyOf(findings.problems),
        unit.finalPath.folders(),
        this);
  }

  private ImportStatement statement(UseOutcome outcome) {
    WordList arguments = WordLists.of(outcome.arguments());
    Map<Span, Word> wordsByPlace = new LinkedHashMap<>();
    arguments.words().stream()
        .filter(word -> word.span() != null)
        .forEach(word -> wordsByPlace.putIfAbsent(word.span(), word));
    ImmutableList<Import> imports =
        outcome.bindings().isEmpty()
            ? ImmutableList.of()
            : ask(
                world ->
                    outcome.bindings().stream()
                        .map(binding -> imported(world, outcome, binding, wordsByPlace))
                        .collect(toImmutableList()));
    return new ImportStatement(
        outcome.syntax(),
        outcome.packageName(),
        outcome.syntax().module().text(),
        outcome.moduleFile(),
        outcome.exporter(),
        arguments,
        imports,
        ImmutableList.copyOf(outcome.removed()),
        outcome.reason(),
        ImmutableList.copyOf(outcome.problems()),
        outcome.assumption());
  }

  private Import imported(
      World world, UseOutcome outcome, UseOutcome.Binding binding, Map<Span, Word> wordsByPlace) {
    String module = outcome.syntax().module().text();
    Span statement =
        requireNonNull(unit.file).span(outcome.syntax().start(), outcome.syntax().end());
    Origin origin = binding.origin();
    Span requested = Values.span(origin.request());
    Word request = requested == null ? null : wordAt(requested, wordsByPlace, statement);
    Span alias = Values.span(origin.alias());
    Symbols symbols = world.perl().symbols();
    Sub before = Values.target(binding.before(), Sub.class);
    Sub now = Values.target(binding.target(), Sub.class);
    boolean replaces =
        before != null
            && now != null
            && before.body() != null
            && !before.isSame(symbols.follow(now));
    return new Import(
        new Symbol(
            binding.packageName(),
            binding.name(),
            binding.certain(),
            world.definitions().of(binding.target(), module)),
        origin.exportedName(),
        request,
        alias != null && statement.encloses(alias) && Values.is(origin.alias(), alias.text())
            ? alias
            : null,
        replaces
            ? new Symbol(
                binding.packageName(),
                binding.name(),
                true,
                world.definitions().of(binding.before(), module))
            : null,
        binding.lexical() ? outcome.scopeEnd() : -1);
  }

  /** The argument that is, or holds, a place; failing that, the statement's text there. */
  private static @Nullable Word wordAt(Span place, Map<Span, Word> wordsByPlace, Span statement) {
    Word exact = wordsByPlace.get(place);
    return exact != null
        ? exact
        : wordsByPlace.entrySet().stream()
            .filter(word -> word.getKey().encloses(place))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse(statement.encloses(place) ? new Word(place.text(), place) : null);
  }

  @Override
  public Optional<Symbol> symbol(String packageName, String name) {
    return ask(
        world -> {
          Interpreter perl = world.perl();
          char sigil = name.isEmpty() || "$@%*&".indexOf(name.charAt(0)) < 0 ? ' ' : name.charAt(0);
          String bare = sigil == ' ' ? name : name.substring(1);
          if (sigil == ' ' || sigil == '&') {
            return symbol(world, packageName, bare, code(world, packageName, bare));
          }
          Glob glob = perl.symbols().find(packageName, bare);
          boolean present =
              glob != null
                  && (sigil == '*' ? !glob.isEmpty(perl.heap) : glob.has(perl.heap, sigil));
          return glob == null || !present
              ? Optional.empty()
              : symbol(
                  world,
                  packageName,
                  name,
                  sigil == '*' ? new GlobValue(glob) : glob.variable(perl.heap, sigil).ref());
        });
  }

  private static Optional<Symbol> symbol(
      World world, String packageName, String name, Value target) {
    return target instanceof Undef
        ? Optional.empty()
        : Optional.of(
            new Symbol(
                packageName,
                name,
                Values.defined(target) == Truth.YES,
                world.definitions().of(target, packageName)));
  }

  @Override
  public Optional<Symbol> method(String className, String name) {
    return ask(
        world -> {
          Value code = world.perl().inheritance.method(className, name);
          return symbol(world, className, name, code)
              .map(method -> MadeMethods.placed(method, code));
        });
  }

  @Override
  public ImmutableList<Symbol> subs(String packageName) {
    return ask(world -> world.subs().computeIfAbsent(packageName, this::findSubs));
  }

  private ImmutableList<Symbol> findSubs(String packageName) {
    return subNames(packageName).stream()
        .flatMap(name -> symbol(packageName, "&" + name).stream())
        .collect(toImmutableList());
  }

  @Override
  public List<String> subNames(String packageName) {
    return ask(
        world ->
            world
                .subNames()
                .computeIfAbsent(
                    packageName,
                    key ->
                        world.perl().symbols().stash(key).names().stream()
                            .filter(
                                name ->
                                    !name.startsWith("(")
                                        && !(code(world, key, name) instanceof Undef))
                            .sorted()
                            .toList()));
  }

  /** A sub that was taken out of its package counts, since compiled calls still reach it. */
  private static Value code(World world, String packageName, String name) {
    Symbols symbols = world.perl().symbols();
    Value code = symbols.code(packageName, name);
    Glob glob = code instanceof Undef ? symbols.find(packageName, name) : null;
    return glob == null ? code : glob.slot(world.perl().heap, Glob.DELETED);
  }

  @Override
  public Optional<String> whyOpen(String packageName) {
    return openings(packageName).stream().findFirst().map(Opening::reason);
  }

  @Override
  public ImmutableList<Opening> openings(String packageName) {
    return ask(
        world ->
            world
                .openings()
                .computeIfAbsent(packageName, key -> Openings.of(world.perl().symbols(), key)));
  }

  @Override
  public WordList methodOrder(String className) {
    return ask(world -> WordLists.of(world.perl().inheritance.lineage(className)));
  }

  @Override
  public WordList loadedFiles() {
    return ask(world -> WordLists.of(world.loader().loadedFiles()));
  }

  @Override
  public Optional<Assumption> assumption(String packageName) {
    return ask(world -> Optional.ofNullable(world.perl().loader.assumption(packageName)));
  }

  @Override
  public ImmutableList<Assumption> assumptions() {
    return ask(
        world ->
            world
                .perl()
                .symbols()
                .special("INC")
                .hash(world.perl().heap)
                .pairs(world.perl().heap)
                .stream()
                .flatMap(
                    loaded ->
                        Stream.ofNullable(
                            world
                                .perl()
                                .loader
                                .assumption(ModuleName.describe(loaded.key().text()))))
                .collect(toImmutableList()));
  }

  @Override
  public Optional<Span> declaration(String packageName) {
    return ask(
        world ->
            Optional.ofNullable(world.perl().symbols().stash(packageName).traits().declaration()));
  }

  @Override
  public WordList array(String packageName, String name) {
    return ask(world -> WordLists.of(world.perl().symbols().items(packageName, name)));
  }

  @Override
  public synchronized ImmutableSet<String> lineage(String className) {
    return lineages.computeIfAbsent(
        className, key -> ImmutableSet.copyOf(methodOrder(key).texts()));
  }

  @Override
  public ImmutableMap<Word, WordList> lists(String packageName, String name) {
    return ask(
        world -> {
          Heap heap = world.perl().heap;
          Glob glob = heap.symbols().find(packageName, name);
          ImmutableMap.Builder<Word, WordList> lists = ImmutableMap.builder();
          for (HashVar.Pair pair :
              glob == null ? List.<HashVar.Pair>of() : glob.hash(heap).pairs(heap)) {
            ArrayVar members = Values.target(pair.value(), ArrayVar.class);
            lists.put(
                new Word(pair.key().text(), pair.key().span()),
                WordLists.of(
                    members != null
                        ? members.items(heap)
                        : Values.gap(Values.reason(pair.value()))));
          }
          return lists.buildOrThrow();
        });
  }

  @Override
  public synchronized ModuleInterface interfaceOf(String packageName) {
    Described known = interfaces.get(packageName);
    if (known == null || !host.get().confirms(known.evidence())) {
      // Trying an import leaves traces, so it gets a world of its own.
      World world = method(packageName, "import").isEmpty() ? ask(shared -> shared) : newWorld();
      Interpreter perl = world.perl();
      known =
          new Described(
              perl.heap
                  .budget()
                  .unmetered(
                      () -> new InterfaceSurvey(perl, world.definitions(), packageName).describe()),
              world.host().evidence());
      interfaces.put(packageName, known);
    }
    return known.description();
  }
}
