package dev.perlcustoms.semantics;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Multimaps;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.grammar.Name;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Dynamic;
import dev.perlcustoms.usage.TopLevel;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file in its project, with all that is asked about it, each part worked out once. For one
 * thread.
 */
public class SemanticFile {
  /** Pragmas whose lists declare things. */
  private static final ImmutableSet<String> DECLARING =
      ImmutableSet.of("constant", "vars", "subs", "parent", "base", "fields", "overload");

  /** {@code $VERSION = eval $VERSION}, and {@code eval "require $class"}. */
  private static final Pattern HARMLESS_EVAL =
      Pattern.compile(
          "eval\\W+[\\w:]*VERSION\\W*|eval\\W+(qq\\W+)?require\\s+[\\w:${}]+(\\W+1)?\\W*");

  private final Project project;
  private final FileAnalysis analysis;
  private final Set<Doubt> doubts = new LinkedHashSet<>();
  private final ImmutableListMultimap<String, ImportStatement> statementsByPackage;
  private final WorkBudget effort;
  private final Map<String, Predicate<String>> exported = new HashMap<>();
  private final Supplier<ImmutableList<TopLevel>> topLevel =
      Suppliers.memoize(() -> TopLevel.of(source()));
  private final Supplier<Usages> usages = Suppliers.memoize(() -> Usages.in(source()));
  private final Supplier<List<Dynamic>> dynamics =
      Suppliers.memoize(
          () -> usages().dynamics().stream().filter(each -> !isIdiom(each, source())).toList());
  private final IdentityHashMap<ImportStatement, List<ListedName>> listedNames =
      new IdentityHashMap<>();

  /**
   * @throws dev.perlcustoms.workspace.UnreadableFileException if it cannot be analysed
   */
  public SemanticFile(Project project, Path path) {
    this.project = project;
    this.analysis = project.snapshot().analyze(path);
    this.statementsByPackage = Multimaps.index(analysis.statements(), ImportStatement::packageName);
    this.effort = new WorkBudget(analysis.file().text().length());
  }

  public Project project() {
    return project;
  }

  public FileAnalysis analysis() {
    return analysis;
  }

  public SourceFile source() {
    return analysis.file();
  }

  public SymbolTable symbols() {
    return analysis.symbols();
  }

  /** Notes that a name could not be judged, so that a run can say what it passed over. */
  public void noteUnjudged(Doubt doubt) {
    doubts.add(doubt);
  }

  /** What kept names from being judged so far, each once. */
  public ImmutableList<Doubt> unjudged() {
    return ImmutableList.copyOf(doubts);
  }

  public WorkBudget effort() {
    return effort;
  }

  public ImmutableList<TopLevel> topLevel() {
    return topLevel.get();
  }

  /** The names written in the list of a {@code use}, in order. */
  public List<ListedName> listedNames(ImportStatement statement) {
    return statement.syntax().no()
        ? List.of()
        : listedNames.computeIfAbsent(statement, use -> ListedName.in(this, use).toList());
  }

  public Usages usages() {
    return usages.get();
  }

  /** The places in this file that name an import. */
  public Stream<Usage> usagesOf(ImportStatement statement, Import imported) {
    Symbol symbol = imported.symbol();
    return usages().named(SymbolName.of(symbol.name()).identifier()).stream()
        .filter(usage -> usage.readsSymbol() && SymbolName.of(symbol.name()).covers(usage.sigil()))
        .filter(
            usage ->
                imported.isLexical()
                    ? !usage.isQualified()
                        && statement.syntax().end() <= usage.start()
                        && usage.start() < imported.visibleUntil()
                    : usage.owner().equals(symbol.packageName()));
  }

  /** What may reach or make names that the syntax does not show. */
  public List<Dynamic> dynamics() {
    return dynamics.get();
  }

  /** Whether it is one of the string evals that many modules have, and that touch no subs. */
  public static boolean isIdiom(Dynamic dynamic, SourceFile file) {
    return dynamic.kind() == Dynamic.Kind.STRING_EVAL
        && HARMLESS_EVAL.matcher(file.text()).region(dynamic.start(), dynamic.end()).matches();
  }

  /** The project's other files that hold this word. */
  public Stream<SourceFile> othersMentioning(String word) {
    return project.mentioning(word).filter(other -> !other.path().equals(source().path()));
  }

  /** Those of some files, known from symbol tables, that hold this word. */
  public Stream<SourceFile> mentioning(String word, Stream<SourceFile> files) {
    return files.flatMap(file -> project.readIfItHas(file.path(), word).stream());
  }

  /** See {@link Origins#isMethod}. */
  public boolean isMethod(@Nullable Definition definition) {
    project.restOnSub(definition);
    return Origins.isMethod(definition);
  }

  /** Whether a package exports a name, or lists it as if it did. */
  public boolean isExported(String packageName, String name) {
    return exported
        .computeIfAbsent(packageName, key -> new ExportLists(symbols(), key).mentioned())
        .test(name);
  }

  /** Whether a class is, or descends from, another. */
  public boolean inherits(String className, String ancestor) {
    return symbols().lineage(className).contains(ancestor);
  }

  /** The argument that asks for an import, or failing that, the module's name. */
  public Span placeOf(ImportStatement statement, Import imported) {
    Span request = imported.request() == null ? null : imported.request().span();
    return request != null && holds(request) ? request : span(statement.syntax().module());
  }

  /** Its {@code use} statements, in order. */
  public List<ImportStatement> useStatements() {
    return analysis.statements().stream().filter(statement -> !statement.syntax().no()).toList();
  }

  public List<ImportStatement> statementsIn(String packageName) {
    return statementsByPackage.get(packageName);
  }

  /** All that evaluation met, in statements and outside them. */
  public Stream<Problem> problems() {
    return Stream.concat(
        analysis.problems().stream(),
        analysis.statements().stream().flatMap(statement -> statement.problems().stream()));
  }

  /** What the module of a statement offers. */
  public Optional<ModuleInterface> interfaceOf(ImportStatement statement) {
    return statement.moduleFile() == null
        ? Optional.of(symbols().interfaceOf(statement.module()))
        : project.snapshot().interfaceOf(statement.module(), analysis.searchPath());
  }

  /** Whether a known exporter serves a statement. To any other import, a list may mean anything. */
  public static boolean hasFramework(ImportStatement statement) {
    return statement.exporter() != null
        && !statement.exporter().equals(ModuleInterface.CUSTOM)
        && !declares(statement);
  }

  static boolean declares(ImportStatement statement) {
    return DECLARING.contains(statement.module());
  }

  /** Whether a place is known, and in this file. */
  public boolean holds(@Nullable Span span) {
    return span != null && span.file().path().equals(source().path());
  }

  public Span span(Node node) {
    return source().span(node.start(), node.end());
  }

  public Span span(Usage usage) {
    return source().span(usage.start(), usage.end());
  }

  public Span span(Name name) {
    return source().span(name.start(), name.end());
  }
}
