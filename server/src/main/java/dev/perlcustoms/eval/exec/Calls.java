package dev.perlcustoms.eval.exec;

import static java.util.Objects.requireNonNull;

import dev.perlcustoms.eval.spi.Catalogued;
import dev.perlcustoms.eval.spi.Native;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.state.Closure;
import dev.perlcustoms.eval.state.Frame;
import dev.perlcustoms.eval.state.Jump;
import dev.perlcustoms.eval.unknown.UnknownCode;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Budget;
import dev.perlcustoms.eval.value.Container;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Name;
import dev.perlcustoms.grammar.Signature;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.grammar.Subroutine;
import dev.perlcustoms.source.Span;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls subs and methods, and keeps the call stack. */
public final class Calls {
  private static final int MOST_DEPTH = 120;
  private static final int MOST_CHOICES = 6;

  /**
   * A recursion whose end depends on an unknown would otherwise go on until the budget is spent.
   */
  private static final int MOST_UNCERTAIN_RECURSION = 3;

  private final Interpreter perl;
  private final Heap heap;
  private final ImportHelpers helpers;
  private List<ArgumentArray.Store> stores = List.of();

  public Calls(Interpreter perl) {
    this.perl = perl;
    this.heap = perl.heap;
    this.helpers = new ImportHelpers(perl);
  }

  /** Makes a sub that sees the names now in scope. */
  Sub close(String packageName, String name, Span span, Subroutine syntax) {
    Block block = syntax.body();
    return new Sub(
        heap,
        packageName,
        name,
        span,
        syntax,
        block == null ? null : new Closure(syntax, block, perl.scope(), perl.isCompiling()));
  }

  /**
   * Whether to pass over a call. Nothing imports from a running script, so at its top level we
   * follow only what may bring names into one of its own packages.
   */
  boolean isSkipped(Value callee, List<Value> arguments) {
    if (!perl.isRunningScript()) {
      return false;
    }
    Sub sub = Values.target(callee, Sub.class);
    String name = sub != null ? sub.name() : Values.text(callee);
    boolean keyword =
        sub != null
            && (sub.body() instanceof Native
                || (sub.body() instanceof Catalogued.NameOnly
                    && !perl.currentPackage().equals("main")));
    return !keyword
        && !(name != null && UnknownCode.suggestsImporting(name))
        && !Values.is(Values.at(arguments, 0), perl.currentPackage());
  }

  /** What the last call stored in its {@code @_}. */
  List<ArgumentArray.Store> takeStores() {
    List<ArgumentArray.Store> taken = stores;
    stores = List.of();
    return taken;
  }

  public List<Value> call(Value code, List<Value> arguments, Want want) {
    ArgumentArray passed = new ArgumentArray(perl, arguments);
    List<Value> result = enter(code, passed, want, here(), perl.frame());
    stores = passed.stores();
    return result;
  }

  /** Calls with the running sub's own {@code @_}, as an ampersand without parentheses does. */
  List<Value> sharingArguments(Value code, Want want) {
    return enter(code, perl.frame().arguments(), want, here(), perl.frame());
  }

  /** Calls in place of the running sub, as {@code goto &code} does. */
  public List<Value> instead(Value code, ArrayVar arguments) {
    Frame frame = perl.frame();
    perl.locals.undoSince(frame.locals());
    return enter(
        code,
        arguments,
        frame.want(),
        frame.caller(),
        frame.outer() == null ? frame : frame.outer());
  }

  private Frame.Caller here() {
    Sub running = perl.frame().sub();
    return new Frame.Caller(
        running != null && perl.frame().isNative() ? running.packageName() : perl.currentPackage(),
        perl.span(perl.offset(), perl.offset()));
  }

