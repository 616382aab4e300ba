package dev.perlcustoms.usage;

import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Name;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.grammar.Signature;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.grammar.Subroutine;
import dev.perlcustoms.grammar.Trees;
import dev.perlcustoms.usage.Usage.Kind;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Walks statements, keeping track of scopes and packages. */
final class StatementWalker {
  /** Modules that are known to turn strict on. Without one, any dereference may be symbolic. */
  private static final Set<String> STRICT =
      Set.of(
          "strictures",
          "Modern::Perl",
          "Mojo::Base",
          "Mojolicious::Lite",
          "Moo",
          "Moo::Role",
          "Moose",
          "Moose::Role",
          "Mouse",
          "Mouse::Role",
          "Role::Tiny",
          "Test2::V0",
          "Test::Most",
          "Dancer",
          "Dancer2");

  /** From 5.12 on, asking for a version turns strict on. */
  private static final Pattern STRICT_VERSION = Pattern.compile("v?5\\.0?(1[2-9]|[2-9]\\d).*");

  private final UsageCollector found;
  private final ExpressionWalker expressions;

  StatementWalker(UsageCollector found) {
    this.found = found;
    expressions = new ExpressionWalker(found, this);
  }

  void block(Block block, LexicalScope outer) {
    block(block, outer, null);
  }

  /** {@code results} is given the value of the last statement, unless it is null. */
  private void block(Block block, LexicalScope outer, @Nullable List<Operand> results) {
    LexicalScope scope = new LexicalScope(outer, block.end());
    for (Iterator<Stmt> statements = block.statementsInPassing().iterator();
        statements.hasNext(); ) {
      Stmt statement = statements.next();
      if (results != null && !statements.hasNext()) {
        results.add(
            statement instanceof Stmt.Expression last
                ? OperandReader.of(last.expr(), scope)
                : Operand.Plain.UNKNOWN);
      }
      statement(statement, scope);
      scope.introduce();
    }
    found.hasStrict |= scope.strictRefs;
    if (!scope.packageName.equals(outer.packageName) && block.end() < found.tree.text().length()) {
      found.packages.put(block.end(), outer.packageName);
    }
  }

  void subroutine(Subroutine sub, EnclosingSub enclosing, LexicalScope outer) {
    Block body = sub.body();
    if (body == null) {
      return;
    }
    LexicalScope scope = new LexicalScope(outer, body.end());
    scope.sub = enclosing;
    if (sub.method()) {
      found
          .declare('$', new Name("self", body.start(), body.start()), null, scope)
          .values
          .add(new Operand.Invocant(scope.packageName, /* inMethod= */ true));
      enclosing.shift();
    }
    if (sub.signature() != null) {
      for (Signature.Parameter parameter : sub.signature().parameters()) {
        part(parameter.fallback(), scope);
        declare(parameter.variable(), scope).values.add(enclosing.argument(0));
        enclosing.shift();
      }
      Stmt.Broken unread = sub.signature().unread();
      if (unread != null) {
        statement(unread, scope);
      }
    }
    scope.introduce();
    block(body, scope, enclosing.returns);
  }

  private void statement(Stmt statement, LexicalScope scope) {
    if (statement instanceof Stmt.Expression simple) {
      expressions.walk(simple.expr(), scope);
      if (simple.expr() instanceof Expr.Binary choice && Shapes.leaves(choice.right())) {
        scope.guardWith(Guard.CONDITION);
      }
    } else if (statement instanceof Stmt.Modified modified) {
      expressions.walk(modified.condition(), scope);
      expressions.guarded(Guard.CONDITION, modified.body(), scope);
      if (Shapes.leaves(modified.body())) {
        scope.guardWith(Guard.CONDITION);
      }
    } else if (statement instanceof Stmt.If choice) {
      ifStatement(choice, new LexicalScope(scope, choice.end()));
    } else if (statement instanceof Stmt.SubDefinition definition) {
      subDefinition(definition, scope);
    } else if (statement instanceof Stmt.PackageDeclaration declaration) {
      packageDeclaration(declaration, scope);
    } else if (statement instanceof Stmt.Use use) {
      use(use, scope);
    } else if (statement instanceof Stmt.UseVersion use) {
      scope.strictRefs |= !use.no() && STRICT_VERSION.matcher(use.version().text()).matches();
    } else if (statement instanceof Stmt.Foreach loop) {
      foreach(loop, new LexicalScope(scope, loop.end()));
    } else if (statement instanceof Stmt.Try attempt) {
      tryStatement(attempt, scope);
    } else if (statement instanceof Stmt.Broken broken) {
      new UnparsedWords(found, scope).inBroken(broken);
      broken.parts().forEach(part -> block(part, scope));
    } else {
      LexicalScope inner = new LexicalScope(scope, statement.end());
      Trees.forEachChild(statement, child -> part(child, inner));
    }
  }

