package dev.perlcustoms.deps;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.stream.Collectors.joining;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Comparators;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.grammar.Builtins;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Name;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.grammar.Trees;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the modules that a file loads, from its syntax alone. */
public final class ModuleUses {
  /** Each costs a look at the catalogue and at the project. */
  private static final int MOST_MODULES = 2_000;

  /** Modules whose list names others, which they load. */
  private static final ImmutableSet<String> LOADING_ALL =
      ImmutableSet.of("parent", "base", "superclass", "Class::Autouse");

  private static final ImmutableSet<String> LOADING_FIRST =
      ImmutableSet.of("Mojo::Base", "aliased", "autouse", "ok");

  /** These skip the test if what they name is absent. */
  private static final ImmutableSet<String> SKIPPING =
      ImmutableSet.of("Test::Requires", "Test::Needs", "test_requires", "test_needs");

  private static final ImmutableSet<String> LOADERS =
      ImmutableSet.of(
          "use_module",
          "require_module",
          "load_class",
          "use_ok",
          "require_ok",
          "ensure_class_loaded");
  private static final ImmutableSet<String> TRYING_LOADERS =
      ImmutableSet.of(
          "try_load_class",
          "load_optional_class",
          "use_package_optimistically",
          "load_first_existing_class");
  private static final ImmutableSet<String> COMPOSING = ImmutableSet.of("extends", "with");

  /** Every construct that loads a module has one of these words. */
  private static final Pattern TELLTALE =
      Pattern.compile(
          "use|no|skip_all|plan|enable|enable_if|require|eval|load|autoload|class|into|out_of|"
              + String.join("|", Iterables.concat(LOADERS, TRYING_LOADERS, COMPOSING, SKIPPING)));

  /**
   * Stands for the computed parts of a string eval, so that "require Shop::$part" names nothing.
   */
  private static final String COMPUTED = "_COMPUTED_";

  private static final String MIDDLEWARE = "Plack::Middleware::";
  private static final ImmutableSet<String> SHORT_CIRCUITS =
      ImmutableSet.of("and", "or", "&&", "||", "//");

  /** What stands between the start of a file and a piece of its code. */
  private enum Guard {
    NONE,
    CONDITION,
    EVAL
  }

  private final SourceFile file;
  private final boolean inString;
  private final BitSet telltales = new BitSet();
  private final List<ModuleUse> found = new ArrayList<>();
  private final Set<String> modules = new HashSet<>();

  /** The modules whose absence the file deals with somewhere. */
  private final Set<String> tried = new HashSet<>();

  /** Whether a test may have been skipped by now: as it was compiled, and as it ran. */
  private boolean mayStopCompiling;

  private boolean mayStopRunning;
  private int beginBlocks;

  private ModuleUses(SourceFile file, boolean inString) {
    this.file = file;
    this.inString = inString;
  }

  /** In the order written. */
  public static ImmutableList<ModuleUse> in(SourceFile file) {
    return new ModuleUses(file, /* inString= */ false).find();
  }

  private ImmutableList<ModuleUse> find() {
    markTelltales();
    walk(file.tree().root(), Guard.NONE);
    return found.stream()
        .map(
            use ->
                tried.contains(use.module())
                    ? new ModuleUse(use.module(), use.version(), true, use.span())
                    : use)
        .sorted(Comparator.comparingInt(use -> use.span().start()))
        .collect(toImmutableList());
  }

  /** Code without one is passed over, so most subs are never parsed. */
  private void markTelltales() {
    Tokens tokens = file.tree().tokens();
    Matcher telltale = TELLTALE.matcher(file.text());
    for (int at = 0; at < tokens.size(); at++) {
      TokenKind kind = tokens.kind(at);
      if (kind == TokenKind.WORD || kind == TokenKind.KEYWORD || kind == TokenKind.METHOD) {
        int start = tokens.end(at);
        while (start > tokens.start(at) && file.text().charAt(start - 1) != ':') {
          start--;
        }
        telltales.set(at, telltale.region(start, tokens.end(at)).matches());
      }
    }
  }

