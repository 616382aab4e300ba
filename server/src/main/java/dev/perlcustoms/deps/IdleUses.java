package dev.perlcustoms.deps;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.base.Ascii;
import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Spelling;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.project.Namespaces;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.semantics.ImportEffects;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.semantics.search.ImportLiveness;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Words;
import dev.perlcustoms.usage.Surroundings;
import dev.perlcustoms.workspace.catalogue.Catalogue;
import dev.perlcustoms.workspace.catalogue.CatalogueEntry.Trait;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the {@code use} lines of a file that nothing needs. For one thread. */
public final class IdleUses {
  /** Their {@code import} installs what it is asked for, and does nothing else. */
  private static final ImmutableSet<String> PLAIN_EXPORTERS =
      ImmutableSet.of(
          "Exporter", "Exporter::Tiny", "Exporter::VA", "Sub::Exporter", "Importer", "Xporter");

  /** Each name costs a search of the project. POSIX has some 600. */
  private static final int MOST_NAMES_SEARCHED = 700;

  private static final int MOST_STRAY_CALLS = 100;

  /** Each is looked for in the whole text, and a file with more is there to load them. */
  private static final int MOST_STATEMENTS = 500;

  private static final Pattern PRELOADER =
      Pattern.compile("(?i).*(?:startup|preload|mod_perl|prereq|depend).*|.*\\.psgi");

  private final SemanticFile file;
  private final Project project;
  private final Supplier<List<String>> strayCalls = Suppliers.memoize(this::findStrayCalls);
  private int namesSearched;

  private IdleUses(SemanticFile file) {
    this.file = file;
    this.project = file.project();
  }

  public static ImmutableList<ImportStatement> in(SemanticFile file) {
    return file.analysis().statements().size() > MOST_STATEMENTS
        ? ImmutableList.of()
        : new IdleUses(file).find();
  }

  /** The cheap questions come first, so that most files ask nothing of their project. */
  private ImmutableList<ImportStatement> find() {
    List<ImportStatement> unseen =
        file.useStatements().stream()
            .filter(use -> isPlain(use) && !isNamedHere(use) && isQuiet(use))
            .toList();
    if (unseen.isEmpty() || isThereToLoad()) {
      return ImmutableList.of();
    }
    Reliance reliance = new Reliance(file, unseen);
    return unseen.stream()
        .filter(use -> !isMeantToSupply(use) && !reliance.isOn(use) && importsAreUnused(use))
        .collect(toImmutableList());
  }

  /** Whether it only loads, and imports defaults or tags. Written names are unused-import's. */
  private boolean isPlain(ImportStatement use) {
    if (!use.complete()
        || use.syntax().version() != null
        || LoadEffects.byName(use.module()).orElse(false)
        || use.problems().stream()
            .anyMatch(problem -> problem.kind() != Problem.Kind.MODULE_NOT_FOUND)) {
      return false;
    }
    String exporter = use.exporter();
    if (exporter == null
        || (exporter.equals("Mojo::Base")
            && use.syntax().arguments() == null
            && use.imports().isEmpty())) {
      return use.arguments().words().isEmpty();
    }
    return PLAIN_EXPORTERS.contains(exporter)
        && use.arguments().texts().stream()
            .allMatch(
                word ->
                    word.matches(":\\w+")
                        && use.imports().stream()
                            .anyMatch(
                                each ->
                                    each.request() != null && each.request().text().equals(word)))
        && use.imports().stream()
            .allMatch(
                each ->
                    each.symbol().packageName().equals(use.packageName())
                        && file.usagesOf(use, each).findAny().isEmpty())
        && !ImportEffects.mayHave(file, use);
  }

  /** Its name, or one below it, in code or a string; another line that loads it does not count. */
  private boolean isNamedHere(ImportStatement use) {
    SourceFile source = file.source();
    Set<Integer> loaded =
        file.useStatements().stream()
            .map(other -> other.syntax().module().start())
            .collect(toImmutableSet());
    return Words.placesOf(use.module(), source.text())
            .anyMatch(
                at ->
                    !loaded.contains(at)
                        && !source.text().startsWith("::", at - 2)
                        && Surroundings.groundAt(source, at + 1) != Surroundings.Ground.PROSE)
        || source
            .text()
            .substring(source.tree().codeEnd())
            .contains(
                use.module()
                    + (source.text().startsWith("__DATA__", source.tree().codeEnd()) ? "" : "->"))
        || Words.occursIn(ModuleName.of(use.module()).key(), source.text())
        || (use.module().equals("Errno")
            && (source.text().contains("$!{") || source.text().contains("%!")))
        || isUnderTest(use)
        // A module loads its parts for its own users.
        || Namespaces.above(use.module()).anyMatch(file.analysis().packages()::contains);
  }

  /** t/Till.t shows that Shop::Till compiles, whatever else it does. */
  private boolean isUnderTest(ImportStatement use) {
    String name = Ascii.toLowerCase(String.valueOf(file.source().path().getFileName()));
    return name.endsWith(".t")
        && name.replaceAll("[-_]", "")
            .contains(Ascii.toLowerCase(ModuleName.of(use.module()).lastPart()));
  }

  private boolean isQuiet(ImportStatement use) {
    Path path = use.moduleFile();
    if (path != null) {
      return LoadEffects.byName(use.module()).isPresent()
          || project.read(path).filter(module -> !LoadEffects.mayHave(module)).isPresent();
    }
    return use.assumption() != null
        && Catalogue.bundled()
            .find(use.module())
            .filter(
                entry ->
                    !entry.is(Trait.OWN_IMPORT)
                        && (entry.is(Trait.LOADS_QUIETLY)
                            || LoadEffects.byName(use.module()).isPresent()))
            .isPresent();
  }

  /** A server's start-up file, a bundle, or a test that modules compile. */
  private boolean isThereToLoad() {
    Tokens tokens = file.source().tree().tokens();
    long statements =
        IntStream.range(0, tokens.size())
            .filter(at -> tokens.kind(at) == TokenKind.SEMICOLON)
            .count();
    int uses = file.analysis().statements().size();
    String name = String.valueOf(file.source().path().getFileName());
    return PRELOADER.matcher(name).matches()
        || (name.endsWith(".t") && name.matches("(?i).*(load|compile|use).*"))
        || (uses > 8 && statements - uses < 3);
  }

  /** A call that leads nowhere, to what may be one of its subs, shows that the list is at fault. */
  private boolean isMeantToSupply(ImportStatement use) {
    List<String> subs = file.symbols().subNames(use.module());
    return strayCalls.get().stream()
        .anyMatch(name -> subs.contains(name) || !Spelling.nearest(name, subs).isEmpty());
  }

  private List<String> findStrayCalls() {
    return file.usages().all().stream()
        .filter(usage -> usage.needsSub() && !usage.isQualified())
        .map(usage -> Map.entry(usage.owner(), usage.name()))
        .distinct()
        .filter(call -> file.symbols().symbol(call.getKey(), call.getValue()).isEmpty())
        .limit(MOST_STRAY_CALLS)
        .map(Map.Entry::getValue)
        .toList();
  }

  private boolean importsAreUnused(ImportStatement use) {
    namesSearched += use.imports().size();
    return namesSearched <= MOST_NAMES_SEARCHED
        && use.imports().stream()
            .allMatch(each -> ImportLiveness.of(file, use, each) == ImportLiveness.UNUSED);
  }
}
