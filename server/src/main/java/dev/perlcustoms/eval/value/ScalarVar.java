package dev.perlcustoms.eval.value;

import dev.perlcustoms.eval.value.Value.Unknown;
import java.util.function.Consumer;

/** A scalar variable. */
public class ScalarVar extends Container<Value> implements Place {
  public ScalarVar(Heap heap, Value value) {
    super(heap, value);
  }

  /** A variable that stands for another place, so that the place can be referred to. */
  public static ScalarVar of(Heap heap, Place place) {
    return place instanceof ScalarVar variable ? variable : new View(heap, place);
  }

  @Override
  public Value get(Heap heap) {
    return heap.read(this);
  }

  @Override
  public void set(Heap heap, Value value) {
    heap.write(this, value);
  }

  @Override
  public void spoil(Heap heap, String reason) {
    set(heap, new Unknown(reason));
  }

  @Override
  public String type() {
    return "SCALAR";
  }

  @Override
  Container<Value> empty(Heap heap) {
    return new ScalarVar(heap, Values.UNDEF);
  }

  @Override
  Value copy(Value original) {
    return original;
  }

  @Override
  int size(Value contents) {
    return 1;
  }

  @Override
  Value join(Value a, Value b, String reason) {
    return Joins.join(a, b, reason);
  }

  @Override
  Consumer<Heap> change(Value before, Value after) {
    return Values.same(before, after) ? heap -> {} : heap -> set(heap, after);
  }

  private static final class View extends ScalarVar {
    private final Place place;

    View(Heap heap, Place place) {
      super(heap, Values.UNDEF);
      this.place = place;
    }

    @Override
    public Value get(Heap heap) {
      return place.get(heap);
    }

    @Override
    public void set(Heap heap, Value value) {
      place.set(heap, value);
    }
  }
}
