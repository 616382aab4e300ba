package dev.perlcustoms.eval;

import dev.perlcustoms.eval.value.Budget;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Referent;
import dev.perlcustoms.eval.value.Symbols;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Value.VString;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Name;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Carries out {@code use} and {@code no}. */
public final class Uses {
  private static final Pattern LOCATION =
      Pattern.compile("(?s) at (?:(?! at ).){1,200} line \\d+.*|\\s+$");
  private static final Pattern ADDRESS = Pattern.compile("\\(0x[0-9a-f]+\\)");

  private final Interpreter perl;
  private final Cycles cycles;
  private final IdentityHashMap<Stmt.Use, List<Outcome.Binding>> lexicals = new IdentityHashMap<>();
  private final IdentityHashMap<Block, List<Runnable>> atScopeEnd = new IdentityHashMap<>();
  private final Set<Referent> guards = new HashSet<>();
  private @Nullable Block enclosing;

  /** What a statement has got through so far. */
  private static final class Progress {
    List<Value> arguments = List.of();
    Value method = Values.UNDEF;
    boolean inList;
    boolean circular;
    boolean failed;
  }

  Uses(Interpreter perl) {
    this.perl = perl;
    this.cycles = new Cycles(perl);
  }

  /** Has work done when the block that holds the running {@code use} has been compiled. */
  public void afterCompiling(Runnable work) {
    if (enclosing != null) {
      atScopeEnd.computeIfAbsent(enclosing, block -> new ArrayList<>()).add(work);
    }
  }

  void endScope(Block block) {
    List<Runnable> pending = atScopeEnd.remove(block);
    if (pending != null) {
      perl.heap.budget().unmetered(() -> pending.forEach(Runnable::run));
    }
  }

  void reportCycles() {
    perl.heap.budget().unmetered(cycles::report);
  }

  void run(Stmt.Use use, Block block) {
    Block outer = enclosing;
    enclosing = block;
    try {
      if (perl.isInStringEval()) {
        perl.asBegin(() -> execute(use, new Progress()));
      } else {
        runRecorded(use, block);
      }
    } finally {
      enclosing = outer;
    }
  }

  private void runRecorded(Stmt.Use use, Block block) {
    String client = perl.currentPackage();
    Name name = use.module();
    Ledger ledger = new Ledger(perl, perl.span(use), perl.span(name.start(), name.end()), client);
    Progress progress = new Progress();
    if (perl.findings.isAbout(perl.scope.site.file())) {
      cycles.enter(perl.span(name.start(), name.end()));
    }
    perl.withLedger(
        ledger,
        () -> {
          attempt(ledger, () -> execute(use, progress), jump -> died(use, progress, jump));
          return List.of();
        });
    perl.heap.budget().unmetered(this::awaitGuards);
    List<Outcome.Binding> bindings = ledger.bindings();
    List<String> removed = ledger.removedNames();
    if (progress.circular) {
      cycles.add(
          perl.span(name.start(), name.end()),
          name.text(),
          progress.arguments,
          bindings.isEmpty() || progress.failed);
    }
    if (use.broken()) {
      ledger.doubt("the statement is not finished");
      ledger.problems.clear();
    }
    String reason = ledger.reason();
    if (reason != null) {
      perl.symbols().open(client, reason);
    }
    if (!ledger.lexicals.isEmpty()) {
      lexicals.put(use, ledger.lexicals);
      enterLexicals(use);
    }
    if (perl.findings.isAbout(perl.scope.site.file())) {
      String exporter =
          !ledger.services.isEmpty()
              ? ledger.services.get(0).framework().name()
              : progress.method instanceof Undef ? null : ModuleInterface.CUSTOM;
      perl.findings.outcomes.add(
          new Outcome(
              use,
              client,
              perl.loader.fileOf(name.text()),
              exporter,
              progress.arguments,
              progress.failed || use.broken()
                  ? bindings.stream().map(Outcome.Binding::uncertain).toList()
                  : bindings,
              removed,
              reason == null && progress.failed ? "perl refuses the statement" : reason,
              ledger.problems.stream().map(perl.findings::excused).toList(),
              block.end()));
    }
  }

  /**
   * An object in {@code %^H} is destroyed when the block has been compiled, and may undo things.
   */
  private void awaitGuards() {
    Glob hints = perl.symbols().find(Symbols.SPECIAL, "^H");
    for (HashVar.Pair hint :
        hints == null ? List.<HashVar.Pair>of() : hints.hash(perl.heap).pairs(perl.heap)) {
      if (hint.value() instanceof Ref guard && guards.add(guard.target())) {
        afterCompiling(() -> perl.opaque.forget(guard, "it depends on a guard in %^H"));
      }
    }
  }

