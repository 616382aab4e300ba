package dev.perlcustoms.eval.state;

import static java.util.Objects.requireNonNull;

import dev.perlcustoms.eval.spi.Branching;
import dev.perlcustoms.eval.value.Container;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Joins;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.Unknown;
import dev.perlcustoms.eval.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows both ways of an unknown condition.
 *
 * <p>Both arms run from the same state, and their states are joined. If an arm jumps away, as in
 * {@code return if $unknown}, its state is parked until evaluation reaches the jump's target, and
 * is joined there. A path that dies outside any {@code eval} is dropped: we describe what happens
 * if perl gets through, and report a death only when every path ends in one.
 */
public final class Branches implements Branching {
  private record Parked(
      Jump jump, Heap.Moment moment, String reason, List<Container<?>> restored) {}

  private final Heap heap;
  private final IntSupplier callDepth;
  private final List<Parked> parked = new ArrayList<>();
  private int forks;
  private int evals;

  /** How many paths were parked before the file that is being loaded. */
  private int parkedOutside;

  Branches(Heap heap, IntSupplier callDepth) {
    this.heap = heap;
    this.callDepth = callDepth;
  }

  @Override
  public boolean isCertain() {
    return forks == 0 && parked.size() <= parkedOutside;
  }

  public List<Value> either(String reason, Supplier<List<Value>> a, Supplier<List<Value>> b) {
    heap.budget().fork(forks + (parked.size() <= parkedOutside ? 0 : 1), callDepth.getAsInt());
    forks++;
    try {
      Heap.Moment start = heap.mark();
      Arm first = attempt(a);
      heap.rewind(start, List.of());
      Arm second = attempt(b);
      if (first.jump == null && second.jump == null) {
        heap.join(first.end, List.of(), reason);
        return Joins.join(first.values, second.values, reason);
      }
      boolean resumeFirst = second.jump != null && (first.jump == null || isFatal(second.jump));
      Arm resumed = resumeFirst ? first : second;
      Arm left = resumeFirst ? second : first;
      park(requireNonNull(left.jump), left.end, reason);
      heap.rewind(resumed.end, List.of());
      if (resumed.jump != null) {
        throw resumed.jump;
      }
      return resumed.values;
    } finally {
      forks--;
    }
  }

  private record Arm(List<Value> values, @Nullable Jump jump, Heap.Moment end) {}

  private Arm attempt(Supplier<List<Value>> arm) {
    try {
      List<Value> values = List.copyOf(arm.get());
      return new Arm(values, null, heap.mark());
    } catch (Jump jump) {
      return new Arm(List.of(), jump, heap.mark());
    }
  }

  private static boolean isFatal(Jump jump) {
    return jump.kind == Jump.Kind.DIE;
  }

  /** Follows each of the values that something may be. */
  public List<Value> eachOf(List<Value> options, String reason, Function<Value, List<Value>> work) {
    if (options.size() <= 1) {
      return options.isEmpty() ? Values.gap(reason) : work.apply(options.get(0));
    }
    return either(
        reason,
        () -> work.apply(options.get(0)),
        () -> eachOf(options.subList(1, options.size()), reason, work));
  }

  @Override
  public void maybe(String reason, Runnable work) {
    List<Value> unused =
        either(
            reason,
            () -> {
              work.run();
              return List.of();
            },
            List::of);
  }

  @Override
  public List<Value> flatMap(List<Value> items, Function<Value, List<Value>> function) {
    List<Value> results = new ArrayList<>();
    for (Value item : items) {
      heap.budget().step();
      if (!(item instanceof Gap gap)) {
        results.addAll(function.apply(item));
        continue;
      }
      for (Value option : Values.cases(gap)) {
        // A second round shows what piles up when the unknown item comes more than once.
        for (int round = Values.isKnown(option) ? 1 : 2; round > 0; round--) {
          results.addAll(either(gap.item().reason(), () -> function.apply(option), List::of));
        }
      }
    }
    heap.budget().items(results.size());
    return results;
  }

  @Override
  public void forEach(List<Value> items, Consumer<Value> visit) {
    List<Value> unused =
        flatMap(
            items,
            item -> {
              visit.accept(item);
              return List.of();
            });
  }

