package dev.perlcustoms.ide.rename;

import static java.util.Objects.requireNonNull;

import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.semantics.Doubt;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.resolve.Resolution;
import dev.perlcustoms.semantics.resolve.Resolver;
import dev.perlcustoms.semantics.search.AllCores;
import dev.perlcustoms.semantics.search.DefinitionSearch;
import dev.perlcustoms.semantics.search.FileNames;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Usage;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The places that have a name where we cannot tell what it means, so that a rename would pass them
 * by.
 */
final class UnresolvedUses {
  /**
   * One such place.
   *
   * @param reason words that follow "because"
   * @param namesOwner whether its file names the definition's package, and so most likely means it
   */
  record Use(Span span, String reason, boolean namesOwner) {}

  private UnresolvedUses() {}

  static Stream<Use> in(Codebase codebase, DefinitionSearch search, String name) {
    String owner = search.definition().packageName();
    return AllCores.map(search.files(), file -> in(codebase.namesIn(file), owner, name).toList())
        .stream()
        .flatMap(List::stream);
  }

  private static Stream<Use> in(FileNames names, String owner, String name) {
    SemanticFile file = names.resolver().file();
    Stream<Use> listed =
        file.analysis().statements().stream()
            .filter(
                statement ->
                    statement.imports().stream()
                        .noneMatch(
                            it ->
                                it.exportedName().equals(name) && it.symbol().definition() != null))
            .flatMap(
                statement ->
                    whyUnresolved(statement).stream()
                        .flatMap(
                            reason ->
                                statement.arguments().words().stream()
                                    .filter(
                                        word -> word.text().equals(name) && file.holds(word.span()))
                                    .map(word -> requireNonNull(word.span()))
                                    .filter(span -> !isResolved(names, span))
                                    .map(
                                        span ->
                                            new Use(
                                                span, reason, statement.module().equals(owner)))));
    Stream<Use> inCode =
        file.usages().named(SymbolName.of(name).identifier()).stream()
            .filter(
                usage ->
                    usage.symbol().equals(name)
                        && usage.readsSymbol()
                        && !usage.builtin()
                        && usage.kind() != Usage.Kind.POSSIBLE
                        && !usage.isMethodCall())
            .filter(usage -> names.resolver().definitionOf(usage).isEmpty())
            .flatMap(
                usage ->
                    whyUnresolved(names.resolver(), usage).stream()
                        .map(
                            reason ->
                                new Use(
                                    file.span(usage),
                                    reason,
                                    usage.isQualified()
                                        ? usage.owner().equals(owner)
                                        : file.statementsIn(usage.owner()).stream()
                                            .anyMatch(
                                                it ->
                                                    it.module().equals(owner)
                                                        && whyUnresolved(it).isPresent()))));
    return Stream.concat(listed, inCode);
  }

  private static boolean isResolved(FileNames names, Span word) {
    return names.at(word.end()).orElse(null) instanceof Mention.OfName name
        && names.definitionOf(name).isPresent();
  }

  private static Optional<String> whyUnresolved(ImportStatement statement) {
    return statement.problems().stream()
            .anyMatch(problem -> problem.kind() == Problem.Kind.MODULE_NOT_FOUND)
        ? Optional.of(statement.module() + " is not found from there")
        : Optional.ofNullable(statement.reason());
  }

  private static Optional<String> whyUnresolved(Resolver resolver, Usage usage) {
    return resolver.file().statementsIn(usage.owner()).stream()
        .flatMap(statement -> whyUnresolved(statement).stream())
        .findFirst()
        .or(
            () ->
                resolver.resolve(usage) instanceof Resolution.Unknown unknown
                    ? Optional.ofNullable(unknown.doubt()).map(Doubt::reason)
                    : Optional.empty());
  }
}
