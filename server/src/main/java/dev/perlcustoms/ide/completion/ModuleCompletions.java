package dev.perlcustoms.ide.completion;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Streams;
import dev.perlcustoms.edit.ImportEdits;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.completion.Completion.Choices;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.mention.Mentions;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import dev.perlcustoms.workspace.Snapshot;
import dev.perlcustoms.workspace.catalogue.Catalogue;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The names of modules and classes, and what follows {@code Package::}. */
record ModuleCompletions(Cursor cursor) {
  private static final int MOST_NEW_CLASSES = 40;
  private static final int FEWEST_LETTERS_FOR_CATALOGUE = 3;
  private static final CharMatcher COLON = CharMatcher.is(':');

  /** The pragmas that most files start with, which would otherwise wait behind rarer modules. */
  private static final ImmutableList<String> PRAGMAS =
      ImmutableList.of(
          "strict", "warnings", "utf8", "parent", "constant", "lib", "feature", "base", "overload");

  /** After {@code use}, or in a list of parents. */
  Choices toLoad(Span word, UnaryOperator<String> spell) {
    String typed = cursor.file().span(word.start(), cursor.offset()).text();
    return Ranking.of(
        word,
        cursor.offset(),
        Ranking.Place.CALL,
        Stream.concat(
            Stream.concat(PRAGMAS.stream(), available(name -> Ranking.matches(name, typed)))
                .map(name -> item(name, spell.apply(name))),
            notInstalled(typed)
                .map(
                    name ->
                        Completion.of(
                                name, Completion.Kind.MODULE, "not installed", spell.apply(name))
                            .about(name, ""))));
  }

  /**
   * Those that the catalogue describes. Thousands of them would bury the installed ones at first.
   */
  private static Stream<String> notInstalled(String typed) {
    return typed.length() < FEWEST_LETTERS_FOR_CATALOGUE
        ? Stream.empty()
        : Catalogue.bundled().moduleNames().stream()
            .filter(name -> name.startsWith(typed))
            .sorted(Comparator.comparingInt(COLON::countIn))
            .limit(MOST_NEW_CLASSES);
  }

  /** After {@code package}: the name that the file's place gives it. */
  Choices toDeclare() {
    return cursor.choose(
        Ranking.Place.ANY_WORD,
        ModuleName.ofFile(cursor.file().path(), cursor.analysis().searchPath()).stream()
            .map(name -> Completion.of(name.text(), Completion.Kind.MODULE, "", name.text())));
  }

  /** The packages that the file declares or loads. */
  Stream<Completion> loadedClasses() {
    return loaded().stream().map(name -> item(name, name));
  }

  /** Those that need a {@code use}, each with the edit that adds it. */
  Stream<Completion> otherClasses() {
    return others(cursor.typed()).map(name -> withUse(name, name));
  }

  /** After {@code Shop::}: its public subs, the packages below it, then its private subs. */
  Choices inPackage() {
    String prefix = cursor.typed().substring(0, cursor.typed().lastIndexOf("::") + "::".length());
    String owner = prefix.substring(0, prefix.length() - "::".length());
    Span last =
        cursor
            .file()
            .span(
                cursor.word().start() + cursor.sigil().length() + prefix.length(),
                cursor.word().end());
    List<Completion> members =
        members(owner)
            .map(name -> Completion.ofName(owner, name, owner, SymbolName.of(name).identifier()))
            .toList();
    Stream<Completion> below =
        !cursor.sigil().isEmpty()
            ? Stream.empty()
            : Stream.concat(
                loaded().stream()
                    .filter(name -> name.startsWith(prefix))
                    .map(name -> item(name, name.substring(prefix.length()))),
                others(cursor.typed()).map(name -> withUse(name, name.substring(prefix.length()))));
    return Ranking.of(
        last,
        cursor.offset(),
        cursor.isVariable() ? Ranking.Place.ANY_WORD : Ranking.Place.CALL,
        Streams.concat(
            members.stream().filter(item -> !isPrivate(item.text())),
            below,
            members.stream().filter(item -> isPrivate(item.text()))));
  }

  private static boolean isPrivate(String name) {
    return name.startsWith("_") || name.matches("(un)?import|AUTOLOAD|DESTROY|BEGIN");
  }

  private Stream<String> members(String owner) {
    Codebase codebase = cursor.codebase();
    FileAnalysis home =
        cursor.analysis().packages().contains(owner)
            ? cursor.analysis()
            : codebase
                .locate(cursor.analysis(), owner)
                .flatMap(codebase::readAnalysis)
                .orElse(cursor.analysis());
    if (cursor.isVariable()) {
      return Usages.in(home.file()).all().stream()
          .filter(
              usage -> usage.sigil() != '&' && usage.sigil() != '*' && usage.owner().equals(owner))
          .filter(usage -> home.file() != cursor.file() || !cursor.word().touches(usage.start()))
          .map(Usage::symbol);
    }
    // What the package only imports for its own use is not a part of what it offers.
    ModuleInterface offered = home.symbols().interfaceOf(owner);
    return home.symbols().subs(owner).stream()
        .filter(
            sub ->
                sub.definition() == null
                    || sub.definition().packageName().equals(owner)
                    || offered.export(sub.name()).isPresent())
        .map(Symbol::name)
        .filter(SymbolName::isIdentifier);
  }

  private ImmutableSet<String> loaded() {
    Stream<String> named =
        Mentions.in(cursor.analysis())
            .all(Mention.OfModule.class)
            .filter(
                mention ->
                    mention.kind() != Mention.Naming.USED
                        || cursor.analysis().symbols().declaration(mention.module()).isPresent())
            .filter(mention -> !cursor.word().touches(mention.span().start()))
            .map(Mention.OfModule::module);
    return named.filter(name -> !Character.isLowerCase(name.charAt(0))).collect(toImmutableSet());
  }

  private Stream<String> others(String start) {
    Set<String> loaded = loaded();
    return available(name -> name.startsWith(start) && !loaded.contains(name))
        .limit(MOST_NEW_CLASSES);
  }

  /** The workspace's own modules first, then the shortest names. */
  private Stream<String> available(Predicate<String> wanted) {
    Codebase codebase = cursor.codebase();
    List<Path> searchPath = cursor.analysis().searchPath();
    Snapshot snapshot = codebase.snapshot(cursor.file().path());
    Path root = snapshot.projectRoot(cursor.file().path());
    Set<String> own =
        ImmutableSet.copyOf(
            snapshot.moduleNames(
                searchPath.stream()
                    .filter(
                        folder ->
                            folder.startsWith(root) && !folder.startsWith(root.resolve("local")))
                    .toList()));
    return snapshot.moduleNames(searchPath).stream()
        .filter(wanted)
        .sorted(
            Comparator.comparing((String name) -> !own.contains(name))
                .thenComparingInt(name -> COLON.countIn(name)));
  }

  private Completion withUse(String module, String text) {
    return Completion.of(module, Completion.Kind.MODULE, "use " + module, text)
        .about(module, "")
        .importedBy(
            new ImportEdits(cursor.analysis()).addLine(module, List.of(), cursor.word().start()));
  }

  private static Completion item(String module, String text) {
    return Completion.of(module, Completion.Kind.MODULE, "", text).about(module, "");
  }
}
