package dev.perlcustoms.semantics.search;

import com.google.common.collect.Comparators;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.semantics.CompiledCode;
import dev.perlcustoms.semantics.ExportLists;
import dev.perlcustoms.semantics.Origins;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.usage.Dynamic;
import dev.perlcustoms.usage.Usage;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks for what needs an import in the file that makes it. */
final class LivenessInFile {
  /** What perl, an operator or a common framework looks up by name. */
  private static final Pattern IMPLICIT =
      Pattern.compile(
          "import|unimport|isa|can|DOES|VERSION|AUTOLOAD|DESTROY|CLONE(_SKIP)?|glob|readline|readpipe"
              + "|export_(fail|to_level)|require_version|(MODIFY|FETCH)_\\w+_ATTRIBUTES"
              + "|TIE(SCALAR|ARRAY|HASH|HANDLE)|UNTIE|FETCH(SIZE)?|STORE(SIZE)?|(FIRST|NEXT)KEY"
              + "|BUILD(ARGS)?|DEMOLISH|TO_JSON|STORABLE_\\w+|_(build|trigger|generate|exporter)_\\w+"
              + "|\\$(VERSION|AUTOLOAD)|@(ISA|CARP_NOT|EXPORT\\w*)|%EXPORT_TAGS");

  private static final Pattern LOADS_MODULE =
      Pattern.compile("eval\\W+(qq\\W+)?use\\s+[\\w:${}]+[\\s\\d.();\"}]*");
  private static final Pattern SIGNAL_HANDLER = Pattern.compile("\\$SIG\\{[^}]*}\\s*=\\s*\\z");

  private final SemanticFile file;
  private final ImportStatement statement;
  private final Import imported;
  private final String owner;
  private final String name;
  private final String word;

  LivenessInFile(SemanticFile file, ImportStatement statement, Import imported) {
    this.file = file;
    this.statement = statement;
    this.imported = imported;
    this.owner = imported.symbol().packageName();
    this.name = imported.symbol().name();
    this.word = SymbolName.of(name).identifier();
  }

  ImportLiveness find() {
    if (file.usagesOf(statement, imported).findAny().isPresent()) {
      return ImportLiveness.USED;
    }
    file.effort().spend();
    if (IMPLICIT.matcher(name).matches()
        || isSwitch()
        || overridesMethod()
        || UnparsedCode.mentions(file, statement, name)) {
      return ImportLiveness.USED;
    }
    ImportLiveness shown =
        Stream.of(
                file.usages().named(word).stream().map(this::byMention),
                file.dynamics().stream().map(this::byDynamic),
                namingStrings().map(this::byString),
                Stream.of(loadsCompiledCode() ? ImportLiveness.PERHAPS : ImportLiveness.UNUSED))
            .flatMap(Function.identity())
            .reduce(ImportLiveness.UNUSED, ImportLiveness::or);
    // Last, since it may try the package's import.
    return shown == ImportLiveness.USED || isMeantForOthers() ? ImportLiveness.USED : shown;
  }

  /** Whether asking for it is the point, as with {@code use Carp 'verbose'}. */
  private boolean isSwitch() {
    List<String> hooked = file.symbols().array(statement.module(), "EXPORT_FAIL").texts();
    return hooked.contains(imported.exportedName())
        || (imported.symbol().definition() == null
            && !name.startsWith("*")
            && file.interfaceOf(statement).filter(ModuleInterface::ownImport).isPresent());
  }

  /** Whether it is put in another package, exported again, or mixed into a class. */
  private boolean isMeantForOthers() {
    if (imported.isLexical()) {
      return false;
    }
    ExportLists lists = new ExportLists(file.symbols(), owner);
    return !owner.equals(statement.packageName())
        || file.isExported(owner, name)
        || (namingStrings().findAny().isPresent()
            && !lists.module().complete()
            && lists.module().exporter() != null)
        || (isSub() && !owner.equals("main") && file.isMethod(imported.symbol().definition()));
  }

  private ImportLiveness byMention(Usage usage) {
    return switch (usage.kind()) {
      case METHOD, INDIRECT_METHOD ->
          byMethodCall(
              usage.isQualified() && !usage.qualifier().equals("SUPER")
                  ? usage.qualifier()
                  : usage.invocant());
      // A stand-in for a while, as in "local *name = ...", or a sub that overrides a built-in.
      case GLOB_ASSIGNMENT, SUB_DEFINITION ->
          usage.owner().equals(owner) ? ImportLiveness.PERHAPS : ImportLiveness.UNUSED;
      default -> ImportLiveness.UNUSED;
    };
  }

