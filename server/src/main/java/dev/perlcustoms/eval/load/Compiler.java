package dev.perlcustoms.eval.load;

import dev.perlcustoms.eval.builtins.ControlFunctions;
import dev.perlcustoms.eval.exec.Calls;
import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.imports.PerlVersions;
import dev.perlcustoms.eval.imports.UseExecutor;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.state.Jump;
import dev.perlcustoms.eval.state.Pad;
import dev.perlcustoms.eval.unknown.Interruption;
import dev.perlcustoms.eval.unknown.UnknownCode;
import dev.perlcustoms.eval.value.Budget;
import dev.perlcustoms.eval.value.Numbers;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Num;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.eval.value.Versions;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Name;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.grammar.Trees;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Does what perl does while it reads a file: defines subs, and runs {@code use} and BEGIN. */
final class Compiler {

  private static final int STEPS_FOR_SCRIPT_STATEMENT = 50_000;
  private static final Pattern SETS_VERSION =
      Pattern.compile("(?:our\\s+)?\\$(?:\\w+::)*VERSION\\s*=");

  /** The body of a sub in a modelled module, of which only the name was read. */
  record Outlined() implements Sub.Body {}

  private final Interpreter perl;
  private final UseExecutor uses;
  private final BiPredicate<Stmt.Use, Block> putsOff;

  /** The UNITCHECK blocks of the files being compiled, the latest first. */
  private final Deque<Runnable> unitChecks = new ArrayDeque<>();

  /** {@code putsOff} takes over the {@code use} statements that are to be carried out later. */
  Compiler(Interpreter perl, UseExecutor uses, BiPredicate<Stmt.Use, Block> putsOff) {
    this.putsOff = putsOff;
    this.uses = uses;
    this.perl = perl;
  }

  /** Whether a file has code before any {@code package}, which perl puts in its loader's. */
  static boolean joinsItsLoader(SourceFile file) {
    return file.tree().root().statements().stream()
        .takeWhile(stmt -> !(stmt instanceof Stmt.PackageDeclaration))
        .anyMatch(stmt -> stmt instanceof Stmt.SubDefinition || stmt instanceof Stmt.Expression);
  }

  /** Compiles and runs a file, starting in a package. A statement that fails costs only itself. */
  void load(SourceFile file, String packageName) {
    Block root = file.tree().root();
    List<Value> unused =
        perl.inFile(
            file,
            () -> {
              perl.setScope(perl.scope().inPackage(packageName));
              try {
                int pending = unitChecks.size();
                compile(root);
                perl.scopeEnds.reach(root);
                while (unitChecks.size() > pending) {
                  unitChecks.pop().run();
                }
                perl.finishCompiling();
                return perl.branches.target(
                    jump -> jump.kind == Jump.Kind.RETURN,
                    () -> runTopLevel(root),
                    jump -> List.of());
              } catch (Budget.Exceeded e) {
                // Even the bookkeeping between statements has become too much.
                perl.heap
                    .budget()
                    .unmetered(
                        () ->
                            perl.symbols()
                                .declaredIn(file)
                                .forEach(name -> perl.symbols().abandon(name, e.reason())));
                return List.of();
              }
            });
  }

  private List<Value> runTopLevel(Block block) {
    return perl.statements.scoped(
        () -> {
          for (Stmt stmt : block.statements()) {
            Block inner =
                stmt instanceof Stmt.PackageDeclaration declaration ? declaration.block() : null;
            if (stmt instanceof Stmt.PackageDeclaration declaration && inner != null) {
              List<Value> unused =
                  perl.within(
                      perl.scope().inPackage(declaration.name().text()), () -> runTopLevel(inner));
            } else {
              guard(stmt, () -> perl.statements.run(stmt, Want.VOID));
            }
          }
          return List.of();
        });
  }

