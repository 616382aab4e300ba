package dev.perlcustoms.semantics.resolve;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import dev.perlcustoms.facts.Spelling;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.project.Namespaces;
import dev.perlcustoms.semantics.Doubt;
import dev.perlcustoms.semantics.Doubt.Cause;
import dev.perlcustoms.semantics.ExportIndex;
import dev.perlcustoms.semantics.Origins;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.semantics.resolve.Resolution.Absent;
import dev.perlcustoms.semantics.resolve.Resolution.Evidence;
import dev.perlcustoms.semantics.resolve.Resolution.Unknown;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.source.Words;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import dev.perlcustoms.usage.WordRole;
import java.util.List;
import java.util.stream.Stream;

/** Judges a function or variable that no symbol table shows in its package. */
final class NameResolver {
  private final SemanticFile file;
  private final Packages packages;
  private final Provisions provisions;
  private final HiddenDefinitions hidden;
  private final SharedPackages shared;
  private final Slips slips;

  NameResolver(SemanticFile file, Packages packages) {
    this.file = file;
    this.packages = packages;
    this.provisions = new Provisions(file);
    this.hidden = new HiddenDefinitions(file);
    this.shared = new SharedPackages(file);
    this.slips = new Slips(file);
  }

  Resolution judge(String owner, SymbolName name) {
    file.effort().spend();
    String word = name.identifier();
    if (provisions.isProvidedFor(owner, name)) {
      return Unknown.PROVIDED_FOR;
    } else if (Namespaces.isBuiltIn(owner)
        && !Origins.packagesOf(file.analysis()).contains(owner)) {
      ImmutableList<String> meant =
          slips.meant(
              word, Stream.concat(BuiltInSubs.near(owner, word), namesInScope(owner, word)));
      return meant.isEmpty() || BuiltInSubs.has(owner, word)
          ? Unknown.PROVIDED_FOR
          : new Absent(owner, meant, Evidence.SLIP);
    } else if (!packages.exists(owner)) {
      return notInstalled(owner);
    }

    ImmutableList<String> meant =
        name.isSub() ? slips.meant(word, namesInScope(owner, word)) : ImmutableList.of();
    if (!meant.isEmpty()
        && file.mentioning(word, homesOf(owner))
            .noneMatch(home -> !file.holds(home.span(0, 0)) && WordRole.isInCode(word, home))) {
      return new Absent(owner, meant, Evidence.SLIP);
    } else if (packages.isOnlyPatched(owner)) {
      return notInstalled(owner);
    }
    boolean own = Origins.packagesOf(file.analysis()).contains(owner);
    List<Doubt> doubts =
        Stream.concat(
                packages.tablesOf(owner).stream()
                    .flatMap(table -> hidden.doubts(new Packages.View(owner, table), word)),
                shared.asPart(owner).stream())
            .toList();
    if (!doubts.isEmpty()
        && !(own && isMissedImport(owner, name, doubts))
        && !isNowhere(word, doubts)) {
      return new Unknown(doubts.get(0));
    } else if (!doubts.isEmpty()
        && WordRole.of(word, file.source()).contains(WordRole.QUOTED)
        && !file.isExported(owner, word)) {
      return Unknown.PROVIDED_FOR;
    } else if (!own
        && file.mentioning(word, homesOf(owner)).anyMatch(home -> WordRole.mayDefine(word, home))) {
      return Unknown.PROVIDED_FOR;
    }
    return shared
        .search(owner, name)
        .orElseGet(
            () ->
                new Absent(
                    owner,
                    Spelling.nearest(name.text(), packages.subNames(owner).distinct().toList()),
                    doubts.isEmpty() ? Evidence.CERTAIN : Evidence.LIKELY));
  }

  private static Unknown notInstalled(String owner) {
    return new Unknown(new Doubt(Cause.ABSENT_MODULE, owner, owner + " is not installed"));
  }

