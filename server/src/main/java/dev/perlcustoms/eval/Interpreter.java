package dev.perlcustoms.eval;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.eval.host.Platform;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Budget;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Joins;
import dev.perlcustoms.eval.value.Numbers;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Symbols;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.Num;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Value.VString;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One evaluation: its state, its parts, and what a model may do with them. Confined to one thread.
 * It never runs anything outside itself.
 */
public final class Interpreter {
  /** Reading a longer string costs steps. */
  private static final int LONG_TEXT = 1024;

  final Host host;
  final Heap heap = new Heap();
  final Paths paths = new Paths(heap, this::callDepth);
  final Locals locals = new Locals(this);
  final Variables variables = new Variables(this);
  final Specials specials = new Specials(this);
  final Places places = new Places(this);
  final Assignments assignments = new Assignments(this);
  final Expressions expressions = new Expressions(this);
  final Operators operators = new Operators(this);
  final Overloading overloading = new Overloading(this);
  final Patterns patterns = new Patterns(this);
  final Statements statements = new Statements(this);
  final CallSites callSites = new CallSites(this);
  final Calls calls = new Calls(this);
  final Inheritance inheritance = new Inheritance(this);
  final Opaque opaque = new Opaque(this);
  final Compiler compiler = new Compiler(this);
  final Attempts attempts = new Attempts(this);
  final Uses uses = new Uses(this);
  final Loader loader;
  final Findings findings;

  /** Where {@code each} has got to in each hash. */
  final IdentityHashMap<HashVar, Iterator<Value>> iterators = new IdentityHashMap<>();

  Scope scope;
  Frame frame;
  Place topic = new ScalarVar(heap, Values.UNDEF);
  Ledger ledger = Ledger.idle(this);

  /** Where the running statement starts. */
  int offset;

  /** Whether the file being loaded is still being compiled. */
  boolean compiling;

  private final @Nullable SourceFile script;

  Interpreter(Host host, Unit.Request request, SourceFile file, @Nullable Interpreter requester) {
    this.host = host;
    this.script = request.role() == Unit.Role.SCRIPT ? file : null;
    this.scope = Scope.of(file);
    this.frame = topFrame(file);
    this.findings = new Findings(file);
    this.loader = new Loader(this, request, requester == null ? null : requester.loader);
  }

  /**
   * Evaluates a file, or a model, in a world of its own.
   *
   * @param requester the evaluation that waits for this one, if any
   */
  public static Unit evaluate(
      Host host, Unit.Request request, @Nullable SourceFile file, @Nullable Interpreter requester) {
    SourceFile source =
        file != null ? file : SourceFile.of(Path.of(request.key().replaceAll("\\W", "-")), "");
    return new Interpreter(host, request, source, requester).loader.run(file);
  }

  public Heap heap() {
    return heap;
  }

  public Symbols symbols() {
    return heap.symbols();
  }

  public Paths paths() {
    return paths;
  }

  public Patterns patterns() {
    return patterns;
  }

  public Inheritance inheritance() {
    return inheritance;
  }

  public Opaque opaque() {
    return opaque;
  }

  public Uses uses() {
    return uses;
  }

  public Loader loader() {
    return loader;
  }

  /** The record of the {@code use} that is running. */
  public Ledger ledger() {
    return ledger;
  }

  public Platform platform() {
    return host.platform();
  }

  // Calling.

  @CanIgnoreReturnValue
  public List<Value> call(Value code, List<Value> arguments, Want want) {
    return calls.call(code, arguments, want);
  }

  @CanIgnoreReturnValue
  public List<Value> callMethod(Value invocant, String method, List<Value> arguments, Want want) {
    return calls.method(invocant, Values.str(method), arguments, want);
  }

  /** Hands the running model's call over to a sub, as {@code goto &code} does. */
  @CanIgnoreReturnValue
  public List<Value> delegate(Value code, List<Value> arguments) {
    return calls.instead(code, new ArrayVar(heap, arguments));
  }

  /** Calls a class's method, if it has one, as a line in {@code packageName} would. */
  public void callFrom(String packageName, Value className, String method, List<Value> arguments) {
    within(
        scope.inPackage(packageName),
        () ->
            calls.inEvalFrame(
                Want.VOID, () -> callMethod(className, method, arguments, Want.VOID)));
  }

  /** The context of the running sub. */
  public Want want() {
    return frame.want();
  }

  /** The package from which the running sub, or one {@code level}s further out, was called. */
  public Value caller(int level) {
    Frame called = frameAt(level);
    if (called != null) {
      return Values.str(called.caller().packageName());
    }
    String reason = "it depends on who loads the module";
    return isScript()
        ? Values.UNDEF
        : level == 0 || frameAt(level - 1) != null ? Unknown.truthy(reason) : new Unknown(reason);
  }

