package dev.perlcustoms.semantics;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimaps;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.source.Span;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A name that is written in an import list, and what it brings in.
 *
 * @param span the name there, without quotes
 * @param brought all that it asks for, as a type may also ask for its {@code is_} and {@code to_}
 */
public record ListedName(
    ImportStatement statement, Span span, Import imported, ImmutableList<Import> brought) {
  /** The name under which it is installed. */
  public String name() {
    return imported.symbol().name();
  }

  static Stream<ListedName> in(SemanticFile file, ImportStatement statement) {
    if (statement.imports().isEmpty() || SemanticFile.declares(statement)) {
      return Stream.empty();
    }
    Span line = file.span(statement.syntax());
    ImmutableListMultimap<String, Import> byExportedName =
        Multimaps.index(statement.imports(), Import::exportedName);
    ImmutableListMultimap<Integer, Import> byRequest =
        Multimaps.index(statement.imports(), ListedName::placeOfRequest);
    // A request may be nested, as in "use Test::More import => ['ok']".
    Stream<Word> requests =
        statement.imports().stream().map(Import::request).filter(Objects::nonNull);
    return Stream.concat(statement.arguments().words().stream(), requests)
        .filter(word -> word.isLiteral() && file.holds(word.span()))
        .map(word -> requireNonNull(word.span()))
        .distinct()
        .filter(span -> line.start() <= span.start() && span.end() <= line.end())
        .flatMap(
            span ->
                importOf(span, meant(SymbolName.of(span.text()), byExportedName))
                    .filter(imported -> isOffered(file, statement, imported))
                    .map(
                        imported ->
                            new ListedName(
                                statement,
                                span,
                                imported,
                                placeOfRequest(imported) == span.start()
                                    ? byRequest.get(span.start())
                                    : ImmutableList.of(imported)))
                    .stream());
  }

  private static int placeOfRequest(Import imported) {
    Span place = imported.request() == null ? null : imported.request().span();
    return place == null ? -1 : place.start();
  }

  /** English exports the whole glob of each variable that it is asked for. */
  private static List<Import> meant(
      SymbolName written, ImmutableListMultimap<String, Import> byExportedName) {
    List<Import> exact = byExportedName.get(written.text());
    return exact.isEmpty() && !written.isSub()
        ? byExportedName.get("*" + written.identifier())
        : exact;
  }

  /** The name as the user knows it: a variable of English is installed as a whole glob. */
  public String shownName() {
    return name().startsWith("*") && name().equals(imported.exportedName()) ? span.text() : name();
  }

  /** A name that is asked for twice may be recorded as one import. */
  private static Optional<Import> importOf(Span span, List<Import> candidates) {
    Stream<Import> exact =
        candidates.stream()
            .filter(each -> each.request() != null && span.samePlace(each.request().span()));
    Stream<Import> merged =
        candidates.stream().filter(each -> each.symbol().name().equals(each.exportedName()));
    return Stream.concat(exact, merged).filter(each -> each.symbol().certain()).findFirst();
  }

  /**
   * Whether the list selects from what the module has. To {@code constant}, {@code vars} or a maker
   * of accessors, a name is a declaration.
   */
  private static boolean isOffered(SemanticFile file, ImportStatement statement, Import imported) {
    if (SemanticFile.hasFramework(statement)) {
      return true;
    }
    if (Character.isLowerCase(statement.module().charAt(0))) {
      return statement.module().equals("builtin");
    }
    Definition definition = imported.symbol().definition();
    return (definition != null
            && definition.packageName().equals(statement.module())
            && definition.name().equals(imported.exportedName()))
        || file.interfaceOf(statement).flatMap(m -> m.export(imported.exportedName())).isPresent();
  }
}
