package dev.perlcustoms.semantics.resolve;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.base.Suppliers;
import com.google.common.collect.Streams;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Opening;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.grammar.Builtins;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.project.Namespaces;
import dev.perlcustoms.project.Vocabulary;
import dev.perlcustoms.semantics.CompiledCode;
import dev.perlcustoms.semantics.Doubt;
import dev.perlcustoms.semantics.Doubt.Cause;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.source.Words;
import dev.perlcustoms.usage.Dynamic;
import dev.perlcustoms.usage.Guard;
import dev.perlcustoms.usage.KnownText;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import dev.perlcustoms.usage.WordRole;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Looks for ways in which a package may have a sub that evaluation did not find in it. */
final class HiddenDefinitions {
  /** Test frameworks take a title where a maker of subs takes a name. */
  private static final Set<String> NO_MAKERS = Set.of("subtest", "describe", "it");

  private static final Set<String> IMPORTING =
      Set.of("import", "export", "into", "import_into", "use");

  /** Module::Load's functions, which import the names that follow the module's. */
  private static final Set<String> LOADING_WITH_LIST = Set.of("load", "autoload");

  /** The names of modules that bring keywords, which they spell in their last part. */
  private static final Pattern KEYWORD_MODULE =
      Pattern.compile("Syntax::(Keyword|Operator)::.*|Feature::Compat::.*|Future::AsyncAwait");

  private static final Set<String> COMPOSING = Set.of("extends", "with");

  private final SemanticFile file;
  private final Supplier<List<SourceFile>> keywordMakers;

  HiddenDefinitions(SemanticFile file) {
    this.file = file;
    this.keywordMakers = Suppliers.memoize(() -> CompiledCode.keywordMakers(file));
  }

  /** Whether the file itself defines, imports, lists or tests for this very name. */
  boolean isProvidedFor(String owner, SymbolName name) {
    String word = name.identifier();
    return isImported(owner, name)
        || file.usages().named(word).stream()
            .anyMatch(usage -> defines(usage, name, owner) && !needsDeclaring(usage))
        || isTestedFor(word)
        || isGivenToAMaker(word)
        || isGivenToALoader(word)
        || namesAKeywordModule(word)
        || keywordMakers.get().stream().anyMatch(module -> Vocabulary.holds(module, word));
  }

  /** The catalogue has subs alone, so for an absent module its name is all that we have. */
  private boolean namesAKeywordModule(String word) {
    return file.useStatements().stream()
        .map(ImportStatement::module)
        .filter(module -> KEYWORD_MODULE.matcher(module).matches())
        .anyMatch(module -> Ascii.toLowerCase(module).endsWith(word));
  }

  /** Under strict, writing a variable does not make it. */
  private boolean needsDeclaring(Usage usage) {
    return usage.kind() == Usage.Kind.VARIABLE && !usage.isQualified() && file.usages().hasStrict();
  }

  /** Whether the file asks {@code can} about a name, or may do. */
  boolean isTestedFor(String word) {
    boolean quoted = WordRole.of(word, file.source()).contains(WordRole.QUOTED);
    return quoted
        && file.dynamics().stream()
            .anyMatch(dynamic -> dynamic.kind() == Dynamic.Kind.CAN && dynamic.text().mayBe(word));
  }

  /** Also on some paths only, or in a list that we could not follow. */
  private boolean isImported(String owner, SymbolName name) {
    for (ImportStatement statement : file.analysis().statements()) {
      boolean listed = Words.occursIn(name.identifier(), file.span(statement.syntax()).text());
      if (listed
          && !statement.syntax().no()
          && statement.packageName().equals(owner)
          && (!statement.complete()
              || statement.assumption() != null
              || statement.problems().stream()
                  .anyMatch(problem -> problem.severity() == Severity.ERROR))) {
        return true;
      }
      for (Import imported : statement.imports()) {
        SymbolName arrived = SymbolName.of(imported.symbol().name());
        if (arrived.identifier().equals(name.identifier())
            && arrived.covers(name.sigil())
            && imported.symbol().packageName().equals(owner)
            && !imported.isLexical()) {
          return true;
        }
      }
    }
    return false;
  }

