package dev.perlcustoms.eval.load;

import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.eval.value.Versions;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Name;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.source.Span;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives a {@code class} its parent, its constructor and the methods of its fields. */
record ClassSyntax(Interpreter perl) {
  private static final Pattern ACCESSOR =
      Pattern.compile("(reader|writer|accessor|mutator)(?:\\(\\s*(\\w+)\\s*\\))?");

  void declareClass(Stmt.PackageDeclaration declaration) {
    String className = perl.currentPackage();
    if (declaration.keyword().equals("class")) {
      define(
          "new",
          perl.span(declaration.name()),
          (caller, arguments) -> construct(caller, Values.at(arguments, 0)));
    }
    if (declaration.attributes().stream()
        .anyMatch(attribute -> attribute.text().startsWith("does"))) {
      perl.symbols().open(className, "it takes in a role" + perl.where());
    }
    Name parent = declaration.parent();
    if (parent == null) {
      return;
    }
    Value parentName = new Str(parent.text(), perl.span(parent));
    perl.symbols().glob(className, "ISA").array(perl.heap).push(perl.heap, List.of(parentName));
    if (!perl.symbols().exists(parent.text())) {
      perl.require(parentName);
    }
    Name version = declaration.parentVersion();
    if (version != null) {
      perl.callMethod(
          parentName,
          "VERSION",
          List.of(Versions.written(version.text(), perl.span(version))),
          Want.VOID);
    }
  }

  private static List<Value> construct(Perl caller, Value className) {
    return List.of(
        className instanceof Str name
            ? caller.heap().bless(new ArrayVar(caller.heap(), List.of()), name.text())
            : Values.vague(className));
  }

  void declareField(Expr.Declare field) {
    for (Name attribute : field.attributes()) {
      Matcher accessor = ACCESSOR.matcher(attribute.text());
      if (accessor.matches()
          && !field.targets().isEmpty()
          && field.targets().get(0) instanceof Expr.Variable variable) {
        String own = variable.name().text();
        // Object::Pad drops an underscore that leads the field's name, and perl does not.
        for (String base : ImmutableSet.of(own, own.replaceFirst("^_", ""))) {
          String name =
              accessor.group(2) != null
                  ? accessor.group(2)
                  : accessor.group(1).equals("writer") ? "set_" + base : base;
          define(
              name,
              perl.span(accessor.group(2) != null ? attribute : variable.name()),
              Native.inert(name));
        }
      }
    }
  }

  private void define(String name, Span place, Native body) {
    Glob glob = perl.symbols().glob(perl.currentPackage(), name);
    if (!glob.has(perl.heap, '&')) {
      glob.setSlot(
          perl.heap, '&', new Sub(perl.heap, glob.packageName(), name, place, null, body).ref());
    }
  }
}
