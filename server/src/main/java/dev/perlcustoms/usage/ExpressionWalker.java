package dev.perlcustoms.usage;

import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Name;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.grammar.Trees;
import dev.perlcustoms.usage.Usage.Kind;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the names in expressions, and tells from its place how each is used. */
final class ExpressionWalker {
  /** The built-ins whose first argument may be a bare handle. */
  private static final Set<String> TAKE_HANDLE =
      Set.of(
          ("accept bind binmode chdir close closedir connect eof fcntl fileno flock getc getpeername"
                  + " getsockname getsockopt ioctl listen lstat open opendir pipe print printf read readdir"
                  + " readline recv rewinddir say seek seekdir select send setsockopt shutdown socket"
                  + " socketpair stat sysopen sysread sysseek syswrite tell telldir truncate write")
              .split(" ", -1));

  private static final Set<String> TAKE_TWO_HANDLES = Set.of("accept", "pipe", "socketpair");

  /** The keywords of object systems whose code is called as a method. */
  private static final Set<String> TAKE_METHODS =
      Set.of("has", "before", "after", "around", "override", "augment");

  /** The built-ins whose block does not stop an exception. */
  private static final Set<String> RUN_BLOCKS = Set.of("do", "map", "grep", "sort");

  private final UsageCollector found;
  private final StatementWalker statements;
  private boolean inImportList;

  /** The name of the sub whose arguments are being walked. */
  private String callee = "";

  ExpressionWalker(UsageCollector found, StatementWalker statements) {
    this.found = found;
    this.statements = statements;
  }

  /** In an import list, {@code -name} is an option. */
  void walkImportList(Expr arguments, LexicalScope scope) {
    boolean outer = inImportList;
    inImportList = true;
    walk(arguments, scope);
    inImportList = outer;
  }

  void walk(Expr expr, LexicalScope scope) {
    if (expr instanceof Expr.Variable || expr instanceof Expr.Dereference) {
      named(expr, Kind.AMPERSAND_CALL, scope);
    } else if (expr instanceof Expr.Text text) {
      text(text, scope);
    } else if (expr instanceof Expr.Call call) {
      call(call, scope);
    } else if (expr instanceof Expr.MethodCall call) {
      methodCall(call, scope);
    } else if (expr instanceof Expr.Assign assignment) {
      assign(assignment, scope);
    } else if (expr instanceof Expr.Declare declaration) {
      declare(declaration, scope);
    } else if (expr instanceof Expr.Key key) {
      key(key, scope);
    } else if (expr instanceof Expr.Prefix prefix && prefix.operator().equals("\\")) {
      ValueFlow.escape(prefix.operand(), scope);
      named(prefix.operand(), Kind.REFERENCE, scope);
    } else if (expr instanceof Expr.Binary binary) {
      binary(binary, scope);
    } else if (expr instanceof Expr.Conditional choice) {
      walk(choice.condition(), scope);
      guarded(Guard.CONDITION, choice.then(), scope);
      guarded(Guard.CONDITION, choice.otherwise(), scope);
    } else if (expr instanceof Expr.Words words) {
      found.strings.addAll(words.words());
    } else if (expr instanceof Expr.Body body) {
      statements.block(body.block(), scope);
    } else if (expr instanceof Expr.AnonymousSub sub) {
      statements.subroutine(sub.sub(), anonymousSub(scope), scope);
    } else if (!(expr instanceof Expr.Table table
        && new UnparsedWords(found, scope).inTable(table))) {
      if (expr instanceof Expr.Substitute substitute
          && substitute.flags().indexOf('e') != substitute.flags().lastIndexOf('e')) {
        found.addDynamic(Dynamic.Kind.STRING_EVAL, KnownText.UNKNOWN, expr, scope);
      }
      Trees.forEachChild(expr, child -> walk((Expr) child, scope));
    }
  }

  void guarded(Guard guard, Expr expr, LexicalScope scope) {
    Guard before = scope.guardWith(guard);
    walk(expr, scope);
    scope.guard = before;
  }

