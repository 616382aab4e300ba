package dev.perlcustoms.semantics.resolve;

import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.project.LoadGraph;
import dev.perlcustoms.project.Vocabulary;
import dev.perlcustoms.semantics.Doubt;
import dev.perlcustoms.semantics.Origins;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Words;
import dev.perlcustoms.usage.FileOutline;
import dev.perlcustoms.usage.Usages;
import dev.perlcustoms.usage.WordRole;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the other files whose code is in the same package as a file's. A file without a package
 * line is compiled in the package of whoever loads it, and a named package may be opened in many
 * files.
 */
public final class SharedPackages {
  private static final int MOST_LOADERS = 5;

  /** Such as cpanfile, alienfile and Rexfile. */
  private static final Pattern TOOL_INPUT = Pattern.compile("cpanfile|alienfile|[A-Z]\\w+file");

  private final SemanticFile file;

  public SharedPackages(SemanticFile file) {
    this.file = file;
  }

  /** Why the file's {@code main} may really be another file's package. */
  public Optional<Doubt> asFragment() {
    Path path = file.source().path();
    return isFragment(file.source())
        ? Optional.of(
            new Doubt(
                Doubt.Cause.SHARED_PACKAGE,
                String.valueOf(path.getFileName()),
                "it has no package line, and runs in the package of whoever loads it"))
        : Optional.empty();
  }

  private boolean isFragment(SourceFile source) {
    FileOutline outline = FileOutline.of(source);
    String name = source.path().toString();
    if (!outline.startsInMain() || name.endsWith(".pm")) {
      return outline.startsInMain();
    }
    LoadGraph graph = file.project().loadGraph();
    return !graph.directLoadersOf(source.path()).isEmpty()
        || (!name.endsWith(".t")
            && looksLikeLibrary(source)
            && graph.mayBeLoadedByComputedPath(source.path()));
  }

  /** It has no {@code #!} line, or ends in the true value that {@code require} wants. */
  private static boolean looksLikeLibrary(SourceFile source) {
    Tokens tokens = source.tree().tokens();
    int last = tokens.size() - 1;
    return !FileOutline.of(source).hasShebang()
        || (tokens.is(last - 1, "1") && !tokens.is(last - 2, "exit"));
  }

  /**
   * Whether what stands in another file without a package may be in {@code owner}, or the reverse.
   */
  public boolean mayShare(SourceFile other, String owner) {
    return (runsFiles(file.source()) && isFragment(other) && mayLoad(file.source(), other))
        || (owner.equals("main")
            && isFragment(file.source())
            && (isFragment(other) || (runsFiles(other) && mayLoad(other, file.source()))));
  }

  private static boolean runsFiles(SourceFile source) {
    return !FileOutline.of(source).loads().isEmpty();
  }

  private boolean mayLoad(SourceFile loader, SourceFile fragment) {
    String name = String.valueOf(fragment.path().getFileName());
    return FileOutline.of(loader).loads().stream()
            .anyMatch(load -> load.isFile() && load.name().fileName().mayBe(name))
        || file.project().loadGraph().loads(loader.path(), fragment.path());
  }

  /** A sub that another file defines in, or imports into, a package. */
  Optional<Resolution> search(String owner, SymbolName name) {
    String word = name.identifier();
    Optional<Resolution> weak =
        owner.equals("main") && asFragment().isPresent() ? inLoaders(name) : Optional.empty();
    if (weak.isPresent()) {
      return weak;
    }
    for (SourceFile other :
        file.othersMentioning(word).filter(each -> !isMock(each, owner)).toList()) {
      Set<WordRole> roles = WordRole.of(word, other);
      if (roles.contains(WordRole.DEFINED) || roles.contains(WordRole.LISTED) || !name.isSub()) {
        for (String there : namesThere(other, owner, word)) {
          Optional<Symbol> symbol =
              file.project().snapshot().analyze(other.path()).symbols().symbol(there, name.text());
          if (symbol.isPresent()) {
            return Optional.of(new Resolution.Found(symbol.get().definition()));
          } else if (roles.contains(WordRole.LISTED)
              || Usages.inSearched(other).named(word).stream()
                  .anyMatch(usage -> Provisions.defines(usage, name, there))) {
            weak = Optional.of(Resolution.Unknown.PROVIDED_FOR);
          }
        }
      }
      // As in "${target}::name", which may be any package's.
      if (roles.contains(WordRole.QUOTED)
          && (other.text().contains("}::" + word)
              || namesOwner(other, owner)
              || isInstalledByACall(other, owner, word))) {
        weak = Optional.of(Resolution.Unknown.PROVIDED_FOR);
      }
    }
    return weak;
  }

  /**
   * Whether a file has a package's name other than to load it: to give it to a maker of subs, say.
   */
  private static boolean namesOwner(SourceFile other, String owner) {
    return !owner.equals("main")
        && Vocabulary.holds(other, owner)
        && (FileOutline.of(other).packages().contains(owner)
            || WordRole.of(owner, other).contains(WordRole.QUOTED));
  }

