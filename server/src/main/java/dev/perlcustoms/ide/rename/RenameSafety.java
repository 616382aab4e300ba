package dev.perlcustoms.ide.rename;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Lists;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.grammar.Builtins;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.RefusedException;
import dev.perlcustoms.ide.navigation.Hierarchy;
import dev.perlcustoms.project.ClassHierarchy;
import dev.perlcustoms.semantics.Origins;
import dev.perlcustoms.semantics.mention.ImportScope;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.mention.Mention.Role;
import dev.perlcustoms.semantics.mention.Mentions;
import dev.perlcustoms.semantics.search.AllCores;
import dev.perlcustoms.semantics.search.DefinitionSearch;
import dev.perlcustoms.semantics.search.FileNames;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The reasons to refuse a rename. Those that are easy to name come first; then the renamed code is
 * evaluated, and has to mean the same.
 *
 * @param mentions those that would change
 * @param mentionsByFile how many each file has, under any name
 */
record RenameSafety(
    Codebase codebase,
    String name,
    DefinitionSearch search,
    List<Mention.OfName> mentions,
    ImmutableMultiset<Path> mentionsByFile) {
  private static final Pattern CALLED_BY_PERL =
      Pattern.compile(
          "(un)?import|export_fail|can|isa|DOES|VERSION|AUTOLOAD|DESTROY|CLONE(_SKIP)?|BEGIN|END|INIT"
              + "|(UNIT)?CHECK|[$@%](ISA|VERSION|AUTOLOAD|EXPORT(_OK|_TAGS|_FAIL)?|ARGV|ENV|INC|SIG|[ab_])");

  private Definition definition() {
    return search.definition();
  }

  private List<FileAnalysis> files() {
    return Lists.transform(search.files(), codebase::analyze);
  }

  /** Refuses if the old name may be used anywhere but at the {@code renamed} places. */
  void checkOldName(List<Span> renamed) {
    checkOrdinary(name);
    for (Mention.OfName mention : mentions) {
      checkOwned(codebase, name, mention.span());
      ImportScope.Arrival arrival = mention.arrival();
      Path module = arrival == null ? null : arrival.statement().moduleFile();
      if (arrival != null && module != null && arrival.item().exportedName().equals(name)) {
        checkOwned(codebase, name, codebase.source(module).span(0, 0));
      }
    }
    if (mentions.stream().noneMatch(it -> it.role() == Role.DEFINED || it.role() == Role.ALIASED)) {
      Span made = name.equals(definition().name()) ? definition().span() : null;
      throw computed(codebase, name, Objects.requireNonNullElse(made, mentions.get(0).span()));
    }
    checkNotGenerated();
    UnresolvedUses.in(codebase, search, name)
        .filter(UnresolvedUses.Use::namesOwner)
        .findFirst()
        .ifPresent(
            use -> {
              throw new RefusedException(
                  "%s is also at %s, which cannot be resolved because %s.",
                  name, place(codebase, use.span()), use.reason());
            });
    Set<List<Object>> covered = renamed.stream().map(RenameSafety::key).collect(toImmutableSet());
    List<Span> calls = search.possibleCalls().toList();
    boolean isMethod = Origins.isMethod(definition()) || !calls.isEmpty();
    Stream.concat(
            calls.stream(),
            isMethod ? files().stream().flatMap(this::callsOnUnknownObjects) : Stream.empty())
        .filter(call -> call.text().equals(name) && !covered.contains(key(call)))
        .findFirst()
        .ifPresent(
            call -> {
              throw new RefusedException(
                  "%s may be used as a method at %s.", name, place(codebase, call));
            });
    List<String> owners = files().stream().flatMap(this::owners).distinct().toList();
    AllCores.forEach(
        files(),
        analysis -> {
          analysis.packages().forEach(owner -> checkExportLists(analysis, owner));
          // Every script has a main of its own.
          List<String> inSight =
              owners.stream()
                  .filter(owner -> !owner.equals("main") || has(analysis, owner))
                  .toList();
          HiddenUses.find(analysis, name, isMethod ? withHeirs(inSight) : inSight, isMethod)
              .ifPresent(
                  spot -> {
                    throw new RefusedException(
                        "%s may be used %s at %s.", name, spot.how(), place(codebase, spot.span()));
                  });
        });
  }

  /** A sentence on the first place that has the name, with nothing to say that it is this one's. */
  Optional<String> caveat() {
    return UnresolvedUses.in(codebase, search, name)
        .findFirst()
        .map(
            use ->
                "%s at %s was left as it is. It cannot be resolved, because %s."
                    .formatted(name, place(codebase, use.span()), use.reason()));
  }

  private static List<Object> key(Span span) {
    return List.of(span.file().path(), span.end());
  }

  private Stream<Span> callsOnUnknownObjects(FileAnalysis analysis) {
    FileNames names = codebase.namesIn(analysis.file().path());
    return Mentions.in(analysis)
        .all(Mention.OfName.class)
        .filter(it -> it.call() != null && it.name().equals(name) && names.packageOf(it).isEmpty())
        .map(Mention.OfName::span);
  }

  /** The name of an accessor is also a key of its object and an argument of its constructor. */
  private void checkNotGenerated() {
    Span made = definition().span();
    if (made == null || !name.equals(definition().name()) || !SymbolName.of(name).isSub()) {
      return;
    }
    Tokens tokens = made.file().tree().tokens();
    TokenKind kind = tokens.kind(tokens.indexAt(made.start()));
    boolean isField =
        kind == TokenKind.VARIABLE && tokens.text(tokens.indexAt(made.start())).matches("[$@%].*");
    boolean declared =
        codebase.analyze(made.file().path()).statements().stream()
            .anyMatch(
                it ->
                    ImportScope.isDeclaration(it)
                        && it.syntax().start() <= made.start()
                        && made.end() <= it.syntax().end());
    if (isField || (kind != TokenKind.NAME && kind != TokenKind.VARIABLE && !declared)) {
      throw new RefusedException(
          "%s is generated at %s, and its name may be a key or an argument too.",
          name, place(codebase, made));
    }
  }

  private Stream<String> owners(FileAnalysis analysis) {
    return Origins.packagesOf(analysis).stream().filter(owner -> has(analysis, owner));
  }

  private boolean has(FileAnalysis analysis, String owner) {
    return analysis
        .symbols()
        .symbol(owner, name)
        .filter(it -> Origins.same(it.definition(), definition()))
        .isPresent();
  }

  private void checkExportLists(FileAnalysis analysis, String owner) {
    Optional<Export> export =
        analysis
            .symbols()
            .interfaceOf(owner)
            .export(name)
            .filter(found -> Origins.same(found.definition(), definition()));
    if (export.isEmpty()) {
      return;
    }
    if (!codebase.hasFolders()) {
      throw new RefusedException(
          "%s is exported. Open the project's folder, so that its importers can be found.", name);
    }
    for (Word word : export.get().listed()) {
      Span span = word.span();
      if (SymbolName.of(name).spelledIn(span).isEmpty()) {
        throw computed(
            codebase, name, Objects.requireNonNullElse(span, analysis.file().span(0, 0)));
      }
    }
  }

  void checkNewName(String newName) {
    checkOrdinary(newName);
    if (Builtins.contains(newName)) {
      throw new RefusedException("%s is built into Perl.", newName);
    }
    AllCores.forEach(
        files(),
        analysis -> owners(analysis).forEach(owner -> checkFree(analysis, owner, newName)));
    Span home = definition().span();
    if (home != null && SymbolName.of(newName).isSub()) {
      Hierarchy.overrides(codebase, home.file().path(), definition().packageName(), newName)
          .stream()
          .findFirst()
          .ifPresent(
              below -> {
                throw new RefusedException(
                    "%s already has %s, which would override it.", below.packageName(), newName);
              });
    }
  }

  /** Refuses unless every import and use leads to the same place in the renamed code. */
  void checkUnchanged(Codebase after, String newName) {
    AllCores.forEach(files(), before -> checkUnchanged(before, after, newName));
  }

  private void checkFree(FileAnalysis analysis, String owner, String newName) {
    Optional<Symbol> holder =
        analysis
            .symbols()
            .symbol(owner, newName)
            .or(
                () ->
                    SymbolName.of(newName).isSub()
                        ? inherited(analysis, owner, newName)
                        : Optional.empty());
    if (holder.isPresent()) {
      Span taken = holder.map(Symbol::definition).map(Definition::span).orElse(null);
      throw new RefusedException(
          "%s already has %s%s.",
          owner, newName, taken == null ? "" : ", from " + place(codebase, taken));
    }
  }

  /** A class whose parents are unknown may inherit any name; only one that we see counts. */
  private static Optional<Symbol> inherited(FileAnalysis analysis, String owner, String name) {
    return analysis.symbols().method(owner, name).filter(method -> method.definition() != null);
  }

  /** Catches what is left: patterns that stop or start matching, and lexicals that would shadow. */
  private void checkUnchanged(FileAnalysis before, Codebase after, String newName) {
    FileAnalysis renamed = after.analyze(before.file().path());
    for (int i = 0; i < before.statements().size(); i++) {
      ImportStatement was = before.statements().get(i);
      if (i >= renamed.statements().size()
          || !effect(was).equals(effect(renamed.statements().get(i)))) {
        Span line = before.file().span(was.syntax().start(), was.syntax().end());
        throw new RefusedException(
            "After the rename, the use of %s at %s would import something else.",
            was.module(), place(codebase, line));
      }
    }
    Definition moved =
        definition().name().equals(name)
            ? new Definition(definition().packageName(), newName, definition().span(), null)
            : definition();
    long expected = mentionsByFile.count(before.file().path());
    if (after.namesIn(before.file().path()).mentionsOf(moved).size() != expected) {
      throw new RefusedException(
          "%s would mean something else in %s.", newName, codebase.display(before.file().path()));
    }
  }

  /** What a statement does, in terms that a rename leaves alone. */
  private static List<Object> effect(ImportStatement statement) {
    return List.of(
        statement.imports().size(),
        statement.imports().stream().filter(item -> item.symbol().definition() != null).count(),
        statement.removed().size(),
        statement.problems().stream().map(Problem::kind).toList());
  }

  private static void checkOrdinary(String name) {
    if (CALLED_BY_PERL.matcher(name).matches()) {
      throw new RefusedException("%s has a meaning of its own to perl.", name);
    }
  }

  static void checkOwned(Codebase codebase, String name, Span span) {
    Path file = span.file().path();
    if (!codebase.owns(file)) {
      throw new RefusedException(
          "Renaming %s would change %s, which is not part of the workspace.",
          name, codebase.display(file));
    }
  }

  static RefusedException computed(Codebase codebase, String name, Span span) {
    return new RefusedException("The name %s is computed at %s.", name, place(codebase, span));
  }

  private static String place(Codebase codebase, Span span) {
    return codebase.display(span.file().path()) + ":" + span.line();
  }

  private List<String> withHeirs(List<String> classes) {
    return Stream.concat(
            classes.stream(),
            classes.stream()
                .flatMap(each -> search.project().hierarchy().descendantsOf(each).stream())
                .map(ClassHierarchy.Declared::packageName))
        .distinct()
        .toList();
  }
}