  private boolean mayLoad(Node node) {
    Tokens tokens = file.tree().tokens();
    int next = telltales.nextSetBit(tokens.indexBefore(node.start()) + 1);
    return next >= 0 && tokens.start(next) < node.end();
  }

  private void walk(@Nullable Node node, Guard guard) {
    if (node == null || !mayLoad(node)) {
      return;
    }
    if (node instanceof Stmt.Use use) {
      use(use);
    } else if (node instanceof Stmt.PackageDeclaration declaration
        && declaration.parent() != null) {
      add(declaration.parent(), null, Guard.NONE);
    } else if (node instanceof Expr.Call call) {
      call(call, guard);
    } else if (node instanceof Expr.MethodCall call) {
      methodCall(call, guard);
    }
    int begin = node instanceof Stmt.Phase phase && phase.phase().equals("BEGIN") ? 1 : 0;
    beginBlocks += begin;
    Trees.forEachChild(node, child -> walk(child, Comparators.max(guard, guardOn(child, node))));
    beginBlocks -= begin;
  }

  private static Guard guardOn(Node child, Node parent) {
    boolean caught =
        (parent instanceof Stmt.Try attempt && child.start() == attempt.body().start())
            || (parent instanceof Expr.Call call
                && (call.name().text().equals("eval") || call.name().text().equals("try")));
    boolean conditional =
        (parent instanceof Stmt.If choice
                && child.start() > choice.branches().get(0).condition().start())
            || (parent instanceof Stmt.Modified modified
                && !modified.keyword().startsWith("for")
                && child.start() == modified.body().start())
            || (parent instanceof Expr.Conditional && child.start() > parent.start())
            || (parent instanceof Expr.Binary binary
                && SHORT_CIRCUITS.contains(binary.operator())
                && child.start() == binary.right().start());
    return caught ? Guard.EVAL : conditional ? Guard.CONDITION : Guard.NONE;
  }

  /** Perl carries out a {@code use} as it compiles, whatever stands around it. */
  private void use(Stmt.Use use) {
    String module = use.module().text();
    Guard guard = mayStopCompiling ? Guard.CONDITION : Guard.NONE;
    add(use.module(), use.version() == null ? null : use.version().text(), guard);
    List<Expr> items = use.arguments() == null ? List.of() : flatten(List.of(use.arguments()));
    if (module.equals("if") && items.size() > 1) {
      addNamed(items.get(1), Guard.CONDITION);
    } else if (SKIPPING.contains(module)) {
      skipUnless(items);
    } else if (LOADING_FIRST.contains(module) && !items.isEmpty()) {
      addNamed(items.get(0), guard);
    } else if (LOADING_ALL.contains(module)
        && items.stream()
            .noneMatch(
                item -> item instanceof Expr.Text word && word.value().equals("-norequire"))) {
      items.forEach(item -> addNamed(item, guard));
    }
  }

  private void call(Expr.Call call, Guard guard) {
    String name = ModuleName.of(call.name().text()).lastPart();
    List<Expr> arguments = flatten(call.arguments());
    if (arguments.isEmpty()) {
      return;
    }
    Expr first = arguments.get(0);
    if (name.equals("skip_all")
        || (name.equals("plan")
            && first instanceof Expr.Text word
            && word.value().equals("skip_all"))) {
      mayStopRunning = true;
      mayStopCompiling |= beginBlocks > 0;
    } else if (name.equals("require")) {
      require(first, mayStopRunning ? Comparators.max(guard, Guard.CONDITION) : guard);
    } else if (name.equals("eval")) {
      stringEval(first);
    } else if (LOADERS.contains(name)
        || ((name.equals("load") || name.equals("autoload")) && modules.contains("Module::Load"))) {
      addNamed(first, guard);
    } else if (TRYING_LOADERS.contains(name)) {
      arguments.forEach(argument -> addNamed(argument, Guard.EVAL));
    } else if (name.matches("enable(_if)?")
        && first instanceof Expr.Text middleware
        && modules.contains("Plack::Builder")) {
      middleware(middleware, guard);
    } else if (SKIPPING.contains(name)) {
      skipUnless(arguments);
    } else if (COMPOSING.contains(name) && !found.isEmpty()) {
      arguments.stream()
          .filter(
              argument ->
                  argument instanceof Expr.Text word && word.value().matches("[A-Z][\\w:]*"))
          .forEach(argument -> addNamed(argument, guard));
    }
  }

