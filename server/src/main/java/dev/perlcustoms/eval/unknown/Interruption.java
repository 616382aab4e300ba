package dev.perlcustoms.eval.unknown;

import dev.perlcustoms.eval.state.Closure;
import dev.perlcustoms.eval.state.Evaluation;
import dev.perlcustoms.eval.value.Container;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.Opening;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.grammar.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Accounts for a top-level statement that was cut short, and so may have done more than we saw. */
public final class Interruption {
  private static final Pattern KEPT = Pattern.compile("EXPORT\\w*|ISA|VERSION");

  private static final Pattern PARENTS = Pattern.compile("ISA\\b|^extends\\b");

  private final Evaluation perl;
  private final Stmt statement;
  private final String reason;
  private final String text;
  private final List<Sub> called = new ArrayList<>();

  public Interruption(Evaluation perl, Stmt statement, String reason) {
    this.perl = perl;
    this.statement = statement;
    this.reason = reason;
    this.text = perl.scope().site.file().text().substring(statement.start(), statement.end());
  }

  public void account() {
    String packageName = perl.currentPackage();
    findCalls(statement);
    boolean passesItself = text.contains("__PACKAGE__") || text.contains(packageName + "->");
    // Its package's own subs may change any of the file's variables; other code, those it is given.
    boolean callsOwn =
        passesItself
            || text.contains("->(")
            || called.stream().anyMatch(sub -> sub.packageName().equals(packageName));
    for (Container<?> variable :
        perl.scope()
            .variables(
                perl.heap,
                name -> !KEPT.matcher(name).matches() && (callsOwn || text.contains(name)))) {
      new UnknownCode(perl).forget(variable.ref(), reason);
    }
    boolean reachesBack =
        passesItself
            || called.stream()
                .anyMatch(sub -> mentions(sub, "caller") && !sub.packageName().equals(packageName));
    if (reachesBack) {
      perl.symbols().blame(reason, Opening.Kind.UNFOLLOWED_CODE, packageName);
    }
    if (callsOwn || reachesBack || text.contains("*") || text.contains("eval")) {
      perl.symbols().open(packageName, reason);
    }
    if (PARENTS.matcher(text).find()) {
      perl.symbols().glob(packageName, "ISA").array(perl.heap).open(perl.heap, reason);
    }
    if (UnknownCode.mentionsInterface(text) || UnknownCode.suggestsImporting(text)) {
      perl.symbols().abandon(packageName, reason);
    } else if (called.stream().anyMatch(sub -> mentions(sub, "EXPORT"))
        || (callsOwn && ownSubs(packageName).anyMatch(sub -> mentions(sub, "EXPORT")))) {
      perl.symbols().openExportLists(packageName, reason);
    }
  }

  private void findCalls(Node node) {
    String name =
        node instanceof Expr.Call call
            ? call.name().text()
            : node instanceof Expr.Variable code && code.sigil() == '&' ? code.name().text() : null;
    if (name != null && perl.lookUp(name) instanceof Ref ref && ref.target() instanceof Sub sub) {
      called.add(perl.symbols().follow(sub));
    }
    if (node instanceof Expr.MethodCall call
        && call.method() instanceof Expr.Text method
        && call.invocant() instanceof Expr.Call invocant) {
      String className =
          invocant.name().text().equals("__PACKAGE__")
              ? perl.currentPackage()
              : invocant.name().text();
      if (perl.inheritance.method(className, method.value()) instanceof Ref ref
          && ref.target() instanceof Sub sub) {
        called.add(perl.symbols().follow(sub));
      }
    }
    if (!(node instanceof Expr.Table)) {
      Trees.forEachChild(node, this::findCalls);
    }
  }

  private Stream<Sub> ownSubs(String packageName) {
    return perl.symbols().stash(packageName).globs().stream()
        .map(glob -> Values.target(glob.slot(perl.heap, '&'), Sub.class))
        .filter(Objects::nonNull);
  }

  private boolean mentions(Sub sub, String word) {
    return sub.body() instanceof Closure closure && closure.text(perl.loader).contains(word);
  }
}
