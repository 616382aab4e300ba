package dev.perlcustoms.eval.imports;

import com.google.common.base.Strings;
import dev.perlcustoms.eval.exec.Interpreter;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.state.ImportRecorder;
import dev.perlcustoms.eval.state.Jump;
import dev.perlcustoms.eval.state.UseOutcome;
import dev.perlcustoms.eval.unknown.UnknownCode;
import dev.perlcustoms.eval.unknown.UnseenImport;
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
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.eval.value.Versions;
import dev.perlcustoms.facts.Assumption;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Opening;
import dev.perlcustoms.facts.Problem;
import dev.perlcustoms.facts.Severity;
import dev.perlcustoms.grammar.Block;
import dev.perlcustoms.grammar.Expr;
import dev.perlcustoms.grammar.Name;
import dev.perlcustoms.grammar.Stmt;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Carries out {@code use} and {@code no}. */
public final class UseExecutor {

  private final Interpreter perl;
  private final CircularImports cycles;
  private final PerlVersions versions;

  private final Set<Referent> guards = new HashSet<>();

  public UseExecutor(Interpreter perl) {
    this.perl = perl;
    this.cycles = new CircularImports(perl);
    this.versions = new PerlVersions(perl);
  }

  public void reportCycles() {
    perl.heap.budget().unmetered(cycles::report);
  }

  /** Carries out a statement that stands in a block. */
  public void run(Stmt.Use use, Block block) {
    perl.scopeEnds.within(
        block,
        () -> {
          if (perl.isInStringEval()) {
            perl.asBegin(() -> execute(use, new UseProgress()));
          } else {
            runRecorded(use, block);
          }
        });
  }