  /** Whether the file calls a sub of another that has the word, and may define it here. */
  private boolean isInstalledByACall(SourceFile other, String owner, String word) {
    return subsCalledIn(other)
        .filter(body -> Words.occursIn(word, other.span(body.start(), body.end()).text()))
        .anyMatch(
            body ->
                Usages.inSearched(other).dynamics().stream()
                    .filter(
                        dynamic -> body.start() <= dynamic.start() && dynamic.end() <= body.end())
                    .anyMatch(dynamic -> dynamic.mayDefine(owner, word)));
  }

  /** The bodies of another file's subs that this one calls as functions. */
  private Stream<Block> subsCalledIn(SourceFile other) {
    return file.usages().all().stream()
        .filter(
            usage ->
                usage.sigil() == '&'
                    && !usage.isMethodCall()
                    && Vocabulary.holds(other, usage.name()))
        .flatMap(usage -> file.symbols().symbol(usage.owner(), usage.name()).stream())
        .flatMap(symbol -> Stream.ofNullable(symbol.definition()))
        .filter(sub -> sub.span() != null && sub.span().file().path().equals(other.path()))
        .flatMap(sub -> Stream.ofNullable(sub.syntax()))
        .flatMap(syntax -> Stream.ofNullable(syntax.body()))
        .distinct();
  }

  /** The names under which another file may know the package. */
  private List<String> namesThere(SourceFile other, String owner, String word) {
    Set<String> packages = FileOutline.of(other).packages();
    boolean named =
        owner.equals("main")
            ? Vocabulary.qualifies(other, word)
            : packages.contains(owner) || Vocabulary.holds(other, owner + "::" + word);
    List<String> names =
        new ArrayList<>(named && !isCopy(other.path(), owner) ? List.of(owner) : List.of());
    if (mayShare(other, owner) && !wasEvaluated(other)) {
      names.add("main");
      if (owner.equals("main") && !FileOutline.of(other).startsInMain()) {
        names.addAll(packages);
      }
    }
    return names;
  }

  /**
   * Perl requires a file once, so its subs are then where evaluation has put them and nowhere else.
   */
  private boolean wasEvaluated(SourceFile other) {
    return asFragment().isEmpty()
        && file.symbols().loadedFiles().texts().stream()
            .anyMatch(key -> key.endsWith(String.valueOf(other.path().getFileName())));
  }

  /** Why a named package may have imports that its other files bring. */
  Optional<Doubt> asPart(String owner) {
    String name = String.valueOf(file.source().path().getFileName());
    if (owner.equals("main") && TOOL_INPUT.matcher(name).matches()) {
      return Optional.of(
          new Doubt(
              Doubt.Cause.UNFOLLOWED_CODE, name, "a tool runs it, and gives it subs of its own"));
    }
    if (owner.equals("main")
        && !FileOutline.of(file.source()).startsInMain()
        && file.source().path().toString().endsWith(".pm")) {
      return Optional.of(
          new Doubt(
              Doubt.Cause.SHARED_PACKAGE, owner, "main is the package of whichever program runs"));
    }
    return owner.equals("main")
        ? asFragment()
        : file.project().loadGraph().declaring(owner).stream()
            .filter(
                path ->
                    !path.equals(file.source().path())
                        && !isCopy(path, owner)
                        && !file.project().loadGraph().isProgram(path))
            .findFirst()
            .map(
                path ->
                    new Doubt(
                        Doubt.Cause.SHARED_PACKAGE,
                        owner,
                        "%s is also in %s".formatted(owner, path.getFileName())));
  }

  /**
   * What those who load the file have under a name, which they may never spell: a default import.
   */
  private Optional<Resolution> inLoaders(SymbolName name) {
    return file.project().loadGraph().directLoadersOf(file.source().path()).stream()
        .limit(MOST_LOADERS)
        .map(file.project().snapshot()::analyze)
        .flatMap(
            loader ->
                Origins.packagesOf(loader).stream()
                    .flatMap(each -> loader.symbols().symbol(each, name.text()).stream()))
        .<Resolution>map(symbol -> new Resolution.Found(symbol.definition()))
        .findFirst();
  }

  /**
   * Of two files whose paths both spell a module, a program loads one: the other is a mock or copy.
   */
  private boolean isCopy(Path other, String owner) {
    ModuleName module = ModuleName.of(owner);
    return module.libraryOf(other).isPresent()
        && module.libraryOf(file.source().path()).isPresent();
  }

  /**
   * What a test puts into a module that lies elsewhere only stands in for what the module needs.
   */
  private boolean isMock(SourceFile other, String owner) {
    Path path = file.source().path();
    return other.path().toString().endsWith(".t")
        && ModuleName.of(owner).libraryOf(path).isPresent()
        && !file.project().isAmongTests(path);
  }
}
