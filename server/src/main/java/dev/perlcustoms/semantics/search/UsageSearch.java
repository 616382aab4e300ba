package dev.perlcustoms.semantics.search;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.semantics.Origins;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.semantics.resolve.Resolver;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.source.Words;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The one reverse search: where in a project a name, a definition or a module is used. */
public record UsageSearch(Project project) {
  /**
   * A place that uses a name.
   *
   * @param certain false for a method call that may or may not reach it
   */
  public record Use(SourceFile file, Usage usage, boolean certain) {
    public Span span() {
      return file.span(usage.start(), usage.end());
    }
  }

  /** A {@code use} line that brings a name in. */
  public record Importer(SemanticFile file, ImportStatement statement, Import imported) {}

  /**
   * A place outside {@code home} that reaches what a package has under a name: by its full name,
   * from another file of the package, or as a method. A certain one is preferred.
   */
  public Optional<Use> anyUseOf(Resolver home, String owner, SymbolName name) {
    NameReach reach = new NameReach(home, owner, name);
    Optional<Use> possible = Optional.empty();
    for (SourceFile other : home.file().othersMentioning(name.identifier()).toList()) {
      // One doubt is as good as many, so strangers that call a common method are not all parsed.
      if (possible.isEmpty() || reach.isRelated(other)) {
        for (Use use : reach.usesIn(other).toList()) {
          possible = Optional.of(use);
          if (use.certain()) {
            return possible;
          }
        }
      }
    }
    return possible;
  }

  /** The places in the whole project that name something of a package, or call it on the class. */
  public Stream<Use> usesOfPackage(String packageName) {
    return project
        .mentioning(packageName)
        .flatMap(
            file ->
                Usages.in(file).all().stream()
                    .filter(usage -> usage.owner().equals(packageName))
                    .map(usage -> new Use(file, usage, /* certain= */ true)));
  }

  /** The first place in each template, or other file that is not checked, that has a name. */
  public Stream<Span> unresolvedMentionsOf(String name) {
    return project
        .templatesMentioning(name)
        .flatMap(
            file ->
                Words.placesOf(name, file.text())
                    .limit(1)
                    .mapToObj(at -> file.span(at, at + name.length())));
  }

  /** The files whose code names a module. */
  public Stream<SemanticFile> clientsOf(String module) {
    return project.withCodeMentioning(module).map(file -> new SemanticFile(project, file.path()));
  }

  /** The imports of what a file's packages export, also through modules that pass it on. */
  public ImmutableList<Importer> importersOf(FileAnalysis module) {
    Path home = module.file().path();
    Predicate<Definition> atHome =
        definition -> definition.span() != null && definition.span().file().path().equals(home);
    Set<String> modules = new HashSet<>(module.packages());
    ImmutableList.Builder<Importer> importers = ImmutableList.builder();
    for (Path path :
        spread(
            home,
            module.packages(),
            analysis -> passingOn(analysis, atHome).map(Map.Entry::getKey))) {
      SemanticFile client = new SemanticFile(project, path);
      for (ImportStatement statement : client.useStatements()) {
        for (Import imported : statement.imports()) {
          Definition definition = imported.symbol().definition();
          if (!path.equals(home)
              && (modules.contains(statement.module())
                  || (definition != null && atHome.test(definition)))) {
            importers.add(new Importer(client, statement, imported));
          }
        }
      }
    }
    return importers.build();
  }

  /**
   * The files that may mention a definition under any name, in order, without evaluating the rest.
   * Such a file names it or its package, or else a package that passes it on, or the name it has
   * there. {@code origin} is among them, even if it is outside the project.
   */
  public ImmutableList<Path> reachOf(Definition definition, Path origin) {
    Predicate<Definition> same = other -> Origins.same(other, definition);
    return spread(
        origin,
        List.of(SymbolName.of(definition.name()).identifier(), definition.packageName()),
        analysis ->
            Stream.concat(
                passingOn(analysis, same)
                    .flatMap(export -> Stream.of(export.getKey(), export.getValue())),
                analysis.packages().stream()
                    .flatMap(name -> analysis.symbols().subs(name).stream())
                    .filter(sub -> Origins.same(sub.definition(), definition))
                    .map(Symbol::name)));
  }

  /** The packages of a file that export a wanted definition, each with its name there. */
  private static Stream<Map.Entry<String, String>> passingOn(
      FileAnalysis analysis, Predicate<Definition> wanted) {
    return analysis.packages().stream()
        .flatMap(
            name ->
                analysis.symbols().interfaceOf(name).exports().stream()
                    .filter(
                        export -> export.definition() != null && wanted.test(export.definition()))
                    .map(export -> Map.entry(name, SymbolName.of(export.name()).identifier())));
  }

  /** The files with any of some words, and then with the words that each of those leads on to. */
  private ImmutableList<Path> spread(
      Path origin, List<String> first, Function<FileAnalysis, Stream<String>> onward) {
    Set<Path> reached = new TreeSet<>(List.of(origin));
    Deque<Path> unread = new ArrayDeque<>(reached);
    Set<String> searched = new HashSet<>(List.of("main"));
    Deque<String> words = new ArrayDeque<>(first);
    while (!words.isEmpty() || !unread.isEmpty()) {
      if (!unread.isEmpty()) {
        onward.apply(project.snapshot().analyze(unread.remove())).forEach(words::add);
        continue;
      }
      String word = words.remove();
      if (searched.add(word)) {
        project
            .withCodeMentioning(word)
            .map(SourceFile::path)
            .filter(reached::add)
            .forEach(unread::add);
      }
    }
    return ImmutableList.copyOf(reached);
  }
}
