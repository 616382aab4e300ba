package dev.perlcustoms.eval.exec;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.eval.spi.Branching;
import dev.perlcustoms.eval.spi.ModuleLoading;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.state.Evaluation;
import dev.perlcustoms.eval.state.Inheritance;
import dev.perlcustoms.eval.state.Jump;
import dev.perlcustoms.eval.state.Loading;
import dev.perlcustoms.eval.state.ScopeEnds;
import dev.perlcustoms.eval.unknown.UnknownCode;
import dev.perlcustoms.eval.unknown.UnseenImport;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.HashVar;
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
import dev.perlcustoms.source.SourceFile;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs code: the parts of the tree walker, and what models see of them. */
public final class Interpreter extends Evaluation implements Perl {
  /** Reading a longer string costs steps. */
  private static final int LONG_TEXT = 1024;

  public final Locals locals = new Locals(this);
  public final Variables variables = new Variables(this);
  public final SpecialVariables specials = new SpecialVariables(this);
  public final Places places = new Places(this);
  public final Expressions expressions = new Expressions(this);
  public final Operators operators = new Operators(this);
  public final Patterns patterns = new Patterns(this);
  public final Statements statements = new Statements(this);
  public final Calls calls = new Calls(this);
  public final UnknownCode unknownCode = new UnknownCode(this);
  public final ScopeEnds scopeEnds = new ScopeEnds(heap);

  /** Where {@code each} has got to in each hash. */
  public final IdentityHashMap<HashVar, Iterator<Value>> iterators = new IdentityHashMap<>();

  final Assignments assignments = new Assignments(this);
  final Overloading overloading = new Overloading(this);
  final CallSites callSites = new CallSites(this);

  private final Attempts attempts = new Attempts(this);
  private final Map<String, Builtin> builtins;

  /** {@code script} is whether the file is run as a program, and not loaded as a module. */
  public Interpreter(
      Loading loader, Map<String, Builtin> builtins, SourceFile file, boolean script) {
    super(loader, file, script);
    this.builtins = builtins;
  }

  @Nullable Builtin builtin(String name) {
    return builtins.get(name.startsWith("CORE::") ? name.substring("CORE::".length()) : name);
  }

  @Override
  protected int localCount() {
    return locals.size();
  }

  @Override
  public void onUnknownCall(@Nullable String name, List<Value> arguments) {
    loader.conventions().onUnknownCall(this, name, arguments);
  }

  @Override
  public ModuleLoading modules() {
    return loader;
  }

  @Override
  public Branching branches() {
    return branches;
  }

  @Override
  public void afterCompiling(Runnable work) {
    scopeEnds.add(work);
  }

  @Override
  public Truth matches(String pattern, String flags, String subject) {
    return patterns.matches(pattern, flags, subject);
  }

  @Override
  public Value unknownSub(String reason) {
    return unknownCode.sub(reason);
  }

  @Override
  public List<Value> callUnknown(String reason, String name, List<Value> arguments) {
    return unknownCode.foreignCall(reason, name, arguments, want());
  }

  @Override
  public void markFiltered(String packageName) {
    unknownCode.markFiltered(packageName);
  }

  @Override
  public Inheritance inheritance() {
    return inheritance;
  }

  @Override
  public List<Value> call(Value code, List<Value> arguments, Want want) {
    return calls.call(code, arguments, want);
  }

  @Override
  public List<Value> callMethod(Value invocant, String method, List<Value> arguments, Want want) {
    return calls.method(invocant, Values.str(method), arguments, want);
  }

  @Override
  public List<Value> delegate(Value code, List<Value> arguments) {
    return calls.instead(code, new ArrayVar(heap, arguments));
  }

  @Override
  public void callFrom(String packageName, Value className, String method, List<Value> arguments) {
    within(
        scope().inPackage(packageName),
        () ->
            calls.inEvalFrame(
                Want.VOID, () -> callMethod(className, method, arguments, Want.VOID)));
  }

  @Override
  public String packageNamed(Value name) {
    String text = text(name);
    if (text == null || text.isEmpty()) {
      throw giveUp(Values.reason(name));
    }
    return Symbols.canonical(text);
  }

  @Override
  public void require(Value module) {
    loader.requireModule(module);
  }

  @Override
  public Value generate(Supplier<List<Value>> generator) {
    return attempts.generate(generator);
  }

  @Override
  public boolean survives(Runnable work) {
    return attempts.survives(work);
  }

  @Override
  public void gathering(List<Runnable> steps) {
    attempts.gather(steps);
  }

  @Override
  public Value format(List<Value> arguments) {
    return Sprintf.format(this, arguments);
  }

  @Override
  public RuntimeException die(List<Value> message) {
    imports().diedIn = frame().isNative() ? frame().caller().packageName() : currentPackage();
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

  @Override
  public @Nullable String text(Value value) {
    if (value instanceof Str str && str.text().length() > LONG_TEXT) {
      // Whoever asks may compare or copy it, which is far quicker than building it was.
      heap.budget().scan(str.text().length() / 32);
    }
    return value instanceof Str str ? str.text() : Values.text(plain(value));
  }

  @Override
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

  @Override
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

  @Override
  public @Nullable String classOf(Value invocant) {
    return invocant instanceof Ref ref
        ? heap.blessing(ref.target())
        : invocant instanceof Str name && !name.text().isEmpty()
            ? Symbols.canonical(name.text())
            : null;
  }

  @Override
  public List<Value> choose(
      Value condition, Supplier<List<Value>> then, Supplier<List<Value>> otherwise) {
    return switch (truth(condition)) {
      case YES -> then.get();
      case NO -> otherwise.get();
      case MAYBE -> branches.either(Values.reason(condition), then, otherwise);
    };
  }

  /** Visits each place; for a gap, each value that may be in it. */
  public List<Value> eachAlias(List<Place> items, Function<Place, List<Value>> visit) {
    List<Value> results = new ArrayList<>();
    for (Place item : items) {
      if (item.get(heap) instanceof Gap gap) {
        List<Value> after = new ArrayList<>();
        results.addAll(
            branches.flatMap(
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

  /** Runs code as a BEGIN block, for which perl puts two frames on the stack. */
  @CanIgnoreReturnValue
  public List<Value> asBegin(Supplier<List<Value>> work) {
    return calls.inEvalFrame(Want.VOID, () -> calls.inEvalFrame(Want.VOID, work));
  }

  public boolean isOverloaded(Ref object) {
    return overloading.applies(object);
  }

  @Override
  public void importUnseen(String into, String module, List<Value> list, String reason) {
    new UnseenImport(this, into, module, list).account(reason);
  }
}