  /** Where the running sub was called. */
  public Span callSite() {
    return frame.caller().span();
  }

  /** The package that a value names as the target of an import; gives up if it is unknown. */
  public String packageNamed(Value name) {
    String text = text(name);
    if (text == null || text.isEmpty()) {
      throw giveUp(Values.reason(name));
    }
    return Symbols.canonical(text);
  }

  /** Does {@code require Module}. */
  public void require(Value module) {
    loader.requireModule(module);
  }

  /**
   * Runs a generator, and returns the sub that it makes. Whatever we cannot follow in it is taken
   * to bear on that sub's body only, not on which names are imported.
   */
  @CanIgnoreReturnValue
  public Value generate(Supplier<List<Value>> generator) {
    return attempts.generate(generator);
  }

  /** Runs code as in an {@code eval}, and tells whether it may have got through. */
  public boolean survives(Runnable work) {
    return attempts.survives(work);
  }

  /**
   * Runs all the steps, even after one is refused, so that a line's faults are reported at once.
   */
  public void gathering(List<Runnable> steps) {
    attempts.gather(steps);
  }

  /** Does {@code sprintf}. */
  public Value format(List<Value> arguments) {
    return TextFunctions.format(this, arguments);
  }

  // Ending.

  public RuntimeException die(List<Value> message) {
    boolean object = message.size() == 1 && message.get(0) instanceof Ref;
    Value text =
        object
            ? message.get(0)
            : operators.join(
                Values.FALSE, message.isEmpty() ? List.of(Values.str("Died")) : message);
    if (text instanceof Str said && !said.text().endsWith("\n")) {
      text = Values.derived(said.text() + " at " + location() + ".\n", said);
    }
    return Jump.of(
        Jump.Kind.DIE,
        List.of(
            text instanceof Unknown partly
                ? new Unknown(partly.reason(), partly.sketch(), true, List.of())
                : text));
  }

  /** Dies with perl's message, for faults that a model can point at. */
  public RuntimeException refuse(String message, List<Problem> problems) {
    return new Jump(Jump.Kind.DIE, null, List.of(Values.str(message)), problems);
  }

  public RuntimeException exit() {
    mayStop("it may exit" + where());
    return Jump.of(Jump.Kind.EXIT, List.of());
  }

  /** Notes that perl may end here, without reading the rest of the file. */
  public void mayStop(String reason) {
    findings.mayStop(reason);
  }

  /** Ends the running statement, whose outcome becomes unknown. */
  public RuntimeException giveUp(String reason) {
    return new Budget.Exceeded(reason);
  }

  RuntimeException unsupported(String what) {
    return giveUp("we cannot follow " + what + where());
  }

  // Values, with overloading.

  public @Nullable String text(Value value) {
    if (value instanceof Str str && str.text().length() > LONG_TEXT) {
      // Whoever asks may compare or copy it, which is far quicker than building it was.
      heap.budget().scan(str.text().length() / 32);
    }
    return value instanceof Str str ? str.text() : Values.text(plain(value));
  }

  public Truth truth(Value value) {
    return value instanceof Ref || value instanceof Unknown
        ? overloading.truth(value)
        : Values.truth(value);
  }

  public @Nullable Double number(Value value) {
    if (value instanceof Num num) {
      return num.value();
    } else if (value instanceof Ref ref) {
      return overloading.applies(ref) ? null : Double.valueOf(ref.target().address());
    }
    String text = value instanceof VString ? null : Values.text(value);
    if (text != null && text.length() > LONG_TEXT) {
      heap.budget().scan(text.length());
    }
    return text == null ? null : Numbers.parse(text);
  }

  /** An object as a string; any other value as it is. */
  public Value plain(Value value) {
    return value instanceof Ref ref ? overloading.asText(ref) : value;
  }

  /** What {@code ref} says. */
  public Value typeOf(Value value) {
    if (value instanceof Ref ref) {
      String blessing = heap.blessing(ref.target());
      boolean nested = ref.target() instanceof ScalarVar scalar && scalar.get(heap) instanceof Ref;
      return Values.str(blessing != null ? blessing : nested ? "REF" : ref.target().type());
    } else if (value instanceof Unknown choice && choice.isBounded()) {
      return choice.options().stream()
          .map(this::typeOf)
          .reduce((a, b) -> Joins.join(a, b, choice.reason()))
          .orElseThrow();
    }
    return Values.isKnown(value) ? Values.FALSE : Values.vague(value);
  }

  /** The class whose methods an invocant has; null if unknown or none. */
  public @Nullable String classOf(Value invocant) {
    return invocant instanceof Ref ref
        ? heap.blessing(ref.target())
        : invocant instanceof Str name && !name.text().isEmpty()
            ? Symbols.canonical(name.text())
            : null;
  }

