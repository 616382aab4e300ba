package dev.perlcustoms.semantics.resolve;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Streams;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Opening;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.project.Namespaces;
import dev.perlcustoms.semantics.CompiledCode;
import dev.perlcustoms.semantics.Doubt;
import dev.perlcustoms.semantics.Doubt.Cause;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Dynamic;
import dev.perlcustoms.usage.FileOutline;
import dev.perlcustoms.usage.Guard;
import dev.perlcustoms.usage.KnownText;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import dev.perlcustoms.workspace.Snapshot;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Looks for ways in which a package may have a sub that evaluation did not find in it. */
final class HiddenDefinitions {
  private static final Set<String> IMPORTING =
      Set.of("import", "export", "into", "import_into", "use", "autoload");

  private final SemanticFile file;

  HiddenDefinitions(SemanticFile file) {
    this.file = file;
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
        FileOutline.COMPOSING.stream()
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
    if (usage.name().equals("autoload")) {
      // Module::Load's, which imports a module's defaults.
      return usage.needsSub() && !usage.isMethodCall();
    }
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

  /** For Shop::Till, it is often Shop or Shop::XS that loads the C of the whole distribution. */
  private Stream<Doubt> inCompiledCode(String owner, String word) {
    Stream<Path> own = declares(owner) ? Stream.of(file.source().path()) : Stream.empty();
    Snapshot snapshot = file.project().snapshot();
    Stream<Path> above =
        Stream.concat(Stream.of(owner), Namespaces.above(owner))
            .flatMap(name -> Stream.of(name, name + "::XS"))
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