  private void runRecorded(Stmt.Use use, Block block) {
    String client = perl.currentPackage();
    Name name = use.module();
    ImportRecorder recorder = new ImportRecorder(perl, perl.span(use), perl.span(name), client);
    UseProgress progress = new UseProgress();
    if (perl.findings().isAbout(perl.scope().site.file())) {
      cycles.enter(perl.span(name));
    }
    perl.recording(
        recorder,
        () -> {
          attempt(
              recorder,
              () -> execute(use, progress),
              new ImportDeath(perl, name.text(), progress)::account);
          return List.of();
        });
    perl.heap.budget().unmetered(this::awaitGuards);
    List<UseOutcome.Binding> bindings = recorder.bindings();
    List<String> removed = recorder.removedNames();
    progress.failed |= recorder.isRefused();
    if (recorder.reason() != null
        && !progress.circular
        && perl.findings().isAbout(perl.scope().site.file())
        && !perl.span(use).text().contains("=>")) {
      perl.recording(
          recorder,
          () -> {
            perl.heap
                .budget()
                .unmetered(
                    () -> new UnlistedNames(perl, name.text()).check(progress.arguments, bindings));
            return List.of();
          });
    }
    if (progress.circular && (bindings.isEmpty() || progress.failed)) {
      cycles.addFruitless(perl.span(name), name.text(), progress.arguments, progress.failed);
    }
    if (!progress.failed && perl.findings().isAbout(perl.scope().site.file())) {
      new PrototypeClashes(perl).check(use, bindings, recorder.problems);
    }
    if (use.broken()) {
      recorder.doubt("the statement is not finished");
      recorder.problems.clear();
    }
    String reason = recorder.reason();
    if (reason != null) {
      perl.symbols().blame(reason, Opening.Kind.UNFOLLOWED_CODE, name.text());
      if (!recorder.reach().equals(Opening.Reach.NONE)) {
        perl.symbols().open(client, reason, recorder.reach());
      }
    }
    if (!recorder.lexicals.isEmpty()) {
      perl.variables.importLexically(use, recorder.lexicals);
    }
    if (perl.findings().isAbout(perl.scope().site.file())) {
      String exporter =
          !recorder.services.isEmpty()
              ? recorder.services.get(0).framework().name()
              : progress.method instanceof Undef ? null : ModuleInterface.CUSTOM;
      perl.findings()
          .outcomes
          .add(
              new UseOutcome(
                  use,
                  client,
                  perl.loader.fileOf(name.text()),
                  exporter,
                  progress.arguments,
                  progress.failed || use.broken()
                      ? bindings.stream().map(UseOutcome.Binding::uncertain).toList()
                      : bindings,
                  removed,
                  reason == null && progress.failed ? "perl refuses the statement" : reason,
                  recorder.problems.stream()
                      .filter(problem -> !versions.explains(problem))
                      .map(problem -> versions.lowered(name.text(), problem))
                      .map(problem -> assuming(recorder.assumption, problem))
                      .map(perl.findings()::excused)
                      .toList(),
                  block.end(),
                  recorder.assumption));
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
        perl.afterCompiling(() -> perl.unknownCode.forget(guard, "it depends on a guard in %^H"));
      }
    }
  }

  /** Runs an import within its budget, and turns every way of failing into a doubt or a death. */
  public void attempt(ImportRecorder recorder, Supplier<List<Value>> work, Consumer<Jump> onDeath) {
    int parked = perl.branches.parkedCount();
    int locals = perl.locals.size();
    Budget budget = perl.heap.budget();
    try {
      budget.allow(
          Budget.STEPS_FOR_STATEMENT, () -> perl.branches.outsideEval(() -> perl.asBegin(work)));
    } catch (Budget.Exceeded e) {
      recorder.doubt(e.reason());
      if (recorder.statement() != null
          && UnknownCode.suggestsImporting(recorder.statement().text())) {
        budget.unmetered(() -> perl.symbols().abandon(recorder.client(), e.reason()));
      }
    } catch (Jump jump) {
      if (jump.kind == Jump.Kind.DIE) {
        budget.unmetered(() -> onDeath.accept(jump));
      } else {
        recorder.doubt("its import does not return");
      }
    } finally {
      perl.branches.dropParked(parked);
      budget.unmetered(() -> perl.locals.unwind(locals));
    }
  }

  private List<Value> execute(Stmt.Use use, UseProgress progress) {
    Value module = new Str(use.module().text(), perl.span(use.module()));
    perl.require(module);
    if (!isAssumable(use)) {
      return List.of();
    }
    progress.circular =
        perl.loader.loading().contains(ModuleName.of(use.module().text()).key())
            && !isEmptyList(use.arguments());
    if (use.version() != null
        && !perl.loader.loading().contains(ModuleName.of(use.module().text()).key())) {
      perl.callMethod(
          module,
          "VERSION",
          List.of(Versions.written(use.version().text(), perl.span(use.version()))),
          Want.VOID);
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
    if (progress.method instanceof Undef) {
      // That there is none may be only what the catalogue says of a parent.
      perl.inheritance.lineage(use.module().text()).stream()
          .map(
              ancestor -> ancestor instanceof Str name ? perl.loader.assumption(name.text()) : null)
          .filter(Objects::nonNull)
          .forEach(perl.imports()::assume);
    }
    if (!(progress.method instanceof Undef)) {
      invoke(progress.method, module, progress.arguments);
    } else if (!progress.arguments.isEmpty() && unseenCode(use.module().text()) != null) {
      // The list says that its author expects an import, which that code may have made.
      new UnseenImport(perl, perl.currentPackage(), use.module().text(), progress.arguments)
          .account(String.valueOf(unseenCode(use.module().text())));
    } else if (!progress.arguments.isEmpty()
        && !progress.circular
        && perl.imports().isWritten(module)) {
      ignoredList(use, verb, progress.arguments.get(0));
    }
    return List.of();
  }

  /** False, and all is unknown, if a statement asks for a newer release than the catalogue has. */
  private boolean isAssumable(Stmt.Use use) {
    String module = use.module().text();
    Assumption assumed = perl.loader.assumption(module);
    if (assumed == null) {
      return true;
    }
    Name wanted = use.version();
    if (wanted == null
        || Versions.compare(
                    Values.str(Strings.nullToEmpty(assumed.version())), Values.str(wanted.text()))
                .orElse(-1)
            >= 0) {
      perl.imports().assume(assumed);
      return true;
    }
    String reason =
        module + " " + wanted.text() + " is newer than the catalogue's, and is not installed";
    perl.unknownCode.absent(module, reason);
    if (!isEmptyList(use.arguments())) {
      perl.imports().doubt(reason);
    }
    return false;
  }

  /** What rests on the catalogue is at most a warning, and says so. */
  private static Problem assuming(@Nullable Assumption assumed, Problem problem) {
    return assumed == null || problem.kind() == Problem.Kind.MODULE_NOT_FOUND
        ? problem
        : problem.atMost(Severity.WARNING).adding(assumed.note());
  }

  /** Calls an {@code import} or {@code unimport} that may be known only in part. */
  public void invoke(Value method, Value module, List<Value> arguments) {
    ImportRecorder recorder = perl.imports();
    boolean wasImporting = recorder.importing;
    recorder.importing = recorder.isActive();
    if (module instanceof Str name && perl.unknownCode.isFiltered(name.text())) {
      recorder.doubt(name.text() + " goes through a source filter");
    }
    try {
      if (method instanceof Ref) {
        perl.call(method, Values.prepend(module, arguments), Want.VOID);
      } else if (method instanceof Unknown choice
          && choice.isBounded()
          && !choice.options().contains(Values.UNDEF)) {
        perl.call(method, Values.prepend(module, arguments), Want.VOID);
      } else {
        perl.branches.forEach(
            List.of(new Gap((Unknown) method)),
            option -> {
              if (option instanceof Ref) {
                perl.call(option, Values.prepend(module, arguments), Want.VOID);
              }
            });
        if (((Unknown) method).isBounded()) {
          recorder.doubt(Values.reason(method), Opening.Reach.NONE);
        } else {
          new UnseenImport(
                  perl, perl.currentPackage(), String.valueOf(Values.text(module)), arguments)
              .account(Values.reason(method));
        }
      }
    } finally {
      recorder.importing = wasImporting;
    }
  }

  private void ignoredList(Stmt.Use use, String verb, Value first) {
    String module = use.module().text();
    if (!perl.symbols().exists(module) && perl.loader.fileOf(module) == null) {
      // An entry made in %INC keeps it out here, but the list is meant for where it is loaded.
      return;
    }
    String why =
        perl.symbols().exists(module)
            ? module + " has no " + verb + " method"
            : "Its file defines no package " + module;
    String advice =
        first instanceof Str word && word.text().matches("v?\\d[\\d._]*")
            ? "To ask for a version, write it without quotes."
            : "Remove it.";
    perl.imports()
        .warn(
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

  /** Why a module may have an {@code import} after all. */
  private @Nullable String unseenCode(String module) {
    return perl.symbols().stash(module).traits().openings().stream()
        .filter(opening -> opening.module() != null && opening.mayDefine("import"))
        .map(Opening::reason)
        .findFirst()
        .orElse(null);
  }
}