  private List<Value> enter(
      Value code, ArrayVar arguments, Want want, Frame.Caller caller, Frame outer) {
    if (code instanceof Unknown choice && isFew(choice)) {
      List<Value> subs =
          choice.options().stream().filter(option -> !(option instanceof Undef)).toList();
      return perl.branches.eachOf(
          subs, choice.reason(), option -> enter(option, arguments, want, caller, outer));
    }
    Sub target = Values.target(code, Sub.class);
    if (target == null) {
      return perl.unknownCode.foreignCall(Values.reason(code), null, arguments.items(heap), want);
    }
    Sub sub = perl.symbols().follow(target);
    // After a goto, perl has one frame fewer, but we do not.
    int depth = perl.frame().depth() + 1;
    if (depth > MOST_DEPTH) {
      throw new Budget.Exceeded("its calls nest too deeply");
    } else if (!perl.branches.isCertain() && timesRunning(sub, outer) >= MOST_UNCERTAIN_RECURSION) {
      return perl.unknownCode.foreignCall(
          "it depends on how deep " + sub.qualifiedName() + " recurses",
          "",
          arguments.items(heap),
          want);
    }
    Frame frame = new Frame(sub, caller, arguments, want, perl.locals.size(), depth, outer);
    List<Value> result;
    if (sub.body() instanceof Closure closure) {
      if (perl.imports().isActive()
          && !sub.name().equals("import")
          && perl.symbols().stash(sub.packageName()).traits().library() != null) {
        perl.imports().halfSeen = sub.packageName();
      }
      result =
          helpers.isHelper(sub, closure, arguments.items(heap))
              ? helpers.run(
                  sub, List.copyOf(arguments.items(heap)), want, () -> enter(closure, frame))
              : enter(closure, frame);
    } else if (sub.body() instanceof Native model) {
      result = perl.inFrame(frame, () -> model.call(perl, List.copyOf(arguments.items(heap))));
    } else {
      result =
          perl.unknownCode.bodilessCall(sub, caller.packageName(), arguments.items(heap), want);
    }
    return want == Want.LIST ? result : List.of(Values.last(result));
  }

  private List<Value> enter(Closure closure, Frame frame) {
    return perl.inFrame(
        frame,
        () ->
            perl.patterns.keepingCaptures(
                () ->
                    perl.branches.target(
                        jump -> jump.kind == Jump.Kind.RETURN,
                        () -> perl.statements.scoped(() -> run(closure, frame)),
                        jump -> jump.values)));
  }

  /** Whether a value is one of so few that it pays to follow each. */
  public static boolean isFew(Unknown choice) {
    return choice.isBounded() && choice.options().size() <= MOST_CHOICES;
  }

  private List<Value> run(Closure closure, Frame frame) {
    perl.loader.noteRead(closure);
    perl.setScope(closure.scope());
    List<Value> values = frame.arguments().items(heap);
    if (closure.syntax().method()) {
      throw perl.unsupported("a method of a class");
    }
    Signature signature = closure.syntax().signature();
    if (signature != null && signature.unread() != null) {
      throw perl.unsupported("a signature that is not perl's own");
    }
    for (Signature.Parameter parameter :
        signature == null ? List.<Signature.Parameter>of() : signature.parameters()) {
      Expr.Variable variable = parameter.variable();
      Container<?> bound =
          switch (variable.sigil()) {
            case '@' -> new ArrayVar(heap, values);
            case '%' -> HashVar.of(heap, values);
            default -> new ScalarVar(heap, argumentFor(parameter, values));
          };
      perl.setScope(perl.scope().with(variable.sigil(), variable.name().text(), bound));
      values = Values.from(values, 1);
    }
    return perl.statements.body(closure.block(), frame.want());
  }

  private Value argumentFor(Signature.Parameter parameter, List<Value> values) {
    Expr fallback = parameter.fallback();
    Value given = Values.at(values, 0);
    if (fallback == null || (parameter.operator().equals("=") && !values.isEmpty())) {
      return given;
    }
    return Values.last(
        perl.operators.logical(
            parameter.operator().equals("||=") ? "||" : "//",
            given,
            () -> List.of(perl.expressions.scalar(fallback))));
  }

  /** Runs code in a frame that {@code caller} sees as an {@code eval}. */
  public List<Value> inEvalFrame(Want want, Supplier<List<Value>> work) {
    Frame outer = perl.frame();
    if (outer.depth() > MOST_DEPTH) {
      throw new Budget.Exceeded("its evals nest too deeply");
    }
    return perl.inFrame(
        new Frame(
            null, here(), outer.arguments(), want, perl.locals.size(), outer.depth() + 1, outer),
        work);
  }

