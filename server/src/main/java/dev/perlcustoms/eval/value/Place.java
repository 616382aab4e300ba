package dev.perlcustoms.eval.value;

import java.util.List;

/** Somewhere a scalar can be stored. */
public interface Place {
  Value get(Heap heap);

  void set(Heap heap, Value value);

  /** An array's item. It may be a gap, for loops that visit each item. */
  record Item(ArrayVar array, int index) implements Place {
    @Override
    public Value get(Heap heap) {
      List<Value> items = array.items(heap);
      return index < items.size() ? items.get(index) : Values.UNDEF;
    }

    @Override
    public void set(Heap heap, Value value) {
      array.replace(heap, index, value);
    }
  }

  record Element(ArrayVar array, Value index) implements Place {
    @Override
    public Value get(Heap heap) {
      return array.get(heap, index);
    }

    @Override
    public void set(Heap heap, Value value) {
      array.set(heap, index, value);
    }
  }

  record Entry(HashVar hash, Value key) implements Place {
    @Override
    public Value get(Heap heap) {
      return hash.get(heap, key);
    }

    @Override
    public void set(Heap heap, Value value) {
      hash.put(heap, key, value);
    }
  }
}
