package dev.perlcustoms.lint;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.source.SourceFile;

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

  /** Whether this is {@code @NAME = ...}, with or without {@code our} or a package before it. */
  public static boolean assigns(Expr.Assign assign, char sigil, String name) {
    Expr target =
        assign.target() instanceof Expr.Declare declare && declare.targets().size() == 1
            ? declare.targets().get(0)
            : assign.target();
    return assign.operator().isEmpty()
        && target instanceof Expr.Variable variable
        && variable.sigil() == sigil
        && ("::" + variable.name().text()).endsWith("::" + name);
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
