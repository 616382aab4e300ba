package dev.perlcustoms.deps.generator;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import dev.perlcustoms.deps.LoadEffects;
import dev.perlcustoms.facts.Assumption;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.facts.Tag;
import dev.perlcustoms.facts.WordList;
import dev.perlcustoms.project.Namespaces;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.catalogue.CatalogueEntry;
import dev.perlcustoms.workspace.catalogue.CatalogueEntry.Trait;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the entry of one module, from its interface and from scripts that use it. */
final class ModuleSurvey {
  private static final String CLIENT = "Catalogue::Client";

  /** Only names get into the catalogue, whatever strings a module puts in its lists. */
  private static final Pattern NAME = Pattern.compile("[$@%*]?[A-Za-z_]\\w{0,99}");

  private static final Pattern WORD = Pattern.compile("[-:+]?[\\w.:-]{1,100}");

  private final Snapshot snapshot;
  private final Path trials;
  private final Set<String> catalogued;
  private final Assumption origin;
  private final String module;
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);

  /** The package that defines each sub. */
  private final Map<String, String> subs = new TreeMap<>();

  /**
   * @param trials a folder for the scripts
   * @param catalogued all modules that get an entry
   */
  ModuleSurvey(Snapshot snapshot, Path trials, Set<String> catalogued, Assumption origin) {
    this.snapshot = snapshot;
    this.trials = trials;
    this.catalogued = catalogued;
    this.origin = origin;
    this.module = origin.module();
  }

  /** Empty if the module cannot be read. */
  Optional<CatalogueEntry> entry() throws IOException {
    FileAnalysis bare = use("bare", "");
    ImportStatement statement = bare.statements().get(0);
    if (statement.moduleFile() == null) {
      return Optional.empty();
    }
    SymbolTable symbols = bare.symbols();
    ModuleInterface offered = symbols.interfaceOf(module);
    ImmutableList<String> parents = describeClass(symbols);
    noteCompiledSubs();
    ImmutableList<String> defaults = imported(bare);
    offered.exports().forEach(export -> noteSub(export.name(), export.definition()));
    ImmutableList<String> optional =
        names(
            offered.exports().stream().map(Export::name).filter(name -> !defaults.contains(name)));
    boolean ownImport = offered.ownImport() || ModuleInterface.CUSTOM.equals(offered.exporter());
    note(Trait.OWN_IMPORT, ownImport);
    note(Trait.MORE_EXPORTS, !offered.complete());
    note(Trait.MORE_BY_DEFAULT, leavesOpen(bare));
    note(
        Trait.SETS_UP_CLIENT,
        !symbols.array(CLIENT, "EXPORT").equals(WordList.EMPTY)
            || symbols.symbol(CLIENT, "import").isPresent());
    ImmutableList<String> clientParents = clientParents(symbols);
    ImmutableList<String> always =
        offered.exporter() == null
            ? ImmutableList.of()
            : tryList(Iterables.concat(optional, defaults), ownImport);
    note(Trait.LOADS_QUIETLY, !LoadEffects.mayHave(snapshot.source(statement.moduleFile())));
    String version = offered.version();
    return Optional.of(
        new CatalogueEntry(
            new Assumption(
                module,
                version != null && version.matches("v?[\\d._]+") ? version : origin.version(),
                origin.distribution(),
                origin.debianPackage()),
            ImmutableSet.copyOf(traits),
            offered.exporter(),
            parents,
            subsByPackage(),
            defaults,
            optional,
            tags(offered),
            offered.words().stream()
                .filter(WORD.asMatchPredicate())
                .sorted()
                .collect(toImmutableList()),
            always,
            clientParents));
  }

  /** Notes its subs, and returns its parents. One that has no entry is folded into it. */
  private ImmutableList<String> describeClass(SymbolTable symbols) {
    Set<String> parents = new LinkedHashSet<>();

    fold(module, symbols, parents, new HashSet<>());
    return ImmutableList.copyOf(parents);
  }

  private void fold(String className, SymbolTable symbols, Set<String> parents, Set<String> seen) {
    if (!seen.add(className)) {
      return;
    }
    WordList isa = symbols.array(className, "ISA");
    note(
        Trait.MORE_SUBS,
        isa.reason() != null
            || symbols.whyOpen(className).isPresent()
            || symbols.declaration(className).isEmpty());
    symbols.subs(className).forEach(sub -> noteSub(sub.name(), sub.definition()));
    for (String parent : isa.texts()) {
      if (catalogued.contains(parent)) {
        parents.add(parent);
      } else {
        fold(parent, symbols, parents, seen);
      }
    }
  }

  /**
   * Takes the XS subs from the names in its library, or in one above. The module need not load that
   * itself: its distribution's main module may, or a host such as Apache.
   */
  private void noteCompiledSubs() throws IOException {
    Pattern qualified = Pattern.compile("(?<![\\w:])" + Pattern.quote(module) + "::(\\w+)\\x00");
    for (String owner : Stream.concat(Stream.of(module), Namespaces.above(module)).toList()) {
      ModuleName name = ModuleName.of(owner);
      Path library =
          trials.resolveSibling("lib/auto/" + name.folder() + "/" + name.lastPart() + ".so");
      if (Files.isRegularFile(library)) {
        List<String> compiled =
            qualified
                .matcher(Files.readString(library, StandardCharsets.ISO_8859_1))
                .results()
                .map(found -> found.group(1))
                .filter(sub -> !sub.equals("VERSION"))
                .toList();
        compiled.forEach(sub -> noteSub(sub, null));
        note(Trait.MORE_SUBS, owner.equals(module) || !compiled.isEmpty());
      }
    }
  }

  private ImmutableList<String> clientParents(SymbolTable symbols) {
    List<String> parents = symbols.array(CLIENT, "ISA").texts();
    note(Trait.MORE_BY_DEFAULT, !catalogued.containsAll(parents));
    return parents.stream().filter(catalogued::contains).collect(toImmutableList());
  }

  /** Asks for one name, and returns what else comes with it. */
  private ImmutableList<String> tryList(Iterable<String> exports, boolean ownImport)
      throws IOException {
    String name = Iterables.getFirst(exports, null);
    if (name == null) {
      note(Trait.MORE_WITH_LIST, ownImport);
      return ImmutableList.of();
    }
    FileAnalysis listed = use("listed", " '" + name + "'");
    List<String> imported = imported(listed);
    note(Trait.MORE_WITH_LIST, leavesOpen(listed) || !imported.contains(name));
    return names(imported.stream().filter(other -> !other.equals(name)));
  }

  private FileAnalysis use(String trial, String list) throws IOException {
    Path script = trials.resolve(module.replace("::", "-") + "." + trial + ".pl");
    Files.writeString(script, "package " + CLIENT + ";\nuse " + module + list + ";\n");
    return snapshot.analyze(script);
  }

  private static boolean leavesOpen(FileAnalysis trial) {
    return !trial.statements().get(0).complete()
        || trial.symbols().whyOpen(CLIENT).isPresent()
        || trial.symbols().array(CLIENT, "ISA").reason() != null;
  }

  private ImmutableList<String> imported(FileAnalysis trial) {
    List<Symbol> symbols =
        trial.statements().get(0).imports().stream()
            .map(Import::symbol)
            .filter(symbol -> symbol.certain() && symbol.packageName().equals(CLIENT))
            .toList();
    symbols.forEach(symbol -> noteSub(symbol.name(), symbol.definition()));
    return names(symbols.stream().map(Symbol::name));
  }

  private void noteSub(String name, @Nullable Definition definition) {
    if (NAME.matcher(name).matches() && SymbolName.of(name).isSub()) {
      String home = definition == null ? module : definition.packageName();
      subs.putIfAbsent(
          name,
          ModuleName.isValid(home) && !home.startsWith(CLIENT) && !home.startsWith("Customs::Probe")
              ? home
              : module);
    }
  }

  private ImmutableListMultimap<String, String> subsByPackage() {
    ImmutableListMultimap.Builder<String, String> byPackage =
        ImmutableListMultimap.<String, String>builder().orderKeysBy(Comparator.naturalOrder());
    subs.forEach((name, home) -> byPackage.put(home, name));
    return byPackage.build();
  }

  private static ImmutableMap<String, ImmutableList<String>> tags(ModuleInterface offered) {
    Map<String, ImmutableList<String>> tags = new TreeMap<>();
    for (Tag tag : offered.tags()) {
      if (WORD.matcher(tag.name()).matches()) {
        tags.put(
            tag.name(),
            names(tag.members().texts().stream().map(name -> SymbolName.of(name).text())));
      }
    }
    return ImmutableMap.copyOf(tags);
  }

  private static ImmutableList<String> names(Stream<String> words) {
    return words.filter(NAME.asMatchPredicate()).distinct().sorted().collect(toImmutableList());
  }

  private void note(Trait trait, boolean holds) {
    if (holds) {
      traits.add(trait);
    }
  }
}
