package dev.perlcustoms.eval.value;

import dev.perlcustoms.eval.value.Value.Ref;
import org.jspecify.annotations.Nullable;

/** What a reference can refer to. Only the heap that made it changes it; see {@link Heap}. */
public abstract class Referent {
  final Heap owner;
  @Nullable String blessing;

  Referent(Heap owner) {
    this.owner = owner;
  }

  /** What {@code ref} says of it while it is not blessed. */
  public abstract String type();

  protected final boolean isOwnedBy(Heap heap) {
    return owner == heap;
  }

  public final Value ref() {
    return new Ref(this);
  }

  public final int address() {
    return System.identityHashCode(this);
  }

  @Override
  public String toString() {
    return type() + "(0x" + Integer.toHexString(address()) + ")";
  }
}
