package dev.perlcustoms.grammar;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Walks syntax trees. */
public final class Trees {
  private Trees() {}

  /**
   * Gives each direct child to {@code visit}, in the order written. Asking for the children of a
   * {@link Block} or a {@link Expr.Table} parses it.
   */
  public static void forEachChild(Node node, Consumer<Node> visit) {
    if (node instanceof Expr expr) {
      childrenOf(expr, visit);
    } else if (node instanceof Stmt stmt) {
      childrenOf(stmt, visit);
    } else {
      ((Block) node).statements().forEach(visit);
    }
  }

  private static void childrenOf(Expr expr, Consumer<Node> visit) {
    if (expr instanceof Expr.Call e) {
      each(visit, e.indirect());
      e.arguments().forEach(visit);
    } else if (expr instanceof Expr.Group e) {
      e.items().forEach(visit);
    } else if (expr instanceof Expr.Binary e) {
      each(visit, e.left(), e.right());
    } else if (expr instanceof Expr.Assign e) {
      each(visit, e.target(), e.value());
    } else if (expr instanceof Expr.Key e) {
      each(visit, e.hash(), e.key());
    } else if (expr instanceof Expr.Index e) {
      each(visit, e.array(), e.index());
    } else if (expr instanceof Expr.Dereference e) {
      visit.accept(e.reference());
    } else if (expr instanceof Expr.MethodCall e) {
      each(visit, e.invocant(), e.method());
      e.arguments().forEach(visit);
    } else if (expr instanceof Expr.Declare e) {
      e.targets().forEach(visit);
    } else if (expr instanceof Expr.Words e) {
      e.words().forEach(visit);
    } else if (expr instanceof Expr.Interpolated e) {
      e.parts().forEach(visit);
    } else if (expr instanceof Expr.Prefix e) {
      visit.accept(e.operand());
    } else if (expr instanceof Expr.Postfix e) {
      visit.accept(e.operand());
    } else if (expr instanceof Expr.Conditional e) {
      each(visit, e.condition(), e.then(), e.otherwise());
    } else if (expr instanceof Expr.AnonymousArray e) {
      e.items().forEach(visit);
    } else if (expr instanceof Expr.AnonymousHash e) {
      e.items().forEach(visit);
    } else if (expr instanceof Expr.AnonymousSub e) {
      childrenOf(e.sub(), visit);
    } else if (expr instanceof Expr.Body e) {
      visit.accept(e.block());
    } else if (expr instanceof Expr.Apply e) {
      visit.accept(e.code());
      e.arguments().forEach(visit);
    } else if (expr instanceof Expr.Slice e) {
      each(visit, e.of(), e.subscripts());
    } else if (expr instanceof Expr.Match e) {
      visit.accept(e.pattern());
    } else if (expr instanceof Expr.Substitute e) {
      each(visit, e.pattern(), e.replacement());
    } else if (expr instanceof Expr.CaseChange e) {
      visit.accept(e.operand());
    } else if (expr instanceof Expr.Input e) {
      visit.accept(e.operand());
    } else if (expr instanceof Expr.Table e) {
      visit.accept(e.contents().get());
    }
  }

  private static void childrenOf(Stmt stmt, Consumer<Node> visit) {
    if (stmt instanceof Stmt.Expression s) {
      visit.accept(s.expr());
    } else if (stmt instanceof Stmt.Modified s) {
      each(visit, s.body(), s.condition());
    } else if (stmt instanceof Stmt.If s) {
      s.branches().forEach(branch -> each(visit, branch.condition(), branch.block()));
      each(visit, s.otherwise());
    } else if (stmt instanceof Stmt.SubDefinition s) {
      childrenOf(s.sub(), visit);
    } else if (stmt instanceof Stmt.Use s) {
      each(visit, s.arguments());
    } else if (stmt instanceof Stmt.Foreach s) {
      each(visit, s.variable(), s.list(), s.body(), s.continuation());
    } else if (stmt instanceof Stmt.Loop s) {
      each(visit, s.setup(), s.condition(), s.step(), s.body(), s.continuation());
    } else if (stmt instanceof Stmt.Bare s) {
      visit.accept(s.block());
    } else if (stmt instanceof Stmt.Phase s) {
      visit.accept(s.block());
    } else if (stmt instanceof Stmt.PackageDeclaration s) {
      each(visit, s.block());
    } else if (stmt instanceof Stmt.Try s) {
      each(visit, s.body(), s.error(), s.handler(), s.cleanup());
    } else if (stmt instanceof Stmt.Keyword s) {
      each(visit, s.subject(), s.block());
    } else if (stmt instanceof Stmt.Format s) {
      s.arguments().forEach(visit);
    } else if (stmt instanceof Stmt.Broken s) {
      s.parts().forEach(visit);
    }
  }

  private static void childrenOf(Subroutine sub, Consumer<Node> visit) {
    if (sub.signature() != null) {
      each(visit, sub.signature().unread());
      sub.signature().parameters().forEach(p -> each(visit, p.variable(), p.fallback()));
    }
    each(visit, sub.body());
  }

  private static void each(Consumer<Node> visit, @Nullable Node... nodes) {
    for (Node node : nodes) {
      if (node != null) {
        visit.accept(node);
      }
    }
  }
}