  /** A call such as {@code multimethod total => sub {...}} may make the sub that it names first. */
  private boolean isGivenToAMaker(String word) {
    Tokens tokens = file.source().tree().tokens();
    return Words.placesOf(word, file.source().text())
        .map(tokens::indexAt)
        .filter(
            token ->
                tokens.kind(token) == TokenKind.QUOTED_WORD
                    ? tokens.is(token + 1, "=>")
                    : tokens.kind(token) == TokenKind.STRING
                        && tokens.text(token).length() == word.length() + 2
                        && isFollowedByASub(tokens, token))
        .map(token -> tokens.kind(token - 1) == TokenKind.OPEN_PAREN ? token - 2 : token - 1)
        .anyMatch(
            callee ->
                tokens.kind(callee) == TokenKind.WORD
                    && !NO_MAKERS.contains(tokens.text(callee))
                    && !Builtins.contains(tokens.text(callee)));
  }

  /** Whether a later item of the same list is an anonymous sub. */
  private static boolean isFollowedByASub(Tokens tokens, int item) {
    for (int at = item + 1;
        at < tokens.size()
            && tokens.kind(at) != TokenKind.SEMICOLON
            && !tokens.kind(at).isClosing();
        at = Math.max(at, tokens.partner(at)) + 1) {
      if (tokens.kind(at) == TokenKind.SUB) {
        return true;
      }
    }
    return false;
  }

  /** As in {@code load 'File::Temp', 'tempfile'}. */
  private boolean isGivenToALoader(String word) {
    String text = file.source().text();
    return WordRole.of(word, file.source()).contains(WordRole.QUOTED)
        && LOADING_WITH_LIST.stream()
            .flatMap(loader -> file.usages().named(loader).stream())
            .filter(call -> !call.isMethodCall() && call.kind() != Usage.Kind.SUB_DEFINITION)
            .map(
                call ->
                    text.substring(call.end(), Math.max(call.end(), text.indexOf(';', call.end()))))
            .anyMatch(arguments -> Words.occursIn(word, arguments));
  }

  static boolean defines(Usage usage, SymbolName name, String packageName) {
    return usage.owner().equals(packageName)
        && name.covers(usage.sigil())
        && switch (usage.kind()) {
          case SUB_DEFINITION,
              FORWARD_DECLARATION,
              GLOB,
              GLOB_ASSIGNMENT,
              OUR,
              VARIABLE,
              POSSIBLE ->
              true;
          // "defined &name" means that the author expects the sub to appear at run time.
          case DEFINED -> true;
          default -> false;
        };
  }

  /** All that may put this name, among others, into a package. */
  Stream<Doubt> doubts(Packages.View view, String word) {
    String owner = view.name();
    Stream<SourceFile> homes =
        Stream.concat(
            view.symbols().declaration(owner).map(Span::file).stream(),
            declares(owner) ? Stream.of(file.source()) : Stream.empty());
    return Streams.concat(
        view.symbols().openings(owner).stream()
            .filter(opening -> opening.mayDefine(word))
            .map(opening -> doubtOf(opening, owner)),
        Stream.of(owner).filter(this::declares).flatMap(this::inStatements),
        homes.distinct().flatMap(home -> inCode(home, view, word)),
        Stream.of(owner).flatMap(name -> inCompiledCode(name, word)));
  }

  private boolean declares(String owner) {
    return owner.equals("main") || file.analysis().packages().contains(owner);
  }

  private static Doubt doubtOf(Opening opening, String owner) {
    return new Doubt(
        Cause.valueOf(opening.kind().name()),
        requireNonNullElse(opening.module(), owner),
        opening.reason());
  }

  private Stream<Doubt> inStatements(String owner) {
    return file.statementsIn(owner).stream()
        .filter(statement -> statement.syntax().broken())
        .map(
            statement ->
                new Doubt(Cause.UNFOLLOWED_CODE, statement.module(), "its use line is half typed"));
  }

