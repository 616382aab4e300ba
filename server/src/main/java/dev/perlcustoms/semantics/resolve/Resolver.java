package dev.perlcustoms.semantics.resolve;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.project.Namespaces;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.semantics.Doubt;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.semantics.mention.ImportScope;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.resolve.Resolution.Absent;
import dev.perlcustoms.semantics.resolve.Resolution.Evidence;
import dev.perlcustoms.semantics.resolve.Resolution.Found;
import dev.perlcustoms.semantics.resolve.Resolution.Unknown;
import dev.perlcustoms.usage.Operand;
import dev.perlcustoms.usage.Usage;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Says what the names of one file mean, to the checker and the editor alike. For one thread. */
public final class Resolver {
  private static final Unknown CLASS_UNKNOWN =
      new Unknown(
          new Doubt(Doubt.Cause.UNKNOWN_CLASS, "", "nothing tells the class of the object"));

  private static final Set<String> STANDARD_HANDLES =
      Set.of("STDIN", "STDOUT", "STDERR", "DATA", "ARGV", "ARGVOUT");

  private final SemanticFile file;
  private final Packages packages;
  private final ClassInference classes;
  private final NameResolver names;
  private final MethodResolver methods;
  private final Supplier<ImportScope> imports;
  private final Map<List<Object>, Resolution> judged = new HashMap<>();

  public Resolver(SemanticFile file) {
    this.file = file;
    this.packages = new Packages(file);
    this.classes = new ClassInference(packages, file.project());
    this.names = new NameResolver(file, packages);
    this.methods = new MethodResolver(file, packages, classes);
    this.imports = Suppliers.memoize(() -> new ImportScope(file.analysis()));
  }

  /** Throws {@code UnreadableFileException} if the file cannot be analysed. */
  public static Resolver of(Project project, Path file) {
    return new Resolver(new SemanticFile(project, file));
  }

  public SemanticFile file() {
    return file;
  }

  public Packages packages() {
    return packages;
  }

  /** The class of a value; empty if it is unknown, or may be one of several. */
  public Optional<Receiver> classOf(Operand value) {
    return classes.classOf(value);
  }

  /**
   * Where the search for a method starts: at its qualifier, or else at the class of its receiver.
   */
  public Optional<Receiver> receiverOf(Usage call) {
    if (call.qualifier().equals("SUPER")) {
      return Optional.of(
          new Receiver(call.packageName(), Receiver.Origin.INVOCANT, /* sure= */ true));
    }
    if (call.site().receiver() instanceof Operand.Bareword word && isHandle(word.word())) {
      return Optional.empty();
    }
    return call.isQualified()
        ? Optional.of(new Receiver(call.qualifier(), Receiver.Origin.NAMED, /* sure= */ true))
        : classOf(call.site().receiver());
  }

  /** What a function, variable or method leads to. It does less work than {@link #resolve}. */
  public Optional<Definition> definitionOf(Usage usage) {
    Optional<Found> found = find(usage);
    Optional<Definition> target = found.flatMap(Resolution::target);
    if (target.filter(definition -> definition.span() != null).isPresent() || usage.builtin()) {
      return target;
    } else if (!isMethod(usage)) {
      return definitionOf(usage.owner(), usage.symbol()).or(() -> target);
    }
    return receiverOf(usage).stream()
        .flatMap(
            receiver ->
                packages.methodOrder(receiver.className()).stream()
                    .skip(usage.qualifier().equals("SUPER") ? 1 : 0))
        .flatMap(className -> definitionOf(className, usage.name()).stream())
        .findFirst()
        .or(() -> target);
  }

  /** What a name of a package leads to, even one that another of the package's files defines. */
  public Optional<Definition> definitionOf(String packageName, String name) {
    Optional<Symbol> symbol = packages.symbol(packageName, name);
    Optional<Definition> found =
        symbol.isPresent()
            ? symbol.map(Symbol::definition)
            : new SharedPackages(file)
                .search(packageName, SymbolName.of(name))
                .flatMap(Resolution::target);
    boolean bodiless =
        symbol.isPresent()
            || Namespaces.isBuiltIn(packageName)
            || packages.isPartlyCompiled(packageName);
    return found
        .filter(definition -> definition.span() != null)
        .or(
            () ->
                bodiless && ModuleName.isValid(packageName)
                    ? Documented.find(file, packageName, name)
                    : Optional.empty())
        .or(() -> found);
  }

