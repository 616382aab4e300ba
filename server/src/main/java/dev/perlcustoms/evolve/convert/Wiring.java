package dev.perlcustoms.evolve.convert;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Streams;
import dev.perlcustoms.edit.WrittenList;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.usage.Nodes;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The statements that load an exporter and give a package its {@code import}. */
final class Wiring {
  private static final ImmutableSet<String> EXPORTERS =
      ImmutableSet.of(
          "Exporter",
          "Exporter::Tiny",
          "Exporter::Shiny",
          "Exporter::VA",
          "Sub::Exporter",
          "Sub::Exporter::Progressive");
  private static final ImmutableSet<String> ISA = ImmutableSet.of("ISA");
  private static final Pattern MENTIONS_ISA = Pattern.compile("(?<=[@$#:])ISA\\b");

  private final Subject subject;

  Wiring(Subject subject) {
    this.subject = subject;
  }

  /** In the order written. */
  List<Stmt> statements() {
    return subject.statements().stream()
        .filter(statement -> isOnlyWiring(statement) || !exportersAmongParents(statement).isEmpty())
        .toList();
  }

  /** Whether the names to export are arguments of these statements. */
  boolean holdsNames() {
    return subject.statements().stream()
        .anyMatch(
            statement ->
                statement instanceof Stmt.Use use && use.module().text().equals("Exporter::Shiny"));
  }

  /** The parents that are no exporters. */
  List<String> otherParents() {
    return subject.array("ISA").stream().filter(parent -> !EXPORTERS.contains(parent)).toList();
  }

  /** The last statement that stays and sets {@code @ISA} when the file runs. */
  Optional<Stmt> lastToSetParents(Surgery surgery) {
    return Streams.findLast(
        subject.statements().stream()
            .filter(statement -> !(statement instanceof Stmt.Use) && !surgery.removes(statement))
            .filter(statement -> parentsIn(statement).isPresent() || isCall(statement, "extends")));
  }

  void remove(Surgery surgery) {
    for (Stmt statement : statements()) {
      if (isOnlyWiring(statement)) {
        surgery.remove(statement);
        continue;
      }
      WrittenList parents = parentsIn(statement).orElseThrow();
      List<Expr> exporters = exportersAmongParents(statement);
      boolean othersStay =
          parents.items().stream()
              .anyMatch(item -> !exporters.contains(item) && !word(item).equals("-norequire"));
      if (othersStay || declaresIsaForOthers(statement)) {
        surgery.edit(parents.remove(exporters));
      } else {
        surgery.remove(statement);
      }
    }
  }

  private boolean declaresIsaForOthers(Stmt statement) {
    return Nodes.below(statement).anyMatch(Expr.Declare.class::isInstance)
        && subject.find(MENTIONS_ISA).size() > 1;
  }

  private boolean isOnlyWiring(Stmt statement) {
    if (statement instanceof Stmt.Use use) {
      return !use.no() && EXPORTERS.contains(use.module().text());
    }
    if (!(statement instanceof Stmt.Expression expression)) {
      return false;
    }
    if (expression.expr() instanceof Expr.Assign assign) {
      return borrowsImport(assign);
    }
    return isCall(statement, "Sub::Exporter::setup_exporter")
        || (expression.expr() instanceof Expr.Call call
            && call.name().text().equals("require")
            && call.arguments().stream().anyMatch(module -> EXPORTERS.contains(word(module))));
  }

  /** {@code *import = \&Exporter::import}, also with the glob named twice against a warning. */
  private boolean borrowsImport(Expr.Assign assign) {
    return assign.target() instanceof Expr.Variable glob
        && subject.owns(glob, ImmutableSet.of("import"))
        && (assign.value() instanceof Expr.Assign inner
            ? borrowsImport(inner)
            : subject.file().span(assign.value()).text().matches("\\\\?\\s*[&*]Exporter::import"));
  }

  private List<Expr> exportersAmongParents(Stmt statement) {
    return parentsIn(statement).stream()
        .flatMap(list -> list.items().stream())
        .filter(item -> EXPORTERS.contains(word(item)))
        .toList();
  }

  private Optional<WrittenList> parentsIn(Stmt statement) {
    return Optional.ofNullable(parents(statement))
        .map(list -> new WrittenList(subject.source(), list));
  }

  private @Nullable Expr parents(Stmt statement) {
    if (statement instanceof Stmt.Use use) {
      return use.module().text().matches("base|parent") ? use.arguments() : null;
    }
    Expr expr = statement instanceof Stmt.Expression expression ? expression.expr() : null;
    if (expr instanceof Expr.Assign assign && isIsa(assign.target())) {
      return assign.value();
    }
    if (expr instanceof Expr.Call call
        && call.name().text().matches("push|unshift")
        && call.arguments().size() > 1
        && isIsa(call.arguments().get(0))) {
      List<Expr> added = call.arguments().subList(1, call.arguments().size());
      return new Expr.Group(
          added,
          /* parenthesized= */ false,
          added.get(0).start(),
          added.get(added.size() - 1).end());
    }
    return null;
  }

  private boolean isIsa(Expr target) {
    return target instanceof Expr.Declare declare
        ? declare.targets().size() == 1 && isIsa(declare.targets().get(0))
        : target instanceof Expr.Variable variable && subject.owns(variable, ISA);
  }

  private static boolean isCall(Stmt statement, String name) {
    return statement instanceof Stmt.Expression expression
        && expression.expr() instanceof Expr.Call call
        && call.name().text().equals(name);
  }

  /** The text of a string or bare word; empty for anything else. */
  private static String word(Expr expr) {
    if (expr instanceof Expr.Call call && call.arguments().isEmpty()) {
      return call.name().text().replaceFirst("::$", "");
    }
    return expr instanceof Expr.Text text ? text.value() : "";
  }
}
