package dev.perlcustoms.eval;

import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Joins;
import dev.perlcustoms.eval.value.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * A sub's {@code @_}. It holds copies, so it notes the stores that perl would pass to the caller.
 */
final class Arguments extends ArrayVar {
  record Store(Value before, Value after) {}

  private final Paths paths;
  private List<Store> stores = List.of();

  Arguments(Interpreter perl, List<Value> values) {
    super(perl.heap, values);
    this.paths = perl.paths;
  }

  List<Store> stores() {
    return stores;
  }

  @Override
  public void replace(Heap heap, int position, Value value) {
    if (position < items(heap).size() && isOwnedBy(heap)) {
      Value before = items(heap).get(position);
      stores = stores.isEmpty() ? new ArrayList<>() : stores;
      stores.add(
          new Store(
              before,
              paths.isCertain()
                  ? value
                  : Joins.join(before, value, "a sub may change its argument")));
    }
    super.replace(heap, position, value);
  }
}
