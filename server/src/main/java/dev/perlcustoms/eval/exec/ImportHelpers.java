package dev.perlcustoms.eval.exec;

import dev.perlcustoms.eval.spi.Want;
import dev.perlcustoms.eval.state.Closure;
import dev.perlcustoms.eval.state.ImportRecorder;
import dev.perlcustoms.eval.unknown.UnknownCode;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Budget;
import dev.perlcustoms.eval.value.HashVar;
import dev.perlcustoms.eval.value.Sub;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.facts.Opening;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a costly helper from cutting a whole {@code import} short. One that starts a server or
 * reads a configuration is passed over as unknown code, and the import goes on to its exports.
 */
final class ImportHelpers {
  private static final int STEPS_FOR_FIRST = 300_000;

  /** An import with one runaway helper tends to have more. */
  private static final int STEPS_FOR_LATER = 20_000;

  private static final int MOST_DEPTH = 3;

  private final Interpreter perl;
  private boolean running;
  private @Nullable ImportRecorder overrun;

  ImportHelpers(Interpreter perl) {
    this.perl = perl;
  }

  /** Whether a call comes from an {@code import}, and is not told whom that imports for. */
  boolean isHelper(Sub sub, Closure closure, List<Value> arguments) {
    Sub caller = perl.frame().sub();
    if (running
        || !perl.imports().isImporting()
        || caller == null
        || !caller.name().equals("import")
        || UnknownCode.suggestsImporting(sub.name())) {
      return false;
    }
    String client = perl.imports().client();
    return arguments.stream().noneMatch(each -> mayName(client, each, MOST_DEPTH))
        && !closure.text(perl.loader).contains("caller");
  }

  /**
   * Plain data, such as a hash of options, is looked into; an object or a sub may hold anything.
   */
  private boolean mayName(String client, Value value, int depth) {
    if (!(value instanceof Ref ref)) {
      return value instanceof Str word && word.text().startsWith(client);
    }
    List<Value> inside =
        ref.target() instanceof ArrayVar array
            ? array.items(perl.heap)
            : ref.target() instanceof HashVar hash ? hash.values(perl.heap) : null;
    if (inside == null || depth == 0 || perl.heap.blessing(ref.target()) != null) {
      return true;
    }
    perl.heap.budget().scan(inside.size());
    return inside.stream().anyMatch(item -> mayName(client, item, depth - 1));
  }

  List<Value> run(Sub sub, List<Value> arguments, Want want, Supplier<List<Value>> call) {
    ImportRecorder recorder = perl.imports();
    int parked = perl.branches.parkedCount();
    List<Value> result = new ArrayList<>();
    running = true;
    try {
      perl.heap
          .budget()
          .allowWithin(
              recorder == overrun ? STEPS_FOR_LATER : STEPS_FOR_FIRST,
              () -> result.addAll(call.get()));
      return result;
    } catch (Budget.Exceeded e) {
      overrun = recorder;
      perl.branches.dropParked(parked);
      String reason = "we cannot follow " + sub.qualifiedName() + " to its end";
      recorder.doubt(reason, Opening.Reach.NONE);
      return perl.unknownCode.foreignCall(reason, sub.name(), arguments, want);
    } finally {
      running = false;
    }
  }
}