  /** The demand of calling the name as a method of a class, or of anything if that is null. */
  private ImportLiveness byMethodCall(@Nullable String invocant) {
    if (!isSub() || imported.isLexical()) {
      return ImportLiveness.UNUSED;
    }
    if (invocant != null) {
      return file.inherits(invocant, owner) ? ImportLiveness.USED : ImportLiveness.UNUSED;
    }
    if (!owner.equals("main") || namesMain()) {
      return ImportLiveness.USED;
    }
    return isWrittenInMain("bless") ? ImportLiveness.PERHAPS : ImportLiveness.UNUSED;
  }

  private boolean namesMain() {
    return isWrittenInMain("__PACKAGE__")
        || file.usages().strings().stream().anyMatch(string -> string.value().equals("main"));
  }

  private boolean isWrittenInMain(String builtin) {
    return file.usages().named(builtin).stream()
        .anyMatch(usage -> usage.packageName().equals("main"));
  }

  private ImportLiveness byDynamic(Dynamic dynamic) {
    if (!dynamic.mayReach(owner, word)) {
      return ImportLiveness.UNUSED;
    }
    return switch (dynamic.kind()) {
      case STRING_EVAL ->
          LOADS_MODULE.matcher(file.source().span(dynamic.start(), dynamic.end()).text()).matches()
              ? ImportLiveness.UNUSED
              : ImportLiveness.USED;
      case SYMBOLIC_CALL -> isSub() ? ImportLiveness.USED : ImportLiveness.UNUSED;
      case SYMBOLIC_VARIABLE -> isSub() ? ImportLiveness.UNUSED : ImportLiveness.USED;
      case METHOD, CAN -> byComputedMethod(dynamic);
      case FILE ->
          String.join("*", dynamic.text().pieces()).endsWith(".pm")
              ? ImportLiveness.UNUSED
              : ImportLiveness.PERHAPS;
      default -> ImportLiveness.USED;
    };
  }

  private ImportLiveness byComputedMethod(Dynamic call) {
    ImportLiveness ifNamed = byMethodCall(call.invocant());
    if (call.invocant() != null
        || call.text().pieces().stream().anyMatch(piece -> !piece.isEmpty())
        || namingStrings().findAny().isPresent()) {
      return ifNamed;
    }
    // Most classes have a $self->$method, which is not there to reach the likes of croak.
    Definition definition = imported.symbol().definition();
    boolean homeMade =
        definition != null
            && definition.span() != null
            && file.project().holds(definition.span().file().path());
    return homeMade ? Comparators.min(ifNamed, ImportLiveness.PERHAPS) : ImportLiveness.UNUSED;
  }

  /** The strings that spell the name, apart from those that import it. */
  private Stream<Expr.Text> namingStrings() {
    return file.usages().strings().stream()
        .filter(string -> string.value().endsWith(word))
        .filter(
            string -> List.of(name, word, "&" + word, owner + "::" + word).contains(string.value()))
        .filter(
            string ->
                file.useStatements().stream()
                    .noneMatch(
                        use -> importsIt(use) && file.span(use.syntax()).touches(string.start())));
  }

  private boolean importsIt(ImportStatement use) {
    return use.imports().stream().anyMatch(each -> each.symbol().name().equals(name));
  }

  /** Perl calls signal handlers and overloads by name; any other string may be mere data. */
  private ImportLiveness byString(Expr.Text string) {
    int lineStart = file.source().lines().start(file.span(string).line() - 1);
    boolean called =
        string.value().contains("::")
            || SIGNAL_HANDLER.matcher(file.source().text()).region(lineStart, string.start()).find()
            || file.useStatements().stream()
                .anyMatch(
                    use ->
                        use.module().equals("overload")
                            && file.span(use.syntax()).touches(string.start()));
    return called ? ImportLiveness.USED : ImportLiveness.PERHAPS;
  }

  /** Without it, method calls would get a parent's sub of that name. */
  private boolean overridesMethod() {
    return file.symbols().array(owner, "ISA").texts().stream()
        .flatMap(parent -> file.symbols().method(parent, name).stream())
        .map(Symbol::definition)
        .anyMatch(
            inherited ->
                inherited == null
                    || (file.inherits(owner, inherited.packageName())
                        && !Origins.same(inherited, imported.symbol().definition())));
  }

  /** XS may look up any name of its package. */
  private boolean loadsCompiledCode() {
    return !owner.equals("main") && CompiledCode.isLoadedBy(file.source().path(), file.project());
  }

  private boolean isSub() {
    return SymbolName.of(name).sigil() == '&' || SymbolName.of(name).sigil() == '*';
  }
}