  /** A part of a compound statement, which sees what the parts before it declared. */
  private void part(@Nullable Node part, LexicalScope scope) {
    scope.introduce();
    if (part instanceof Block block) {
      block(block, scope);
    } else if (part instanceof Expr expr) {
      expressions.walk(expr, scope);
    }
  }

  private Lexical declare(Expr.Variable variable, LexicalScope scope) {
    return found.declare(variable.sigil(), variable.name(), null, scope);
  }

  private void ifStatement(Stmt.If choice, LexicalScope scope) {
    for (Stmt.Branch branch : choice.branches()) {
      part(branch.condition(), scope);
      scope.guardWith(Guard.CONDITION);
      part(branch.block(), scope);
    }
    part(choice.otherwise(), scope);
  }

  private void subDefinition(Stmt.SubDefinition definition, LexicalScope scope) {
    if (definition.lexical()) {
      found.declare('&', definition.name(), definition.sub(), scope);
    } else {
      found.add(
          definition.sub().body() == null ? Kind.FORWARD_DECLARATION : Kind.SUB_DEFINITION,
          '&',
          definition.name(),
          scope);
      expressions.noteAutoload(definition.name(), definition, scope);
    }
    String name = definition.name().text();
    // A method may be defined from outside its class, as in "sub Shop::total".
    String owner = ModuleName.of(name).parent().map(ModuleName::text).orElse(scope.packageName);
    subroutine(
        definition.sub(),
        new EnclosingSub(new Operand.Invocant(owner, /* inMethod= */ true), 0),
        scope);
  }

  private void packageDeclaration(Stmt.PackageDeclaration declaration, LexicalScope scope) {
    String name = declaration.name().text();
    LexicalScope inside =
        declaration.block() == null ? scope : new LexicalScope(scope, declaration.end());
    inside.packageName = name.startsWith("::") ? name.substring(2) : name;
    found.packages.put(declaration.start(), inside.packageName);
    if (declaration.parent() != null) {
      found.add(Kind.CLASS, '&', declaration.parent(), inside);
    }
    if (declaration.block() != null) {
      block(declaration.block(), inside);
      found.packages.put(declaration.end(), scope.packageName);
    }
  }

  private void use(Stmt.Use use, LexicalScope scope) {
    Expr arguments = use.arguments();
    if (use.module().text().equals("strict")) {
      boolean refs =
          arguments == null
              || found.tree.text().substring(arguments.start(), use.end()).contains("refs");
      scope.strictRefs = refs ? !use.no() : scope.strictRefs;
    } else if (!use.no() && STRICT.contains(use.module().text())) {
      scope.strictRefs = true;
    }
    if (arguments != null) {
      expressions.walkImportList(arguments, scope);
    }
  }

  private void foreach(Stmt.Foreach loop, LexicalScope scope) {
    part(loop.list(), scope);
    int before = found.lexicals.size();
    part(loop.variable(), scope);
    found
        .lexicals
        .subList(before, found.lexicals.size())
        .forEach(each -> each.values.add(Operand.Plain.UNKNOWN));
    part(loop.body(), scope);
    part(loop.continuation(), scope);
  }

  private void tryStatement(Stmt.Try attempt, LexicalScope scope) {
    Guard before = scope.guardWith(Guard.TRAP);
    block(attempt.body(), scope);
    scope.guard = before;
    LexicalScope handler = new LexicalScope(scope, attempt.end());
    handler.guardWith(Guard.CONDITION);
    if (attempt.error() != null) {
      declare(attempt.error(), handler).values.add(Operand.Plain.UNKNOWN);
    }
    part(attempt.handler(), handler);
    part(attempt.cleanup(), new LexicalScope(scope, attempt.end()));
  }
}