  private void require(Expr what, Guard guard) {
    if (what instanceof Expr.Text path) {
      ModuleName.ofKey(path.value())
          .ifPresent(
              module ->
                  add(module.text(), null, guard, file.span(path.textStart(), path.textEnd())));
    } else {
      addNamed(what, guard);
    }
  }

  /** {@code Shop->require} of UNIVERSAL::require, and {@code Shop->import::into}. */
  private void methodCall(Expr.MethodCall call, Guard guard) {
    String method = call.method() instanceof Expr.Text name ? name.value() : "";
    if (method.equals("import::into") || method.equals("unimport::out_of")) {
      addNamed(call.invocant(), guard);
    } else if (method.equals("require") || method.equals("use")) {
      // These return false where `require` would die.
      addNamed(call.invocant(), Guard.EVAL);
    } else if (method.equals("ensure_class_loaded") && !call.arguments().isEmpty()) {
      addNamed(call.arguments().get(0), guard);
    }
  }

  private void stringEval(Expr code) {
    List<Expr> parts =
        code instanceof Expr.Interpolated string
            ? string.parts()
            : code instanceof Expr.Binary joined
                ? List.of(joined.left(), joined.right())
                : List.of(code);
    String text =
        parts.stream()
            .map(part -> part instanceof Expr.Text piece ? piece.value() : COMPUTED)
            .collect(joining());
    if (!inString) {
      new ModuleUses(SourceFile.of(file.path(), text), /* inString= */ true)
          .find().stream()
              .filter(use -> !use.module().contains(COMPUTED))
              .forEach(
                  use -> add(use.module(), null, Guard.EVAL, file.span(code.start(), code.end())));
    }
  }

  /** Plack::Builder's {@code enable 'Static'} loads Plack::Middleware::Static. */
  private void middleware(Expr.Text name, Guard guard) {
    String word = name.value();
    add(
        word.startsWith("+")
            ? word.substring(1)
            : word.startsWith(MIDDLEWARE) ? word : MIDDLEWARE + word,
        null,
        guard,
        file.span(name.textStart(), name.textEnd()));
  }

  private void skipUnless(List<Expr> items) {
    for (Expr item : items) {
      if (item instanceof Expr.AnonymousHash versions) {
        skipUnless(flatten(versions.items()));
      } else {
        addNamed(item, Guard.EVAL);
      }
    }
  }

  private static List<Expr> flatten(List<? extends Expr> list) {
    List<Expr> items = new ArrayList<>();
    for (Expr item : list) {
      items.addAll(
          item instanceof Expr.Group group
              ? flatten(group.items())
              : item instanceof Expr.Words words ? words.words() : List.of(item));
    }
    return items;
  }

  /** Adds the module that a string or a bare word names. */
  private void addNamed(Expr name, Guard guard) {
    if (name instanceof Expr.Text text) {
      add(text.value(), null, guard, file.span(text.textStart(), text.textEnd()));
    } else if (name instanceof Expr.Call word
        && word.arguments().isEmpty()
        && !word.parenthesized()
        && !Builtins.contains(word.name().text())) {
      add(word.name(), null, guard);
    }
  }

  private void add(Name name, @Nullable String version, Guard guard) {
    add(
        CharMatcher.is(':').trimTrailingFrom(name.text()),
        version,
        guard,
        file.span(name.start(), name.end()));
  }

  private void add(String module, @Nullable String version, Guard guard, Span span) {
    if (ModuleName.isValid(module)
        && !module.equals("perl")
        && !module.equals("main")
        && (modules.size() < MOST_MODULES || modules.contains(module))) {
      modules.add(module);
      found.add(new ModuleUse(module, version, guard != Guard.NONE, span));
      if (guard == Guard.EVAL) {
        tried.add(module);
      }
    }
  }
}
