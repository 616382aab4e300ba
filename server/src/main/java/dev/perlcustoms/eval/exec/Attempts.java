package dev.perlcustoms.eval.exec;

import dev.perlcustoms.eval.state.ImportRecorder;
import dev.perlcustoms.eval.state.Jump;
import dev.perlcustoms.eval.value.Budget;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.facts.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The ways in which a model runs code that may fail. */
final class Attempts {
  private static final int STEPS_FOR_GENERATOR = 20_000;

  private final Interpreter perl;

  Attempts(Interpreter perl) {
    this.perl = perl;
  }

  Value generate(Supplier<List<Value>> generator) {
    ImportRecorder recorder = perl.imports();
    boolean wasMuted = recorder.muted;
    int parked = perl.branches.parkedCount();
    List<Value> made = new ArrayList<>();
    recorder.muted = true;
    try {
      perl.heap.budget().allow(STEPS_FOR_GENERATOR, () -> made.addAll(generator.get()));
    } catch (Budget.Exceeded e) {
      perl.branches.dropParked(parked);
      made.add(new Unknown(e.reason()));
    } finally {
      recorder.muted = wasMuted;
    }
    Value sub = Values.last(made);
    return Values.cases(sub).stream().allMatch(Ref.class::isInstance)
        ? sub
        : perl.unknownCode.sub(Values.reason(sub));
  }

  boolean survives(Runnable work) {
    List<Value> result =
        perl.branches.catching(
            () -> {
              work.run();
              return List.of(Values.TRUE);
            },
            List.of(Values.FALSE),
            error -> {});
    return Values.truth(Values.last(result)) != Truth.NO;
  }

  void gather(List<Runnable> steps) {
    List<Problem> problems = new ArrayList<>();
    List<Value> message = List.of();
    for (Runnable step : steps) {
      try {
        step.run();
      } catch (Jump jump) {
        if (jump.kind != Jump.Kind.DIE
            || perl.branches.inEval()
            || (jump.problems.isEmpty() && problems.isEmpty())) {
          throw jump;
        }
        message = message.isEmpty() ? jump.values : message;
        problems.addAll(jump.problems);
      }
    }
    if (!problems.isEmpty()) {
      throw new Jump(Jump.Kind.DIE, null, message, problems.stream().distinct().toList());
    }
  }
}
