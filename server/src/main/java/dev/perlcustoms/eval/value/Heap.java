package dev.perlcustoms.eval.value;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The memory of one evaluation.
 *
 * <p>What other heaps made is frozen and shared between threads. A write to it goes to a private
 * twin, so one client never changes what another sees.
 *
 * <p>To run both arms of an unknown condition, the heap can return to, or merge with, any marked
 * moment. It logs a container's old state at its first write after each mark. The log only grows
 * (rewinding is logged like any write), so every moment stays reachable.
 */
public final class Heap {
  private static final int TIMELESS = Integer.MAX_VALUE;

  private final Budget budget = new Budget();
  private final Map<Container<?>, Twin<?>> twins = new LinkedHashMap<>();
  private final IdentityHashMap<Referent, String> blessings = new IdentityHashMap<>();
  private final ArrayList<Old<?>> log = new ArrayList<>();
  private final Symbols symbols = new Symbols(this);
  private final List<Consumer<Heap>> changes = new ArrayList<>();
  private boolean replaying;
  private int epoch;

  /** A point in the heap's history. */
  public record Moment(int position, int epoch) {}

  private record Old<S>(Container<S> container, S state) {}

  /** This heap's private version of a frozen container. */
  static final class Twin<S> {
    final Container<S> original;
    final Container<S> copy;

    /** Its state before this heap's own changes; null if it has only had those of others. */
    @Nullable S base;

    Twin(Container<S> original, Container<S> copy) {
      this.original = original;
      this.copy = copy;
    }
  }

  public Budget budget() {
    return budget;
  }

  public Symbols symbols() {
    return symbols;
  }

  int epoch() {
    return epoch;
  }

  public @Nullable String blessing(Referent referent) {
    return blessings.isEmpty()
        ? referent.blessing
        : blessings.getOrDefault(referent, referent.blessing);
  }

  @CanIgnoreReturnValue
  public Value bless(Referent referent, String className) {
    if (referent.owner == this) {
      referent.blessing = className;
    } else {
      blessings.put(referent, className);
      if (!replaying) {
        changes.add(heap -> heap.bless(referent, className));
      }
    }
    return referent.ref();
  }

  /** Keeps a container of this heap out of all rewinding and joining. */
  public void exempt(Container<?> container) {
    container.born = TIMELESS;
  }

  /** Gives a container of this heap the contents that it is to have had all along. */
  public void initialize(Container<?> container, Runnable fill) {
    container.logged = epoch;
    fill.run();
    container.logged = 0;
  }

  public Moment mark() {
    return new Moment(log.size(), ++epoch);
  }

  /** Returns to a moment, leaving {@code spared} as they are. */
  public void rewind(Moment moment, List<Container<?>> spared) {
    for (Old<?> old : changedSince(moment, spared)) {
      rewind(old);
    }
  }

  private <S> void rewind(Old<S> old) {
    restore(old.container(), old.state());
  }

  /** Keeps only what holds both now and at a moment, leaving {@code spared} as they are. */
  public void join(Moment moment, List<Container<?>> spared, String reason) {
    for (Old<?> old : changedSince(moment, spared)) {
      join(old, reason);
    }
  }

  private <S> void join(Old<S> old, String reason) {
    Container<S> container = old.container();
    if (old.state() != container.state) {
      budget.scan((container.size(container.state) + 16L) * 16);
      restore(container, container.join(old.state(), container.state, reason));
    }
  }

  private Collection<Old<?>> changedSince(Moment moment, List<Container<?>> spared) {
    if (moment.position() == log.size()) {
      return List.of();
    }
    budget.scan((log.size() - moment.position()) * 8L);
    Map<Container<?>, Old<?>> first = new LinkedHashMap<>();
    for (Old<?> old : log.subList(moment.position(), log.size())) {
      if (old.container().born < moment.epoch()) {
        first.putIfAbsent(old.container(), old);
      }
    }
    spared.forEach(container -> first.remove(visible(container)));
    return first.values();
  }

  /** Takes in what other heaps did. It will not count among this heap's own changes. */
  public void replay(Runnable work) {
    replaying = true;
    try {
      work.run();
    } finally {
      replaying = false;
    }
  }

  /** Ends this heap's work, and tells what it did to containers that other heaps made. */
  public List<Consumer<Heap>> freeze() {
    twins.values().forEach(this::noteChange);
    twins.clear();
    log.clear();
    log.trimToSize();
    return List.copyOf(changes);
  }

  private <S> void noteChange(Twin<S> twin) {
    if (twin.base != null) {
      changes.add(twin.original.change(twin.base, share(twin.copy)));
      twin.base = null;
    }
  }

  <S> S read(Container<S> container) {
    return container.owner == this ? container.state : visible(container).state;
  }

  /** The state, to change in place. */
  <S> S edit(Container<S> container) {
    Container<S> own = prepare(container);
    if (own.shared) {
      budget.items(own.size(own.state));
      own.state = own.copy(own.state);
      own.shared = false;
    }
    return own.state;
  }

  /** Gives a container a state that nothing else holds. */
  <S> void write(Container<S> container, S state) {
    Container<S> own = prepare(container);
    own.state = state;
    own.shared = false;
  }

  /** The state, which from now on will not change. */
  <S> S share(Container<S> container) {
    Container<S> current = visible(container);
    if (current.owner == this) {
      current.shared = true;
    }
    return current.state;
  }

  <S> void restore(Container<S> container, S state) {
    Container<S> own = prepare(container);
    own.state = state;
    own.shared = true;
  }

  @SuppressWarnings("unchecked") // A twin is of its original's kind.
  private <S> Container<S> visible(Container<S> container) {
    Twin<?> twin = container.owner == this ? null : twins.get(container);
    return twin == null ? container : (Container<S>) twin.copy;
  }

  private <S> Container<S> prepare(Container<S> container) {
    Container<S> own = visible(container);
    if (own.owner != this) {
      own = container.empty(this);
      own.state = container.state;
      own.shared = true;
      own.home = container.home;
      own.born = 0;
      own.logged = 0;
      own.twin = new Twin<>(container, own);
      twins.put(container, own.twin);
    }
    if (own.twin != null && replaying) {
      noteChange(own.twin);
    } else if (own.twin != null && own.twin.base == null) {
      own.twin.base = share(own);
    }
    if (own.logged != epoch && own.born != TIMELESS) {
      log.add(new Old<>(own, own.state));
      own.logged = epoch;
      own.shared = true;
    }
    return own;
  }
}
