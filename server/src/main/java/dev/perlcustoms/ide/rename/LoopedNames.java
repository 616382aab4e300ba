package dev.perlcustoms.ide.rename;

import com.google.common.collect.Lists;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.usage.Dynamic;
import dev.perlcustoms.usage.Nodes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The names that a loop over a literal list asks for, as in {@code Shop->can($_) for qw(a b)}. */
final class LoopedNames {
  private LoopedNames() {}

  /** Empty unless the name in a {@code can} or a computed call is the variable of such a loop. */
  static Optional<List<String>> of(SourceFile file, Dynamic dynamic) {
    Deque<Node> around = new ArrayDeque<>();
    for (Node node = file.tree().root();
        node != null;
        node = Nodes.childAt(node, dynamic.start()).orElse(null)) {
      if (node instanceof Expr.MethodCall call
          && call.start() == dynamic.start()
          && call.end() == dynamic.end()) {
        Expr name = dynamic.kind() == Dynamic.Kind.CAN ? call.arguments().get(0) : call.method();
        return name instanceof Expr.Variable variable
            ? valuesOf(variable.name().text(), around)
            : Optional.empty();
      }
      around.push(node);
    }
    return Optional.empty();
  }

  private static Optional<List<String>> valuesOf(String variable, Deque<Node> around) {
    for (Node node : around) {
      Optional<List<Expr>> list = listOf(node, variable);
      if (list.isPresent()) {
        List<Expr> items = list.get().stream().<Expr>flatMap(LoopedNames::flattened).toList();
        return items.stream().allMatch(Expr.Text.class::isInstance)
                && Nodes.below(node).noneMatch(it -> mayChange(it, variable))
            ? Optional.of(Lists.transform(items, item -> ((Expr.Text) item).value()))
            : Optional.empty();
      } else if (node instanceof Expr.AnonymousSub || node instanceof Stmt.SubDefinition) {
        break;
      }
    }
    return Optional.empty();
  }

  /** What a node loops over, if it is a loop with this variable. */
  private static Optional<List<Expr>> listOf(Node node, String variable) {
    if (node instanceof Stmt.Foreach loop) {
      boolean binds =
          loop.variable() == null ? variable.equals("_") : names(loop.variable(), variable);
      return binds ? Optional.of(List.of(loop.list())) : Optional.empty();
    } else if (node instanceof Stmt.Modified loop
        && loop.keyword().startsWith("for")
        && variable.equals("_")) {
      return Optional.of(List.of(loop.condition()));
    } else if (node instanceof Expr.Call call
        && call.indirect() instanceof Expr.Body
        && !call.arguments().isEmpty()
        && variable.equals("_")) {
      return Optional.of(call.arguments());
    }
    return Optional.empty();
  }

  private static boolean mayChange(Node node, String variable) {
    return (node instanceof Expr.Assign assign
            && !(assign.target() instanceof Expr.Key)
            && names(assign.target(), variable))
        || node instanceof Expr.Substitute;
  }

  private static boolean names(Expr expr, String variable) {
    return Nodes.below(expr)
        .anyMatch(it -> it instanceof Expr.Variable found && found.name().text().equals(variable));
  }

  private static Stream<? extends Expr> flattened(Expr expr) {
    if (expr instanceof Expr.Group group) {
      return group.items().stream().flatMap(LoopedNames::flattened);
    }
    return expr instanceof Expr.Words words ? words.words().stream() : Stream.of(expr);
  }
}