  @Override
  public void mayDie(String reason) {
    if (evals > 0 && (parked.isEmpty() || !isFatal(parked.get(parked.size() - 1).jump()))) {
      park(Jump.of(Jump.Kind.DIE, List.of(Unknown.truthy(reason))), heap.mark(), reason);
    }
  }

  public void mayJump(Jump jump, String reason) {
    park(jump, heap.mark(), reason);
  }

  private void park(Jump jump, Heap.Moment moment, String reason) {
    boolean awaited =
        isFatal(jump) ? evals > 0 : jump.kind != Jump.Kind.EXIT && jump.kind != Jump.Kind.FADE;
    if (awaited) {
      parked.add(new Parked(jump, moment, reason, new ArrayList<>()));
    }
  }

  /** Runs code that is the target of some jumps; {@code landing} gives the value of each. */
  public List<Value> target(
      Predicate<Jump> mine, Supplier<List<Value>> body, Function<Jump, List<Value>> landing) {
    int base = parked.size();
    List<Value> result = null;
    Jump passing = null;
    try {
      result = body.get();
    } catch (Jump jump) {
      if (mine.test(jump)) {
        result = landing.apply(jump);
      } else {
        passing = jump;
      }
    }
    for (Parked path : takeParked(base, mine)) {
      if (result == null) {
        park(requireNonNull(passing), heap.mark(), path.reason());
        heap.rewind(path.moment(), path.restored());
        result = landing.apply(path.jump());
      } else {
        heap.join(path.moment(), path.restored(), path.reason());
        result = Joins.join(result, landing.apply(path.jump()), path.reason());
      }
    }
    if (result == null) {
      throw requireNonNull(passing);
    }
    return result;
  }

  private List<Parked> takeParked(int base, Predicate<Jump> mine) {
    if (parked.size() <= base) {
      return List.of();
    }
    List<Parked> recent = parked.subList(base, parked.size());
    heap.budget().items(recent.size());
    List<Parked> taken = recent.stream().filter(path -> mine.test(path.jump())).toList();
    recent.removeIf(path -> mine.test(path.jump()));
    return taken;
  }

  /**
   * Runs code and catches its death.
   *
   * @param onEnd is given the error: the empty string after success, or a choice
   */
  public List<Value> catching(
      Supplier<List<Value>> body, List<Value> onDeath, Consumer<Value> onEnd) {
    List<Value> errors = new ArrayList<>();
    List<Value> result =
        target(
            Branches::isFatal,
            () -> {
              List<Value> values = withEvals(evals + 1, body);
              errors.add(Values.FALSE);
              return values;
            },
            jump -> {
              errors.add(Values.last(jump.values));
              return onDeath;
            });
    Value unknown = Values.firstUnknown(errors);
    onEnd.accept(
        errors.size() == 1
            ? errors.get(0)
            : Joins.oneOf(
                errors, unknown != null ? Values.reason(unknown) : "code in an eval may die"));
    return result;
  }

  @Override
  public boolean inEval() {
    return evals > 0;
  }

  /** Runs code whose death no enclosing {@code eval} is to see. */
  public void outsideEval(Runnable work) {
    List<Value> unused =
        withEvals(
            0,
            () -> {
              work.run();
              return List.of();
            });
  }

  private List<Value> withEvals(int count, Supplier<List<Value>> body) {
    int outer = evals;
    evals = count;
    try {
      return body.get();
    } finally {
      evals = outer;
    }
  }

  public int parkedCount() {
    return parked.size();
  }

  /** Forgets the paths parked since there were {@code count}. */
  public void dropParked(int count) {
    parked.subList(Math.min(count, parked.size()), parked.size()).clear();
  }

  /** A {@code local} has ended, also for the paths that were parked while it was in force. */
  public void restored(Container<?> container, int parkedBefore) {
    for (int i = parkedBefore; i < parked.size(); i++) {
      parked.get(i).restored().add(container);
    }
  }

  /** Runs a file's code, which is certain as far as that file goes, whatever led to its loading. */
  public void inAnotherFile(Runnable work) {
    int outerForks = forks;
    int outerParked = parkedOutside;
    forks = 0;
    parkedOutside = parked.size();
    try {
      work.run();
    } finally {
      forks = outerForks;
      parkedOutside = outerParked;
    }
  }
}
