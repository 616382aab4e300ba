package dev.perlcustoms.evolve.graph;

import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Sets;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.grammar.Expr;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that one module or script gets from another module.
 *
 * @param names as the exporting module calls them
 * @param complete false if there may be more names
 * @param inherits whether it names the other as a parent
 */
public record Dependency(
    String from, String to, ImmutableSortedSet<String> names, boolean complete, boolean inherits) {
  /** Those of a file, which goes by the name {@code from}: one for each statement and module. */
  static Stream<Dependency> in(FileAnalysis analysis, String from) {
    return analysis.statements().stream()
        .filter(statement -> !statement.syntax().no())
        .flatMap(statement -> of(statement, from))
        .filter(dependency -> !dependency.to.equals(from));
  }

  private static Stream<Dependency> of(ImportStatement statement, String from) {
    List<String> arguments = statement.arguments().texts();
    if (statement.module().matches("parent|base")) {
      return arguments.stream()
          .filter(parent -> !parent.startsWith("-"))
          .map(
              parent ->
                  new Dependency(
                      from,
                      parent,
                      ImmutableSortedSet.of(),
                      /* complete= */ true,
                      /* inherits= */ true));
    }
    String module = statement.module();
    if (module.equals("if")) {
      List<Expr> items =
          statement.syntax().arguments() instanceof Expr.Group group ? group.items() : List.of();
      module = items.size() > 1 && items.get(1) instanceof Expr.Text name ? name.value() : module;
    }
    ImmutableSortedSet<String> names =
        ImmutableSortedSet.copyOf(
            statement.imports().stream()
                .filter(each -> each.symbol().certain())
                .map(Import::exportedName)
                .toList());
    return Stream.of(
        new Dependency(from, module, names, statement.complete(), /* inherits= */ false));
  }

  Dependency plus(Dependency other) {
    return new Dependency(
        from,
        to,
        ImmutableSortedSet.copyOf(Sets.union(names, other.names)),
        complete && other.complete,
        inherits || other.inherits);
  }
}