  private void binary(Expr.Binary binary, LexicalScope scope) {
    walk(binary.left(), scope);
    if (binary.operator().equals("isa")) {
      wordAs(Kind.CLASS, binary.right(), scope);
    } else if (Shapes.isLogical(binary.operator())) {
      guarded(Guard.CONDITION, binary.right(), scope);
    } else {
      if (binary.right() instanceof Expr.Substitute) {
        ValueFlow.escape(binary.left(), scope);
      }
      walk(binary.right(), scope);
    }
  }

  private EnclosingSub anonymousSub(LexicalScope scope) {
    boolean method = scope.sub == null && TAKE_METHODS.contains(callee);
    return new EnclosingSub(
        new Operand.Invocant(scope.packageName, method), method && callee.equals("around") ? 1 : 0);
  }

  private void assign(Expr.Assign assignment, LexicalScope scope) {
    int before = found.lexicals.size();
    target(assignment.target(), scope);
    ValueFlow.assign(assignment, found.lexicals.subList(before, found.lexicals.size()), scope);
    walk(assignment.value(), scope);
  }

  private void walkAll(List<Expr> exprs, LexicalScope scope) {
    for (Expr expr : exprs) {
      walk(expr, scope);
    }
  }

  /** Walks an expression in whose place {@code &name} is a use of this kind. */
  private void named(Expr expr, Kind subKind, LexicalScope scope) {
    if (expr instanceof Expr.Variable variable) {
      variable(variable, subKind, scope);
    } else if (expr instanceof Expr.Dereference dereference) {
      dereference(dereference, subKind, scope);
    } else if (expr instanceof Expr.Group group) {
      group.items().forEach(item -> named(item, subKind, scope));
    } else {
      walk(expr, scope);
    }
  }

  private void variable(Expr.Variable variable, Kind subKind, LexicalScope scope) {
    String stash = stashOf(variable);
    if (stash != null) {
      found.addDynamic(Dynamic.Kind.STASH, new KnownText(List.of(stash, "")), variable, scope);
      return;
    }
    Kind kind =
        switch (variable.sigil()) {
          case '&' -> subKind;
          case '*' -> Kind.GLOB;
          default -> Kind.VARIABLE;
        };
    found.add(kind, variable.sigil() == '#' ? '@' : variable.sigil(), variable.name(), scope);
  }

  private void key(Expr.Key key, LexicalScope scope) {
    String stash = stashOf(key.hash());
    if (stash == null) {
      walk(key.hash(), scope);
    } else {
      found.addDynamic(
          Dynamic.Kind.STASH, KnownText.of(stash, key.key(), scope.packageName), key, scope);
    }
    walk(key.key(), scope);
  }

  /** The name of a stash, with its trailing colons, if the expression is one. */
  private static @Nullable String stashOf(Expr expr) {
    return expr instanceof Expr.Variable variable && variable.name().text().endsWith("::")
        ? variable.name().text()
        : null;
  }

  private void dereference(Expr.Dereference dereference, Kind subKind, LexicalScope scope) {
    Expr reference = dereference.reference();
    // Strict lets a sub be named by a string as long as it is not called on the spot.
    boolean exempt = dereference.sigil() == '&' && subKind != Kind.AMPERSAND_CALL;
    if (Shapes.isString(reference)
        || ((exempt || !scope.strictRefs) && !Shapes.isReference(reference))) {
      symbolic(dereference, KnownText.of(reference, scope.packageName), scope);
    }
    walk(reference, scope);
  }

  private void symbolic(Expr.Dereference dereference, KnownText name, LexicalScope scope) {
    if (dereference.sigil() == '%' && name.pieces().get(name.pieces().size() - 1).endsWith("::")) {
      found.addDynamic(Dynamic.Kind.STASH, name.withUnknownEnd(), dereference, scope);
      return;
    }
    Dynamic.Kind kind =
        switch (dereference.sigil()) {
          case '&' -> Dynamic.Kind.SYMBOLIC_CALL;
          case '*' -> Dynamic.Kind.SYMBOLIC_GLOB;
          default -> Dynamic.Kind.SYMBOLIC_VARIABLE;
        };
    found.addDynamic(kind, name, dereference, scope);
  }