  /** Runs an import within its budget, and turns every way of failing into a doubt or a death. */
  void attempt(Ledger ledger, Supplier<List<Value>> work, Consumer<Jump> onDeath) {
    int parked = perl.paths.parkedCount();
    int locals = perl.locals.size();
    Budget budget = perl.heap.budget();
    try {
      budget.allow(
          Compiler.STEPS_FOR_STATEMENT, () -> perl.paths.outsideEval(() -> perl.asBegin(work)));
    } catch (Budget.Exceeded e) {
      budget.unmetered(() -> perl.symbols().abandon(ledger.client(), e.reason()));
    } catch (Jump jump) {
      if (jump.kind == Jump.Kind.DIE) {
        budget.unmetered(() -> onDeath.accept(jump));
      } else {
        ledger.doubt("its import does not return");
      }
    } finally {
      perl.paths.dropParked(parked);
      budget.unmetered(() -> perl.locals.unwind(locals));
    }
  }

  private List<Value> execute(Stmt.Use use, Progress progress) {
    Value module =
        new Str(use.module().text(), perl.span(use.module().start(), use.module().end()));
    perl.require(module);
    progress.circular =
        perl.loader.loading().contains(Loader.keyOf(use.module().text()))
            && !isEmptyList(use.arguments());
    if (use.version() != null
        && !perl.loader.loading().contains(Loader.keyOf(use.module().text()))) {
      perl.callMethod(module, "VERSION", List.of(version(use.version())), Want.VOID);
    }
    Expr written = use.arguments();
    if (isEmptyList(written)) {
      return List.of();
    }
    progress.inList = true;
    progress.arguments = written == null ? List.of() : List.copyOf(perl.expressions.list(written));
    progress.inList = false;
    String verb = use.no() ? "unimport" : "import";
    progress.method = perl.inheritance.method(use.module().text(), verb);
    if (!(progress.method instanceof Undef)) {
      invoke(progress.method, module, progress.arguments);
    } else if (!progress.arguments.isEmpty()
        && !progress.circular
        && perl.ledger.isWritten(module)) {
      ignoredList(use, verb, progress.arguments.get(0));
    }
    return List.of();
  }

  /** Calls an {@code import} or {@code unimport} that may be known only in part. */
  void invoke(Value method, Value module, List<Value> arguments) {
    Ledger ledger = perl.ledger;
    boolean wasImporting = ledger.importing;
    ledger.importing = ledger.isActive();
    if (module instanceof Str name && perl.opaque.isFiltered(name.text())) {
      ledger.doubt(name.text() + " goes through a source filter");
    }
    try {
      if (method instanceof Ref) {
        perl.call(method, Values.prepend(module, arguments), Want.VOID);
      } else if (method instanceof Unknown choice
          && choice.isBounded()
          && !choice.options().contains(Values.UNDEF)) {
        perl.call(method, Values.prepend(module, arguments), Want.VOID);
      } else {
        perl.paths.forEach(
            List.of(new Gap((Unknown) method)),
            option -> {
              if (option instanceof Ref) {
                perl.call(option, Values.prepend(module, arguments), Want.VOID);
              }
            });
        ledger.doubt(Values.reason(method));
        boolean unseen =
            !((Unknown) method).isBounded()
                && !perl.host.isCoreModule(String.valueOf(Values.text(module)));
        if (unseen) {
          perl.symbols().abandon(perl.currentPackage(), Values.reason(method));
        }
      }
    } finally {
      ledger.importing = wasImporting;
    }
  }

  private void ignoredList(Stmt.Use use, String verb, Value first) {
    String module = use.module().text();
    String why =
        perl.symbols().exists(module)
            ? module + " has no " + verb + " method"
            : "Its file defines no package " + module;
    String advice =
        first instanceof Str word && word.text().matches("v?\\d[\\d._]*")
            ? "To ask for a version, write it without quotes."
            : "Remove it.";
    perl.ledger.warn(
        Problem.Kind.NO_EFFECT_IMPORT,
        first,
        null,
        why + ", so this list is ignored. " + advice,
        List.of());
  }

  private static boolean isEmptyList(@Nullable Expr list) {
    return (list instanceof Expr.Group group && group.items().isEmpty())
        || (list instanceof Expr.Words words && words.words().isEmpty());
  }

