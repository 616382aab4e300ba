package dev.perlcustoms.lint.rules;

import static java.util.Objects.requireNonNull;

import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.lint.CheckedFile;
import dev.perlcustoms.lint.Finding;
import dev.perlcustoms.semantics.Origins;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Blocks;
import dev.perlcustoms.usage.TopLevel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

final class Overwrite extends ProblemRule {
  Overwrite() {
    super(
        Problem.Kind.OVERWRITE,
        Severity.WARNING,
        """
        An import replaces a different sub of the same name, or a later sub replaces an import.

        Exporter lets the last one win without a word, for every call in the package.
        Exporter::Tiny warns; under `replace => 'die'` it dies, and `replace => 1` silences it.

        ```perl
        use File::Copy qw(copy);
        use Storable::Tools qw(copy);    # File::Copy's is gone
        ```

        Import only one of them, and call the other by its full name. A clash of two names that
        nobody lists or calls is not reported, nor one under `no warnings 'redefine'`.
        """);
  }

  @Override
  protected void check(CheckedFile file, Consumer<Finding> report) {
    super.check(file, report);
    Map<List<String>, Arrival> arrivals = new HashMap<>();
    for (ImportStatement statement : file.analysis().statements()) {
      statement.removed().forEach(name -> arrivals.remove(List.of(statement.packageName(), name)));
      for (Import imported : statement.imports()) {
        Symbol symbol = imported.symbol();
        if (symbol.certain() && !imported.isLexical() && SemanticFile.hasFramework(statement)) {
          Arrival arrival = new Arrival(statement, imported);
          Arrival earlier = arrivals.put(List.of(symbol.packageName(), symbol.name()), arrival);
          if ("Exporter".equals(statement.exporter())) {
            byImport(file, arrival, earlier).ifPresent(report);
          }
        }
      }
    }
    for (TopLevel top : file.topLevel()) {
      if (top.statement() instanceof Stmt.SubDefinition sub
          && sub.sub().body() != null
          && !sub.lexical()) {
        Arrival earlier = arrivals.get(List.of(top.packageName(), sub.name().text()));
        if (earlier != null && earlier.statement.syntax().start() < sub.start()) {
          bySub(file, sub, earlier).ifPresent(report);
        }
      }
    }
  }

  /** An import, with the statement that makes it. */
  private record Arrival(ImportStatement statement, Import imported) {
    boolean isListed() {
      return imported.request() != null
          && imported.request().text().equals(imported.exportedName());
    }
  }

  private Optional<Finding> byImport(CheckedFile file, Arrival arrival, @Nullable Arrival earlier) {
    Symbol replaced = arrival.imported.replaced();
    if (replaced == null || !replaced.certain()) {
      return Optional.empty();
    }
    Span place = file.placeOf(arrival.statement, arrival.imported);
    Span old =
        earlier == null
            ? Origins.place(replaced)
            : file.placeOf(earlier.statement, earlier.imported);
    boolean matters =
        earlier == null
            || earlier.isListed()
            || (!arrival.isListed()
                && file.usagesOf(arrival.statement, arrival.imported).findAny().isPresent());
    if (!file.holds(old) || !matters || isIntended(file, place)) {
      return Optional.empty();
    }
    String loser =
        earlier == null ? "the sub defined" : "the one imported from " + earlier.statement.module();
    String message =
        "\"%s\" from %s replaces %s on line %s."
            .formatted(
                replaced.name(), arrival.statement.module(), loser, requireNonNull(old).line());
    return Optional.of(
        finding(place, message).about(replaced.name()).seeAlso(old, "this is replaced"));
  }

  private Optional<Finding> bySub(CheckedFile file, Stmt.SubDefinition sub, Arrival earlier) {
    Span place = file.span(sub.name());
    Definition lost = earlier.imported.symbol().definition();
    if (lost == null || place.samePlace(lost.span()) || isIntended(file, place)) {
      return Optional.empty();
    }
    Span old = file.placeOf(earlier.statement, earlier.imported);
    String message =
        "This sub replaces the \"%s\" imported from %s on line %s."
            .formatted(place.text(), earlier.statement.module(), old.line());
    return Optional.of(
        finding(place, message).about(place.text()).seeAlso(old, "this is replaced"));
  }

  private static boolean isIntended(CheckedFile file, Span place) {
    return file.analysis().statements().stream()
        .filter(statement -> statement.syntax().no() && statement.module().equals("warnings"))
        .filter(statement -> statement.arguments().texts().contains("redefine"))
        .map(statement -> Blocks.restOfBlock(file.source(), statement.syntax().start()))
        .anyMatch(scope -> scope.touches(place.start()));
  }
}