  /** What a function, variable or method is, with the evidence weighed where it is not found. */
  public Resolution resolve(Usage usage) {
    Optional<Found> found = find(usage);
    if (found.isPresent()) {
      return found.get();
    } else if (isMethod(usage)) {
      boolean inherited = usage.qualifier().equals("SUPER");
      return receiverOf(usage)
          .map(
              receiver ->
                  once(
                      List.of(receiver, usage.name(), inherited),
                      () -> methods.judge(receiver, usage.name(), inherited)))
          .orElse(CLASS_UNKNOWN);
    } else if (isRemoved(usage)) {
      return new Absent(usage.owner(), ImmutableList.of(), Evidence.LIKELY);
    } else if (usage.sigil() != '&' && usage.isQualified()) {
      return once(
          List.of(usage.owner(), usage.symbol(), "foreign"),
          () -> names.judgeForeignVariable(usage));
    }
    return resolve(usage.owner(), SymbolName.of(usage.symbol()));
  }

  /** What a package has under a name once it is loaded. */
  public Resolution resolve(String packageName, SymbolName name) {
    return once(
        List.of(packageName, name),
        () ->
            packages
                .symbol(packageName, name.text())
                .<Resolution>map(symbol -> new Found(symbol.definition()))
                .orElseGet(() -> names.judge(packageName, name)));
  }

  /** Whether a class, or the package of a qualified name, is there when this file calls on it. */
  public LoadStatus loadingOf(String packageName) {
    return new LoadResolver(file, packages).judge(packageName, /* quoted= */ false);
  }

  /** The same for a class that is written in {@code @ISA}. */
  public LoadStatus loadingOfParent(String className) {
    return new LoadResolver(file, packages).judge(className, /* quoted= */ true);
  }

  /** The packages that exist, and that a misspelt one may have meant. */
  public List<String> packagesNear(String name) {
    return LoadResolver.near(name, file.project().loadGraph()).stream()
        .filter(packages::exists)
        .toList();
  }

  /** The package that has to be loaded for a call to work, if the call names one. */
  public Optional<String> packageCalledBy(Usage call) {
    if (!isMethod(call)) {
      return call.isQualified() && call.needsSub() ? Optional.of(call.owner()) : Optional.empty();
    }
    if (!(call.site().receiver() instanceof Operand.Bareword)
        || call.isQualified()
        || call.name().matches("can|isa|DOES|VERSION|(un)?import")) {
      return Optional.empty();
    }

    return receiverOf(call)
        .filter(receiver -> receiver.origin() == Receiver.Origin.NAMED)
        .map(Receiver::className);
  }

  private boolean isHandle(String word) {
    return STANDARD_HANDLES.contains(word)
        || file.usages().named(word).stream()
            .anyMatch(usage -> usage.kind() == Usage.Kind.HANDLE || usage.sigil() == '*');
  }

  /** Whether perl calls a method here. {@code name Class} calls a sub if there is one. */
  public boolean isMethod(Usage usage) {
    return usage.kind() == Usage.Kind.METHOD
        || (usage.kind() == Usage.Kind.INDIRECT_METHOD
            && (usage.name().equals("new") || findName(usage).isEmpty()));
  }

  /** Looks in symbol tables alone. */
  public Optional<Found> find(Usage usage) {
    if (!isMethod(usage)) {
      return findName(usage);
    }
    return receiverOf(usage)
        .flatMap(
            receiver ->
                usage.qualifier().equals("SUPER")
                    ? packages.inheritedMethod(receiver.className(), usage.name())
                    : packages.method(receiver.className(), usage.name()))
        .map(method -> new Found(method.definition()));
  }

  private Optional<Found> findName(Usage usage) {
    Mention.OfName name =
        imports.get().mention(file.span(usage), Mention.Role.USED, usage.owner(), usage.symbol());
    if (usage.builtin() && !imports.get().overridesBuiltin(name)) {
      return Optional.empty();
    } else if (name.arrival() == null && isRemoved(usage)) {
      return Optional.empty();
    } else if (name.arrival() != null) {
      return Optional.of(new Found(name.definition()));
    }
    return packages
        .symbol(usage.owner(), usage.symbol())
        .map(symbol -> new Found(symbol.definition()));
  }

  /** Whether a {@code no} line above took the name away, and nothing brings it back. */
  private boolean isRemoved(Usage usage) {
    List<ImportStatement> statements = file.statementsIn(usage.owner());
    for (int i = statements.size() - 1; i >= 0; i--) {
      ImportStatement statement = statements.get(i);
      if (statement.syntax().no()
          && statement.syntax().end() <= usage.start()
          && statement.removed().contains(usage.symbol())) {
        return statements.stream()
                .skip(i + 1)
                .allMatch(
                    later ->
                        later.complete()
                            && later.imports().stream()
                                .noneMatch(each -> each.symbol().name().equals(usage.symbol())))
            && file.usages().named(usage.name()).stream()
                .noneMatch(
                    other ->
                        Provisions.defines(other, SymbolName.of(usage.symbol()), usage.owner()));
      }
    }
    return false;
  }

  private Resolution once(List<Object> key, Supplier<Resolution> judge) {
    Resolution known = judged.get(key);
    if (known == null) {
      known = judge.get();
      judged.put(key, known);
    }
    return known;
  }
}