  private void died(Stmt.Use use, Progress progress, Jump jump) {
    Ledger ledger = perl.ledger;
    String module = use.module().text();
    progress.failed = true;
    perl.findings.failed("its use of " + module + " fails");
    List<Problem> problems =
        jump.problems.isEmpty()
            ? List.of(explain(module, progress.arguments, Values.last(jump.values)))
            : jump.problems;
    String unseen = jump.problems.isEmpty() ? whyDeathIsInDoubt(module, progress) : null;
    if (progress.circular || unseen != null) {
      ledger.doubt(unseen != null ? unseen : module + " is still being loaded");
      return;
    }
    ledger.problems.addAll(problems);
    if (problems.get(0).kind() == Problem.Kind.MODULE_NOT_FOUND) {
      String missing = String.valueOf(problems.get(0).symbol());
      perl.symbols().abandon(missing, missing + " was not found");
      perl.symbols().abandon(ledger.client(), missing + " was not found");
    } else if (problems.get(0).kind() == Problem.Kind.VERSION_TOO_LOW
        || problems.get(0).kind() == Problem.Kind.IMPORT_DIES) {
      ledger.doubt("perl refuses the statement");
    }
  }

  /** Code of which we missed a part may well have set up what an import is looking for. */
  private @Nullable String whyDeathIsInDoubt(String module, Progress progress) {
    if (progress.inList) {
      return "working out its list may die";
    }
    return perl.ledger.halfSeen != null
        ? perl.ledger.halfSeen + " is partly written in C"
        : perl.symbols().stash(module).whyOpen();
  }

  /** An import's own message, on the argument that it mentions. */
  private Problem explain(String module, List<Value> arguments, Value error) {
    String said =
        error instanceof Unknown partly
            ? partly.sketch().replace(Unknown.HOLE, "...")
            : error instanceof Ref ? "an exception object" : String.valueOf(Values.text(error));
    String message =
        ADDRESS
            .matcher(LOCATION.matcher(said).replaceFirst(""))
            .replaceAll("(...)")
            .lines()
            .findFirst()
            .orElse("");
    Value blamed = mentioned(arguments, message);
    return perl.ledger.error(
        Problem.Kind.IMPORT_DIES,
        blamed,
        blamed instanceof Str word ? word.text() : null,
        module + " refuses this import: " + message,
        List.of());
  }

  /** The argument, or key of one, that a message quotes; failing that, the first that it names. */
  private Value mentioned(List<Value> arguments, String message) {
    List<Value> words = new ArrayList<>();
    for (Value argument : arguments) {
      HashVar options = Values.target(argument, HashVar.class);
      words.addAll(options == null ? List.of(argument) : options.keys(perl.heap));
    }
    for (String around : List.of("[\"']%s[\"']", "(?<!\\w)%s(?!\\w)")) {
      for (Value each : words) {
        if (each instanceof Str word
            && !word.text().isEmpty()
            && Pattern.compile(around.replace("%s", Pattern.quote(word.text())))
                .matcher(message)
                .find()) {
          return word;
        }
      }
    }
    return Values.UNDEF;
  }

  /** Brings a statement's lexical imports into scope. */
  void enterLexicals(Stmt.Use use) {
    for (Outcome.Binding binding : lexicals.getOrDefault(use, List.of())) {
      if (binding.target() instanceof Ref ref) {
        char sigil = Symbols.sigilOf(ref);
        perl.scope =
            perl.scope.with(sigil, binding.name().substring(sigil == '&' ? 0 : 1), ref.target());
      }
    }
  }

  /** A version as it is written after a module's name. */
  Value version(Name written) {
    Span span = perl.span(written.start(), written.end());
    String text = written.text();
    return text.startsWith("v") || text.indexOf('.') != text.lastIndexOf('.')
        ? new VString(text, span)
        : new Str(text, span);
  }

  /** Does {@code require 5.010}. */
  void requirePerl(Value wanted) {
    String have = perl.platform().version();
    OptionalInt order =
        have == null ? OptionalInt.empty() : Versions.compare(Values.str(have), wanted);
    if (order.isEmpty() || (order.getAsInt() < 0 && !perl.paths.inEval())) {
      perl.paths.mayDie("it depends on perl's version");
    } else if (order.getAsInt() < 0) {
      throw perl.die(List.of(Values.str("Perl " + Versions.text(wanted) + " required")));
    }
  }
}
