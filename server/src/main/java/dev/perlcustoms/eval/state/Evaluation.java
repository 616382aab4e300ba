package dev.perlcustoms.eval.state;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.eval.host.Platform;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Budget;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Symbols;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.grammar.Name;
import dev.perlcustoms.grammar.Node;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where one evaluation stands: its memory, scope, call stack and the paths that it follows. It can
 * look things up, but only an interpreter can run code. Confined to one thread.
 */
public abstract class Evaluation {
  public final Heap heap = new Heap();
  public final Branches branches = new Branches(heap, this::callDepth);
  public final Inheritance inheritance = new Inheritance(this);
  public final Loading loader;

  private final boolean script;
  private EvaluationFindings findings;
  private Pad scope;
  private Frame frame;
  private Place topic = new ScalarVar(heap, Values.UNDEF);
  private ImportRecorder recorder = ImportRecorder.idle(this);
  private @Nullable Platform needed;
  private int offset;
  private boolean compiling;

  /** {@code script} is whether the file is run as a program, and not loaded as a module. */
  protected Evaluation(Loading loader, SourceFile file, boolean script) {
    this.loader = loader;
    this.script = script;
    this.scope = Pad.of(file);
    this.frame = topFrame(file, 0);
    this.findings = new EvaluationFindings(file);
  }

  /** How many {@code local}s are in force. */
  protected abstract int localCount();

  /** Tells the models of a call of code that we cannot see. */
  public abstract void onUnknownCall(@Nullable String name, List<Value> arguments);

  public Pad scope() {
    return scope;
  }

  public void setScope(Pad scope) {
    this.scope = scope;
  }

  public EvaluationFindings findings() {
    return findings;
  }

  /** Runs code whose findings are about another file than the one that evaluation started from. */
  public void reportingTo(EvaluationFindings inner, Runnable work) {
    EvaluationFindings outer = findings;
    findings = inner;
    try {
      work.run();
    } finally {
      findings = outer;
    }
  }

  public Frame frame() {
    return frame;
  }

  /** What {@code $_} stands for. */
  public Place topic() {
    return topic;
  }

  public void setTopic(Place topic) {
    this.topic = topic;
  }

  /** The record of the {@code use} that is running. */
  public ImportRecorder imports() {
    return recorder;
  }

  /** Where the running statement starts. */
  public int offset() {
    return offset;
  }

  public void setOffset(int offset) {
    this.offset = offset;
  }

  /** Whether the file being loaded is still being compiled. */
  public boolean isCompiling() {
    return compiling;
  }

  public void finishCompiling() {
    compiling = false;
  }

  public Platform platform() {
    return needed != null ? needed : loader.platform();
  }

  /** From here on predicts the behaviour of at least this perl, such as {@code 5.40.0}. */
  public void needPerl(String version) {
    Platform now = platform();
    if (!now.isAtLeast(version)) {
      needed =
          new Platform(
              version,
              now.architecture(),
              now.os(),
              now.seesAllModules(),
              now.seesCoreModules(),
              now.installedVersion());
    }
  }

  public Heap heap() {
    return heap;
  }

  public Symbols symbols() {
    return heap.symbols();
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

  public RuntimeException unsupported(String what) {
    return giveUp("we cannot follow " + what + where());
  }

  public List<Value> unknown(String reason, Want want) {
    return want == Want.LIST ? Values.gap(reason) : List.of(new Unknown(reason));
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

  public String currentPackage() {
    return scope.site.packageName();
  }

  /** The package on whose behalf code runs: that of the {@code use}, or of the top-level call. */
  public String outermostPackage() {
    String outermost = currentPackage();
    for (Frame each = frame; each != null; each = each.outer()) {
      outermost = each.sub() == null ? outermost : each.caller().packageName();
    }
    return recorder.isActive() ? recorder.client() : outermost;
  }

  public Span span(int start, int end) {
    return scope.site.span(start, end);
  }

  public Span span(Name name) {
    return span(name.start(), name.end());
  }

  public Span span(Node node) {
    return span(node.start(), node.end());
  }

  /** The running statement's place, to end a reason with. */
  public String where() {
    return " (" + location() + ")";
  }

  protected String location() {
    Span span = span(offset, offset);
    return span.file().path().getFileName() + " line " + span.line();
  }

  private int callDepth() {
    return frame.depth();
  }

  public boolean isScript() {
    return script && findings.isAbout(loader.currentFile());
  }

  public boolean isRunningScript() {
    return !compiling && frame.sub() == null && isScript();
  }

  public boolean isInStringEval() {
    return scope.site.standIn() != null;
  }

  public @Nullable Frame frameAt(int level) {
    Frame each = frame;
    for (int i = 0; i < level && each != null; i++) {
      each = each.outer();
    }
    return each == null || each.outer() == null ? null : each;
  }

  @CanIgnoreReturnValue
  public List<Value> within(Pad inner, Supplier<List<Value>> work) {
    Pad outer = scope;
    scope = inner;
    try {
      return work.get();
    } finally {
      scope = outer;
    }
  }

  /** Runs code while another recorder keeps the record. */
  @CanIgnoreReturnValue
  public List<Value> recording(ImportRecorder inner, Supplier<List<Value>> work) {
    ImportRecorder outer = recorder;
    recorder = inner;
    symbols().watch(inner);
    try {
      return work.get();
    } finally {
      recorder = outer;
      symbols().watch(outer);
    }
  }

  public List<Value> inFrame(Frame inner, Supplier<List<Value>> work) {
    Frame outer = frame;
    int outerOffset = offset;
    frame = inner;
    try {
      return work.get();
    } finally {
      frame = outer;
      offset = outerOffset;
    }
  }

  /** The sub that a name means here: undef, a reference, or a choice. */
  public Value lookUp(String name) {
    if (scope.find('&', name) instanceof Sub lexical) {
      return lexical.ref();
    }
    String full = name.replace("'", "::");
    int split = full.lastIndexOf("::");
    String packageName = split < 0 ? currentPackage() : Symbols.canonical(full.substring(0, split));
    String local = split < 0 ? full : full.substring(split + 2);
    if (split >= 0) {
      loader.ensureModel(packageName);
    }
    Value code = symbols().code(packageName, local);
    Glob glob = code instanceof Undef ? symbols().find(packageName, local) : null;
    return glob == null ? code : glob.slot(heap, Glob.DELETED);
  }

  /** Runs code as the top level of a file that is being loaded. */
  @CanIgnoreReturnValue
  public List<Value> inFile(SourceFile file, Supplier<List<Value>> work) {
    boolean wasCompiling = compiling;
    compiling = true;
    try {
      return inFrame(
          topFrame(file, localCount()),
          () -> within(Pad.of(file), () -> recording(ImportRecorder.idle(this), work)));
    } finally {
      compiling = wasCompiling;
    }
  }

  private Frame topFrame(SourceFile file, int locals) {
    ArrayVar arguments = new ArrayVar(heap, Values.gap("it depends on the program's arguments"));
    return new Frame(
        null, new Frame.Caller("main", file.span(0, 0)), arguments, Want.VOID, locals, 0, null);
  }
}