  /** What a package's own file does later, in subs that evaluation did not run. */
  private Stream<Doubt> inCode(SourceFile home, Packages.View view, String word) {
    String owner = view.name();
    Usages usages =
        home.path().equals(file.source().path())
            ? file.usages()
            : Usages.inSearched(file.project().restOn(home));
    Stream<Doubt> computed =
        usages.dynamics().stream()
            .filter(
                dynamic ->
                    dynamic.mayDefine(owner, word)
                        && !SemanticFile.isIdiom(dynamic, home)
                        && !wasFollowed(dynamic))
            .map(dynamic -> doubtOf(dynamic, home, owner));
    Stream<Doubt> imports =
        IMPORTING.stream()
            .sorted()
            .flatMap(method -> usages.named(method).stream())
            .filter(
                usage ->
                    usage.packageName().equals(owner) && importsAtRunTime(usage, view.symbols()))
            .map(
                usage ->
                    new Doubt(
                        Cause.UNFOLLOWED_CODE,
                        owner,
                        "it calls import at " + place(home, usage.start())));
    Stream<Doubt> roles =
        COMPOSING.stream()
            .sorted()
            .flatMap(keyword -> usages.named(keyword).stream())
            .filter(
                usage ->
                    usage.packageName().equals(owner)
                        && usage.site().inSub()
                        && !usage.isMethodCall())
            .map(
                usage ->
                    new Doubt(
                        Cause.UNFOLLOWED_CODE,
                        owner,
                        "it gets a role or parent in a sub at " + place(home, usage.start())));
    return Streams.concat(computed, imports, roles);
  }

  /** Whether it loads a file that evaluation has been through. */
  private boolean wasFollowed(Dynamic dynamic) {
    return dynamic.kind() == Dynamic.Kind.FILE
        && dynamic.text().isComplete()
        && (dynamic.text().pieces().get(0).endsWith(".pm")
            || file.symbols().loadedFiles().texts().contains(dynamic.text().pieces().get(0)));
  }

  private static Doubt doubtOf(Dynamic dynamic, SourceFile home, String owner) {
    String place = place(home, dynamic.start());
    KnownText text = dynamic.text();
    return switch (dynamic.kind()) {
      case AUTOLOAD -> new Doubt(Cause.AUTOLOAD, owner, owner + " has an AUTOLOAD");
      case FILE -> new Doubt(Cause.SHARED_PACKAGE, owner, "it runs another file at " + place);
      case STRING_EVAL ->
          text.hasWord("use") || text.hasWord("import") || text.hasWord("sub")
              ? new Doubt(
                  Cause.UNFOLLOWED_CODE, owner, "a string eval may import or make subs at " + place)
              : new Doubt(Cause.RUN_TIME_CODE, owner, "it has a string eval at " + place);
      default ->
          new Doubt(Cause.UNFOLLOWED_CODE, owner, "it makes subs under computed names at " + place);
    };
  }

  /**
   * A call that evaluation has not followed. It has those at the top level, unless it has missed
   * the method: the class, or what gives it {@code use}, may be loaded in a way that we do not see.
   */
  private static boolean importsAtRunTime(Usage usage, SymbolTable symbols) {
    Usage.Site site = usage.site();
    String className = usage.invocant();
    boolean missed =
        usage.name().equals("use")
            || (className != null
                && symbols.method(className, usage.name()).filter(Symbol::certain).isEmpty());
    return (site.inSub() || site.guard() != Guard.NONE || missed)
        && !usage.qualifier().equals("SUPER")
        && switch (usage.kind()) {
          case METHOD, INDIRECT_METHOD, LIST_CALL -> true;
          case CALL, AMPERSAND_CALL -> usage.isQualified();
          default -> false;
        };
  }

  /** A distribution's main module, such as Shop for Shop::Till, often loads the C for all. */
  private Stream<Doubt> inCompiledCode(String owner, String word) {
    Stream<Path> own = declares(owner) ? Stream.of(file.source().path()) : Stream.empty();
    Snapshot snapshot = file.project().snapshot();
    Stream<Path> above =
        Stream.concat(Stream.of(owner), Namespaces.above(owner))
            .flatMap(name -> snapshot.locate(name, file.analysis().searchPath()).stream());
    return Stream.concat(own, above)
        .filter(
            module ->
                CompiledCode.isLoadedBy(module, file.project())
                    && mayHaveInC(snapshot.analyze(module), owner, word))
        .map(
            module ->
                new Doubt(Cause.COMPILED_CODE, owner, module.getFileName() + " loads C code"));
  }

  /** False only if its shared object was read, and has no such name. */
  private static boolean mayHaveInC(FileAnalysis module, String owner, String word) {
    List<Opening> compiled =
        module.packages().stream()
            .flatMap(name -> module.symbols().openings(name).stream())
            .filter(opening -> opening.kind() == Opening.Kind.COMPILED_CODE)
            .toList();
    return compiled.isEmpty()
        || compiled.stream().anyMatch(opening -> opening.mayDefine(word))
        || module.symbols().symbol(owner, word).isPresent();
  }

  private static String place(SourceFile file, int offset) {
    return file.path().getFileName() + " line " + file.span(offset, offset).line();
  }
}
