package dev.perlcustoms.eval.load;

import com.google.common.collect.Lists;
import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.exec.Places;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.state.ImportRecorder;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.eval.value.Versions;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.source.SourceFile;
import java.util.List;
import java.util.regex.Pattern;

/** Tells whether a module certainly ends in a false value, so that perl refuses to load it. */
record FinalValue(Interpreter perl, SourceFile file) {
  /** The feature that makes the last value irrelevant, or a bundle that has it. */
  private static final Pattern MODULE_TRUE =
      Pattern.compile("module_true|feature[^;]{0,200}:(?:all|5\\.(?:3[7-9]|[4-9]))");

  /**
   * Reports it on the line that names it. Call it once loaded, when its imports can be looked up.
   */
  void check(String module, Value at) {
    ImportRecorder recorder = perl.imports();
    if (!recorder.isWritten(at) || perl.branches.inEval() || !perl.branches.isCertain()) {
      return;
    }
    List<Stmt> statements = file.tree().root().statements();
    if (endsFalse(statements) && !mayBeExcused(statements)) {
      String message =
          module
              + " does not end in a true value, so perl refuses to load it. End its code with `1;`.";
      recorder.problems.add(
          recorder.error(Problem.Kind.IMPORT_DIES, at, module, message, List.of()));
    }
  }

  private static boolean endsFalse(List<Stmt> statements) {
    for (Stmt stmt : Lists.reverse(statements)) {
      Block inner =
          stmt instanceof Stmt.PackageDeclaration declaration
              ? declaration.block()
              : stmt instanceof Stmt.Bare bare ? bare.block() : null;
      if (inner != null) {
        return endsFalse(inner.statements());
      } else if (stmt instanceof Stmt.Expression last) {
        return isFalse(last.expr());
      } else if (!isDeclaration(stmt)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isDeclaration(Stmt stmt) {
    return stmt instanceof Stmt.Use
        || stmt instanceof Stmt.UseVersion
        || stmt instanceof Stmt.PackageDeclaration
        || stmt instanceof Stmt.Phase
        || (stmt instanceof Stmt.SubDefinition sub && !sub.lexical());
  }

  private static boolean isFalse(Expr expr) {
    if (expr instanceof Expr.Assign assign
        && assign.operator().isEmpty()
        && assign.target() instanceof Expr.Declare) {
      return assign.value() instanceof Expr.Group group
          ? group.items().isEmpty()
          : isScalar(assign.target()) && isFalse(assign.value());
    }
    return (expr instanceof Expr.Numeral number && number.value() == 0)
        || (expr instanceof Expr.Text text && (text.value().isEmpty() || text.value().equals("0")))
        || (expr instanceof Expr.Call call && call.name().text().equals("undef"));
  }

  private static boolean isScalar(Expr target) {
    return Places.sigilOf(target) == '$';
  }

  private boolean mayBeExcused(List<Stmt> statements) {
    return statements.stream().anyMatch(this::mayExcuse)
        || MODULE_TRUE.matcher(perl.loader.textOf(file)).region(0, file.tree().codeEnd()).find()
        || file.tree().uses().stream()
            .map(use -> use.module().text())
            .distinct()
            .anyMatch(this::mayEnableModuleTrue);
  }

  private boolean mayExcuse(Stmt stmt) {
    if (stmt instanceof Stmt.UseVersion use) {
      return Versions.compare(Values.str(use.version().text()), Values.str("5.37.0")).orElse(0)
          >= 0;
    }
    String text = file.text().substring(stmt.start(), stmt.end());
    return stmt instanceof Stmt.Broken
        || (stmt instanceof Stmt.Use use && use.broken())
        || (stmt instanceof Stmt.Phase phase && phase.phase().equals("BEGIN"))
        || (!(stmt instanceof Stmt.SubDefinition)
            && (text.contains("return") || text.contains("use v5") || text.contains("use 5")));
  }

  /** Any {@code import} that is written in Perl or that we cannot see may turn the feature on. */
  private boolean mayEnableModuleTrue(String module) {
    Value method = perl.inheritance.method(module, "import");
    boolean modelled =
        method instanceof Ref ref
            && ref.target() instanceof Sub sub
            && sub.body() instanceof Native
            && perl.loader.assumption(module) == null;
    return !(method instanceof Undef || modelled) || module.equals("if");
  }
}