  private void target(Expr target, LexicalScope scope) {
    if (target instanceof Expr.Variable glob && glob.sigil() == '*' && stashOf(glob) == null) {
      found.add(Kind.GLOB_ASSIGNMENT, '*', glob.name(), scope);
      noteAutoload(glob.name(), glob, scope);
    } else if (target instanceof Expr.Dereference glob && glob.sigil() == '*') {
      // Even under strict, a reference to a glob can define any name.
      found.addDynamic(
          Dynamic.Kind.SYMBOLIC_GLOB_ASSIGNMENT,
          KnownText.of(glob.reference(), scope.packageName),
          glob,
          scope);
      walk(glob.reference(), scope);
    } else if (target instanceof Expr.Prefix prefix && prefix.operator().equals("local")) {
      target(prefix.operand(), scope);
    } else if (target instanceof Expr.Group group) {
      group.items().forEach(item -> target(item, scope));
    } else {
      walk(target, scope);
    }
  }

  void noteAutoload(Name defined, Node node, LexicalScope scope) {
    if (defined.text().equals("AUTOLOAD") || defined.text().endsWith("::AUTOLOAD")) {
      found.addDynamic(Dynamic.Kind.AUTOLOAD, KnownText.of(defined.text()), node, scope);
    }
  }

  private void declare(Expr.Declare declaration, LexicalScope scope) {
    for (Expr target : declaration.targets()) {
      if (target instanceof Expr.Variable variable && declaration.keyword().equals("our")) {
        scope.declareOur(variable.sigil(), variable.name().text());
        found.add(Kind.OUR, variable.sigil(), variable.name(), scope);
      } else if (target instanceof Expr.Variable variable) {
        found.declare(variable.sigil(), variable.name(), null, scope);
      }
    }
  }

  private void text(Expr.Text text, LexicalScope scope) {
    if (text.start() != text.textStart()) {
      found.strings.add(text);
    } else if (!inImportList && text.value().startsWith("-")) {
      new UnparsedWords(found, scope).inDashedWord(text);
    }
  }

  /** Walks an expression in whose place a bare word is a use of this kind. */
  private void wordAs(Kind kind, Expr expr, LexicalScope scope) {
    Expr.Call word = Shapes.bareWord(expr);
    if (word == null) {
      walk(expr, scope);
    } else if (word.name().text().endsWith("::")) {
      Name name = word.name();
      found.add(Kind.CLASS, '&', new Name(className(name), name.start(), name.end() - 2), scope);
    } else {
      found.add(kind, '&', word.name(), scope);
    }
  }

  private static String className(Name word) {
    return word.text().endsWith("::")
        ? word.text().substring(0, word.text().length() - 2)
        : word.text();
  }

  private void call(Expr.Call call, LexicalScope scope) {
    if (Shapes.bareWord(call) != null) {
      wordAs(Kind.BARE_WORD, call, scope);
      return;
    }
    Kind kind =
        call.parenthesized() ? Kind.CALL : Shapes.isAlone(call) ? Kind.BARE_WORD : Kind.LIST_CALL;
    found.add(
        kind,
        '&',
        call.name(),
        call.parenthesized() && call.indirect() == null
            ? ArgumentCount.of(call.arguments())
            : ArgumentCount.UNKNOWN,
        scope);
    ValueFlow.follow(call, scope);
    String outer = callee;
    callee = call.name().text();
    arguments(call, scope);
    callee = outer;
  }