  private void guard(Stmt stmt, Runnable work) {
    boolean irrelevant = perl.isRunningScript();
    int parked = perl.branches.parkedCount();
    try {
      perl.heap
          .budget()
          .allow(
              irrelevant ? STEPS_FOR_SCRIPT_STATEMENT : Budget.STEPS_FOR_STATEMENT,
              () -> perl.branches.outsideEval(work));
    } catch (Budget.Exceeded e) {
      perl.branches.dropParked(parked);
      if (!irrelevant) {
        perl.setOffset(stmt.start());
        String reason = e.reason().endsWith(")") ? e.reason() : e.reason() + perl.where();
        perl.heap.budget().unmetered(() -> new Interruption(perl, stmt, reason).account());
      }
    } catch (Jump jump) {
      if (jump.kind == Jump.Kind.RETURN) {
        throw jump;
      } else if (jump.kind == Jump.Kind.DIE && !irrelevant) {
        perl.setOffset(stmt.start());
        String reason = "it may die" + perl.where();
        perl.findings().failed(reason);
        if (perl.isCompiling()) {
          perl.findings().addAll(jump.problems);
        }
        perl.heap.budget().unmetered(() -> new Interruption(perl, stmt, reason).account());
      }
    }
  }

  private void compile(Block block) {
    Pad outer = perl.scope();
    try {
      for (Stmt stmt : block.statements()) {
        compile(stmt, block);
      }
    } finally {
      perl.setScope(outer);
      perl.findings().enter(outer.site, block.end());
    }
  }

  private void compile(Stmt stmt, Block enclosing) {
    perl.setOffset(stmt.start());
    if (stmt instanceof Stmt.Use use) {
      if (perl.isInStringEval() || !putsOff.test(use, enclosing)) {
        uses.run(use, enclosing);
      }
    } else if (stmt instanceof Stmt.SubDefinition definition) {
      perl.calls.define(definition);
      applyAttributes(definition);
      walk(definition.sub().body());
    } else if (stmt instanceof Stmt.PackageDeclaration declaration) {
      declarePackage(declaration, this::compile);
    } else if (stmt instanceof Stmt.Phase phase && phase.phase().equals("BEGIN")) {
      begin(phase);
    } else if (stmt instanceof Stmt.Phase phase
        && phase.phase().equals("UNITCHECK")
        && !perl.isInStringEval()) {
      Pad scope = perl.scope();
      unitChecks.push(
          () ->
              perl.within(
                  scope,
                  () -> {
                    begin(phase);
                    return List.of();
                  }));
    } else if (stmt instanceof Stmt.UseVersion version) {
      if (perl.isInStringEval() && !version.no()) {
        ControlFunctions.requirePerl(perl, Values.str(version.version().text()));
      } else if (!version.no()) {
        new PerlVersions(perl).run(version);
      }
    } else if (stmt instanceof Stmt.Expression || stmt instanceof Stmt.Modified) {
      Trees.forEachChild(stmt, this::walk);
    } else {
      Pad outer = perl.scope();
      Trees.forEachChild(stmt, this::walk);
      perl.setScope(outer);
    }
  }

  private void walk(@Nullable Node node) {
    if (node instanceof Block block) {
      if (block.hasDeclarations()) {
        compile(block);
        perl.scopeEnds.reach(block);
      }
    } else if (node instanceof Expr.Declare declare) {
      perl.variables.compile(declare);
      if (declare.keyword().equals("field")) {
        new ClassSyntax(perl).declareField(declare);
      }
    } else if (node != null
        && !(node instanceof Expr.Table
            || node instanceof Expr.Words
            || node instanceof Expr.Text)) {
      Trees.forEachChild(node, this::walk);
    }
  }

  private void begin(Stmt.Phase phase) {
    walk(phase.block());
    List<Value> unused =
        perl.asBegin(
            () ->
                perl.branches.target(
                    jump -> jump.kind == Jump.Kind.RETURN,
                    () ->
                        perl.isInStringEval()
                            ? perl.statements.block(phase.block(), Want.VOID)
                            : runTopLevel(phase.block()),
                    jump -> List.of()));
  }