  private Stream<SourceFile> homesOf(String owner) {
    return packages.tablesOf(owner).stream()
        .flatMap(table -> table.declaration(owner).stream())
        .map(Span::file);
  }

  /** Its subs, and the words that the file imports or calls there, known to us or not. */
  private Stream<String> namesInScope(String owner, String word) {
    return Streams.concat(
        packages.subNames(owner),
        packages.compiledSwapsOf(owner, word),
        file.statementsIn(owner).stream()
            .flatMap(statement -> statement.arguments().texts().stream()),
        file.usages().all().stream()
            .filter(
                usage ->
                    usage.owner().equals(owner)
                        && (usage.needsSub() || usage.kind() == Usage.Kind.SUB_DEFINITION))
            .map(Usage::name)
            .filter(called -> Slips.isSwap(word, called)));
  }

  /** Whether the name plainly belongs in an import list, whatever else may supply it. */
  private boolean isMissedImport(String owner, SymbolName name, List<Doubt> doubts) {
    ExportIndex index = new ExportIndex(file.project());
    // A line without a list says little if another import, which we cannot see, may bring the name.
    boolean unseenImports =
        doubts.stream()
            .anyMatch(
                doubt -> doubt.cause() != Cause.COMPILED_CODE && doubt.cause() != Cause.AUTOLOAD);
    return file.statementsIn(owner).stream()
            .filter(statement -> !unseenImports || statement.syntax().arguments() != null)
            .anyMatch(statement -> index.wouldSupply(statement, name, file))
        || (doubts.stream().allMatch(doubt -> doubt.cause() == Cause.RUN_TIME_CODE)
            && index.isEveryday(name, file.analysis()));
  }

  /**
   * Code that is loaded at run time is the project's own, so it has to spell the name somewhere.
   */
  private boolean isNowhere(String word, List<Doubt> doubts) {
    return doubts.stream()
            .allMatch(
                doubt ->
                    doubt.cause() == Cause.RUN_TIME_CODE || doubt.cause() == Cause.SHARED_PACKAGE)
        && file.othersMentioning(word).noneMatch(other -> WordRole.isInCode(word, other))
        && !new ExportIndex(file.project()).isEveryday(SymbolName.of(word), file.analysis())
        && !slips.isInWhatItLoads(word);
  }

  /**
   * A variable of another package comes to be when it is first used, and programs keep their own
   * settings in such. So only one that is nearly a variable of that package's file is absent.
   */
  Resolution judgeForeignVariable(Usage usage) {
    String owner = usage.owner();
    List<SourceFile> homes = homesOf(owner).map(file.project()::restOn).toList();
    if (homes.isEmpty()
        || homes.stream()
            .anyMatch(
                home -> !WordRole.of(usage.name(), home).isEmpty() && !isOnlyHere(usage, home))) {
      return Unknown.PROVIDED_FOR;
    }
    ImmutableList<String> near =
        homes.stream()
            .flatMap(home -> Usages.inSearched(home).all().stream())
            .filter(known -> known.sigil() == usage.sigil() && known.owner().equals(owner))
            .map(Usage::name)
            .filter(
                known ->
                    Slips.isSlip(usage.name(), known)
                        || Slips.differsInCaseOrPlural(usage.name(), known))
            .distinct()
            .collect(toImmutableList());
    boolean installed = homes.stream().noneMatch(home -> file.project().holds(home.path()));
    boolean unique =
        !near.isEmpty()
            && (installed
                || (file.usages().named(usage.name()).size() == 1
                    && file.othersMentioning(usage.name())
                        .allMatch(other -> WordRole.of(usage.name(), other).isEmpty())));
    return unique ? new Absent(owner, near, Evidence.LIKELY) : Unknown.PROVIDED_FOR;
  }

  private boolean isOnlyHere(Usage usage, SourceFile home) {
    return home.path().equals(file.source().path())
        && Words.placesOf(usage.name(), home.text()).count() == 1;
  }
}
