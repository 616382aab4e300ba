package dev.perlcustoms.eval.value;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A referent with contents, of type {@code S}, that the heap can rewind, join and overlay. */
public abstract class Container<S> extends Referent {
  S state;

  /** The heap's epoch when it was made; 0 if it counts as having always been there. */
  int born;

  /** The epoch in which its previous state was last logged. */
  int logged;

  /** Whether {@link #state} is also held elsewhere, and so must be copied before a change. */
  boolean shared;

  /** Set if it stands in for a frozen container. */
  Heap.@Nullable Twin<S> twin;

  /** The glob whose own variable it is, if any. */
  @Nullable Glob home;

  Container(Heap heap, S state) {
    super(heap);
    this.state = state;
    this.born = heap.epoch();
    this.logged = born;
  }

  public final @Nullable Glob home() {
    return home;
  }

  /** Forgets its contents, which unknown code may have changed. */
  public abstract void spoil(Heap heap, String reason);

  /** A way to put back what it holds now, for {@code local}. */
  public final Runnable saved(Heap heap) {
    S before = heap.share(this);
    return () -> heap.restore(this, before);
  }

  /** An empty container of the same kind. */
  abstract Container<S> empty(Heap heap);

  abstract S copy(S original);

  abstract int size(S contents);

  abstract S join(S a, S b, String reason);

  /** Does to this container, in another heap, what turned {@code before} into {@code after}. */
  abstract Consumer<Heap> change(S before, S after);
}