  public List<Value> unknown(String reason, Want want) {
    return want == Want.LIST ? Values.gap(reason) : List.of(new Unknown(reason));
  }

  /** Takes one way, or if the condition is unknown, both. */
  @CanIgnoreReturnValue
  public List<Value> choose(
      Value condition, Supplier<List<Value>> then, Supplier<List<Value>> otherwise) {
    return switch (truth(condition)) {
      case YES -> then.get();
      case NO -> otherwise.get();
      case MAYBE -> paths.either(Values.reason(condition), then, otherwise);
    };
  }

  /** Runs code with {@code $_} standing for a place. */
  public List<Value> withTopic(Place place, Supplier<List<Value>> work) {
    Place outer = topic;
    topic = place;
    try {
      return work.get();
    } finally {
      topic = outer;
    }
  }

  /** Visits each place; for a gap, each value that may be in it. */
  List<Value> eachAlias(List<Place> items, Function<Place, List<Value>> visit) {
    List<Value> results = new ArrayList<>();
    for (Place item : items) {
      if (item.get(heap) instanceof Gap gap) {
        List<Value> after = new ArrayList<>();
        results.addAll(
            paths.flatMap(
                List.of(gap),
                option -> {
                  ScalarVar alias = new ScalarVar(heap, option);
                  List<Value> values = visit.apply(alias);
                  if (!Values.same(alias.get(heap), option)) {
                    after.add(alias.get(heap));
                  }
                  return values;
                }));
        if (!after.isEmpty()) {
          item.set(heap, Joins.blur(Values.prepend(gap, after), Values.reason(gap)).get(0));
        }
      } else {
        results.addAll(visit.apply(item));
      }
      heap.budget().limitSize(results.size());
    }
    return results;
  }

  // Where evaluation stands.

  String currentPackage() {
    return scope.site.packageName();
  }

  /** The package on whose behalf code runs: that of the {@code use}, or of the top-level call. */
  String outermostPackage() {
    String outermost = currentPackage();
    for (Frame each = frame; each != null; each = each.outer()) {
      outermost = each.sub() == null ? outermost : each.caller().packageName();
    }
    return ledger.isActive() ? ledger.client() : outermost;
  }

  Span span(int start, int end) {
    return scope.site.span(start, end);
  }

  Span span(Node node) {
    return span(node.start(), node.end());
  }

  /** The running statement's place, to end a reason with. */
  public String where() {
    return " (" + location() + ")";
  }

  private String location() {
    Span span = span(offset, offset);
    return span.file().path().getFileName() + " line " + span.line();
  }

  private int callDepth() {
    return frame.depth();
  }

  boolean isScript() {
    return script != null && findings.isAbout(loader.currentFile());
  }

  boolean isRunningScript() {
    return !compiling && frame.sub() == null && isScript();
  }

  boolean isInStringEval() {
    return scope.site.standIn() != null;
  }

  @Nullable Frame frameAt(int level) {
    Frame each = frame;
    for (int i = 0; i < level && each != null; i++) {
      each = each.outer();
    }
    return each == null || each.outer() == null ? null : each;
  }

  @CanIgnoreReturnValue
  List<Value> within(Scope inner, Supplier<List<Value>> work) {
    Scope outer = scope;
    scope = inner;
    try {
      return work.get();
    } finally {
      scope = outer;
    }
  }

  /** Runs code as a BEGIN block, for which perl puts two frames on the stack. */
  @CanIgnoreReturnValue
  List<Value> asBegin(Supplier<List<Value>> work) {
    return calls.inEvalFrame(Want.VOID, () -> calls.inEvalFrame(Want.VOID, work));
  }

  /** Runs code while another ledger keeps the record. */
  @CanIgnoreReturnValue
  List<Value> withLedger(Ledger inner, Supplier<List<Value>> work) {
    Ledger outer = ledger;
    ledger = inner;
    symbols().watch(inner);
    try {
      return work.get();
    } finally {
      ledger = outer;
      symbols().watch(outer);
    }
  }

  /** Runs code as the top level of a file that is being loaded. */
  @CanIgnoreReturnValue
  List<Value> inFile(SourceFile file, Supplier<List<Value>> work) {
    boolean wasCompiling = compiling;
    compiling = true;
    try {
      return calls.inFrame(
          topFrame(file), () -> within(Scope.of(file), () -> withLedger(Ledger.idle(this), work)));
    } finally {
      compiling = wasCompiling;
    }
  }

  private Frame topFrame(SourceFile file) {
    ArrayVar arguments = new ArrayVar(heap, Values.gap("it depends on the program's arguments"));
    return new Frame(
        null,
        new Frame.Caller("main", file.span(0, 0)),
        arguments,
        Want.VOID,
        locals.size(),
        0,
        null);
  }
}