  List<Value> method(Value invocant, Value method, List<Value> arguments, Want want) {
    List<Value> all = Values.prepend(invocant, arguments);
    if (!(method instanceof Str named)) {
      return call(method, all, want);
    }
    if (invocant instanceof Unknown choice && isFew(choice)) {
      List<Value> possible =
          choice.options().stream().filter(option -> Values.truth(option) == Truth.YES).toList();
      return perl.branches.eachOf(
          possible, choice.reason(), option -> method(option, method, arguments, want));
    }
    String className = perl.classOf(invocant);
    String name = named.text();
    int split = name.lastIndexOf("::");
    if (className == null && split < 0) {
      return perl.unknownCode.foreignCall(
          Values.isKnown(invocant)
              ? "it calls " + name + " on what is no object" + perl.where()
              : Values.reason(invocant),
          name,
          all,
          want);
    }
    String start = split < 0 ? requireNonNull(className) : name.substring(0, split);
    String local = split < 0 ? name : name.substring(split + 2);
    perl.loader.ensureModel(start);
    Value code =
        switch (start) {
          case "SUPER" -> perl.inheritance.inherited(perl.currentPackage(), local);
          case "next", "maybe::next" -> nextMethod(className);
          default ->
              start.endsWith("::SUPER")
                  ? perl.inheritance.inherited(
                      start.substring(0, start.length() - "::SUPER".length()), local)
                  : perl.inheritance.method(start, local);
        };
    if (name.equals("can")
        && className != null
        && Values.at(arguments, 0) instanceof Str wanted
        && perl.inheritance.isOnlyUniversal(className, wanted.text())) {
      return List.of(
          new Sub(
                  heap,
                  "UNIVERSAL",
                  wanted.text(),
                  null,
                  null,
                  (Native) (caller, ignored) -> List.of())
              .ref());
    } else if (split >= 0 && start.endsWith("next") && local.equals("can")) {
      return List.of(code);
    } else if (code instanceof Undef
        && (local.equals("import") || local.equals("unimport") || start.equals("maybe::next"))) {
      return List.of();
    } else if (code instanceof Undef
        || (code instanceof Unknown unknown && unknown.options().isEmpty())) {
      return perl.unknownCode.missingMethod(start, local, code, all, want);
    } else if (code instanceof Unknown choice
        && !choice.isBounded()
        && choice.options().size() <= MOST_CHOICES) {
      // It is one that we see or one that we do not, but either way we know its name.
      return perl.branches.eachOf(
          choice.options().stream().filter(option -> !(option instanceof Undef)).toList(),
          choice.reason(),
          option ->
              option instanceof Unknown
                  ? perl.unknownCode.missingMethod(start, local, option, all, want)
                  : call(option, all, want));
    }
    return call(code, all, want);
  }

  private Value nextMethod(@Nullable String className) {
    for (Frame frame = perl.frame(); frame != null && className != null; frame = frame.outer()) {
      Sub sub = frame.sub();
      if (sub != null && !sub.name().equals(Sub.ANONYMOUS)) {
        return perl.inheritance.next(className, sub.packageName(), sub.name());
      }
    }
    return new Unknown("we cannot tell which method comes next" + perl.where());
  }

  private static int timesRunning(Sub sub, Frame innermost) {
    int times = 0;
    for (Frame frame = innermost;
        frame != null && sub.body() instanceof Closure;
        frame = frame.outer()) {
      times += frame.sub() == sub ? 1 : 0;
    }
    return times;
  }

  /** Carries out {@code sub name {...}}. */
  public void define(Stmt.SubDefinition definition) {
    Name name = definition.name();
    int split = name.text().lastIndexOf("::");
    Span span =
        perl.span(
            split < 0 ? name.start() : name.end() - (name.text().length() - split - 2), name.end());
    if (definition.lexical()) {
      perl.setScope(
          perl.scope()
              .with(
                  '&',
                  name.text(),
                  close(perl.currentPackage(), name.text(), span, definition.sub())));
      return;
    }
    Glob glob =
        split < 0
            ? perl.symbols().glob(perl.currentPackage(), name.text())
            : perl.symbols().resolve(name.text(), perl.currentPackage());
    if (definition.sub().body() != null || !glob.has(perl.heap, '&')) {
      perl.symbols()
          .assign(
              glob,
              close(glob.packageName(), glob.name(), span, definition.sub()).ref(),
              Values.UNDEF);
    }
  }

  /** What a {@code return} gives. */
  public List<Value> returned(Expr.Call call) {
    Want want = perl.frame().want();
    List<Value> values =
        perl.expressions.evaluate(
            new Expr.Group(call.arguments(), false, call.start(), call.end()), want);
    return want == Want.LIST ? values : List.of(Values.last(values));
  }
}