  /** Passes attributes such as {@code :Export} to their handler. Others bear on no interface. */
  private void applyAttributes(Stmt.SubDefinition definition) {
    List<String> attributes = definition.sub().attributes().stream().map(Name::text).toList();
    if (attributes.stream().noneMatch(UnknownCode::suggestsImporting)) {
      return;
    }
    String packageName = perl.currentPackage();
    Value handler = perl.inheritance.method(packageName, "MODIFY_CODE_ATTRIBUTES");
    // Attribute::Handlers serves every package, and puts its work off.
    if (handler instanceof Ref
        && perl.symbols().code("UNIVERSAL", "MODIFY_CODE_ATTRIBUTES") instanceof Undef) {
      List<Value> arguments =
          Values.prepend(
              Values.str(packageName),
              Values.prepend(perl.lookUp(definition.name().text()), Values.strings(attributes)));
      guard(definition, () -> perl.call(handler, arguments, Want.LIST));
    } else {
      perl.symbols().abandon(packageName, "it exports by attributes" + perl.where());
    }
  }

  private void declarePackage(Stmt.PackageDeclaration declaration, Consumer<Block> enter) {
    Pad outer = perl.scope();
    Name name = declaration.name();
    perl.setScope(outer.inPackage(name.text()));
    String packageName = perl.currentPackage();
    perl.symbols().declare(packageName, perl.span(name));
    perl.findings().declared(perl.scope().site, declaration.start());
    if (declaration.version() != null) {
      perl.symbols()
          .glob(packageName, "VERSION")
          .scalar(perl.heap)
          .set(
              perl.heap,
              Versions.written(declaration.version().text(), perl.span(declaration.version())));
    }
    if (!declaration.keyword().equals("package")) {
      guard(declaration, () -> new ClassSyntax(perl).declareClass(declaration));
    }
    Block block = declaration.block();
    if (block != null) {
      enter.accept(block);
      perl.scopeEnds.reach(block);
      perl.setScope(outer);
      perl.findings().enter(outer.site, declaration.end());
    }
  }

  /** Reads only the names of a file's subs, and its version. */
  void outline(SourceFile file) {
    List<Value> unused =
        perl.inFile(
            file,
            () -> {
              outline(file.tree().root());
              return List.of();
            });
  }

  private void outline(Block block) {
    String text = perl.scope().site.file().text();
    for (Stmt stmt : block.statements()) {
      if (stmt instanceof Stmt.SubDefinition definition && !definition.lexical()) {
        perl.calls.define(definition);
        if (perl.lookUp(definition.name().text()) instanceof Ref ref
            && ref.target() instanceof Sub sub) {
          sub.setBody(perl.heap, new Outlined());
        }
      } else if (stmt instanceof Stmt.PackageDeclaration declaration) {
        declarePackage(declaration, this::outline);
      } else if (stmt instanceof Stmt.Bare || stmt instanceof Stmt.Phase) {
        Pad outer = perl.scope();
        Trees.forEachChild(stmt, child -> outline((Block) child));
        perl.setScope(outer);
      } else if (stmt instanceof Stmt.Expression
          && SETS_VERSION.matcher(text).region(stmt.start(), stmt.end()).lookingAt()) {
        guard(stmt, () -> perl.statements.run(stmt, Want.VOID));
      }
    }
  }

  /** Compiles and runs the text of a string eval; {@code place} is where the eval stands. */
  List<Value> evaluate(Value code, Span place, Want want) {
    String text = Values.text(code);
    if (code instanceof Unknown choice && Calls.isFew(choice)) {
      return perl.branches.eachOf(
          choice.options(), choice.reason(), option -> evaluate(option, place, want));
    } else if (text == null) {
      return perl.unknownCode.evaluate(
          code instanceof Unknown unknown ? unknown : Values.vague(code), want);
    } else if (code instanceof Num || Numbers.looksLikeNumber(text)) {
      return List.of(new Num(Numbers.parse(text)));
    }
    perl.heap.budget().items(text.length());
    // A sub that it defines keeps its whole syntax tree.
    perl.heap.budget().structures(2 + text.length() / 32);
    SourceFile source = SourceFile.of(place.file().path(), text);
    Block root = source.tree().root();
    if (root.statements().stream().anyMatch(Stmt.Broken.class::isInstance)) {
      return perl.unknownCode.evaluate(
          new Unknown("it does not parse", text, true, List.of()), want);
    }
    int offset = perl.offset();
    try {
      return perl.within(
          perl.scope().at(new Pad.Site(source, perl.currentPackage(), place)),
          () -> {
            compile(root);
            return perl.statements.block(root, want);
          });
    } finally {
      perl.setOffset(offset);
    }
  }
}