  private void arguments(Expr.Call call, LexicalScope scope) {
    String written = call.name().text();
    String name = written.startsWith("CORE::") ? written.substring("CORE::".length()) : written;
    List<Expr> arguments = call.arguments();
    if (call.indirect() instanceof Expr.Body body && !RUN_BLOCKS.contains(name)) {
      guarded(Guard.TRAP, body, scope);
      walkAll(arguments, scope);
    } else if (call.indirect() != null) {
      wordAs(name.equals("sort") ? Kind.COMPARATOR : Kind.HANDLE, call.indirect(), scope);
      walkAll(arguments, scope);
    } else if (!arguments.isEmpty()) {
      firstArgument(name, call, scope);
      for (int i = 1; i < arguments.size(); i++) {
        wordAs(
            i == 1 && TAKE_TWO_HANDLES.contains(name) ? Kind.HANDLE : Kind.BARE_WORD,
            arguments.get(i),
            scope);
      }
    } else if (name.equals("eval")) {
      found.addDynamic(Dynamic.Kind.STRING_EVAL, KnownText.UNKNOWN, call, scope);
    }
  }

  private void firstArgument(String function, Expr.Call call, LexicalScope scope) {
    Expr first = call.arguments().get(0);
    switch (function) {
      case "defined", "exists", "undef" -> named(first, Kind.DEFINED, scope);
      case "goto", "next", "last", "redo" -> {
        if (Shapes.bareWord(first) == null) {
          named(first, Kind.GOTO, scope);
        }
      }
      case "require" -> {
        if (Shapes.bareWord(first) == null
            && !(first instanceof Expr.Numeral)
            && !(first instanceof Expr.VersionString)) {
          found.addDynamic(Dynamic.Kind.FILE, KnownText.of(first, scope.packageName), call, scope);
        }
        wordAs(Kind.REQUIRE, first, scope);
      }
      case "do", "eval", "evalbytes" -> {
        Dynamic.Kind kind = function.equals("do") ? Dynamic.Kind.FILE : Dynamic.Kind.STRING_EVAL;
        found.addDynamic(kind, KnownText.of(first, scope.packageName), call, scope);
        walk(first, scope);
      }
      case "UNIVERSAL::can" -> {
        addMethodLookup(
            Dynamic.Kind.CAN,
            call.arguments().get(call.arguments().size() - 1),
            first,
            call,
            scope);
        walk(first, scope);
      }
      default ->
          wordAs(
              function.startsWith("-") || TAKE_HANDLE.contains(function)
                  ? Kind.HANDLE
                  : Kind.BARE_WORD,
              first,
              scope);
    }
  }

  private void methodCall(Expr.MethodCall call, LexicalScope scope) {
    Expr invocant = call.invocant();
    Usage.Site site =
        UsageCollector.site(
            OperandReader.of(invocant, scope), ArgumentCount.of(call.arguments()), scope);
    wordAs(Kind.CLASS, invocant, scope);
    if (call.method() instanceof Expr.Text method) {
      found.addMethod(
          method.start() < invocant.start() ? Kind.INDIRECT_METHOD : Kind.METHOD,
          method,
          classOf(invocant, scope),
          site,
          scope);
      if (method.value().equals("can") && !call.arguments().isEmpty()) {
        addMethodLookup(Dynamic.Kind.CAN, call.arguments().get(0), invocant, call, scope);
      }
    } else {
      addMethodLookup(Dynamic.Kind.METHOD, call.method(), invocant, call, scope);
      walk(call.method(), scope);
    }
    walkAll(call.arguments(), scope);
  }

  private void addMethodLookup(
      Dynamic.Kind kind, Expr name, Expr invocant, Expr call, LexicalScope scope) {
    found.dynamics.add(
        new Dynamic(
            kind,
            KnownText.of(name, scope.packageName),
            scope.packageName,
            classOf(invocant, scope),
            scope.guard,
            call.start(),
            call.end()));
  }

  private static @Nullable String classOf(Expr invocant, LexicalScope scope) {
    Expr.Call word = Shapes.bareWord(invocant);
    if (word != null) {
      return className(word.name());
    }
    if (invocant instanceof Expr.Text text) {
      return text.value();
    }
    return Shapes.isCurrentPackage(invocant) ? scope.packageName : null;
  }
}
