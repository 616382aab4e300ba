package dev.perlcustoms.usage;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.source.SourceFile;
import java.util.List;
import java.util.Optional;

/**
 * A statement that runs when its file is loaded, whatever happens: one outside subs, conditions and
 * loops.
 */
public record TopLevel(String packageName, Stmt statement) {
  /** Those of a file, in order, through bare, package and {@code BEGIN} blocks. */
  public static ImmutableList<TopLevel> of(SourceFile file) {
    ImmutableList.Builder<TopLevel> found = ImmutableList.builder();
    collect(file.tree().root(), "main", found);
    return found.build();
  }

  /** This statement, if it is {@code @NAME = ...} for a variable of its package. */
  public Optional<Expr.Assign> assignmentTo(char sigil, String name) {
    return statement instanceof Stmt.Expression expression
            && expression.expr() instanceof Expr.Assign assign
            && assign.operator().isEmpty()
            && isVariable(assign.target(), sigil, name)
        ? Optional.of(assign)
        : Optional.empty();
  }

  public Optional<Expr> valueOf(char sigil, String name) {
    return assignmentTo(sigil, name).map(Expr.Assign::value);
  }

  /** If this statement is {@code push @NAME, ...}, what it pushes. */
  public Optional<Expr> pushedOnto(String array) {
    if (statement instanceof Stmt.Expression expression
        && expression.expr() instanceof Expr.Call call
        && call.name().text().equals("push")
        && call.arguments().size() > 1
        && isVariable(call.arguments().get(0), '@', array)) {
      List<Expr> all = call.arguments().subList(1, call.arguments().size());
      return Optional.of(
          new Expr.Group(
              all, /* parenthesized= */ false, all.get(0).start(), all.get(all.size() - 1).end()));
    }
    return Optional.empty();
  }

  private boolean isVariable(Expr expr, char sigil, String name) {
    if (expr instanceof Expr.Declare declare) {
      return declare.keyword().equals("our")
          && declare.targets().size() == 1
          && isVariable(declare.targets().get(0), sigil, name);
    }
    return expr instanceof Expr.Variable variable
        && variable.sigil() == sigil
        && (variable.name().text().equals(name)
            || variable.name().text().equals(packageName + "::" + name));
  }

  private static void collect(Block block, String outer, ImmutableList.Builder<TopLevel> found) {
    String current = outer;
    for (Stmt statement : block.statements()) {
      found.add(new TopLevel(current, statement));
      if (statement instanceof Stmt.PackageDeclaration declaration) {
        if (declaration.block() == null) {
          current = declaration.name().text();
        } else {
          collect(declaration.block(), declaration.name().text(), found);
        }
      } else if (statement instanceof Stmt.Bare bare) {
        collect(bare.block(), current, found);
      } else if (statement instanceof Stmt.Phase phase && phase.phase().equals("BEGIN")) {
        collect(phase.block(), current, found);
      }
    }
  }
}
