package dev.perlcustoms.eval.exec;

import dev.perlcustoms.eval.state.Branches;
import dev.perlcustoms.eval.value.ArrayVar;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Joins;
import dev.perlcustoms.eval.value.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * A sub's {@code @_}. It holds copies, so it notes the stores that perl would pass to the caller.
 */
final class ArgumentArray extends ArrayVar {
  record Store(Value before, Value after) {}

  private final Branches branches;
  private List<Store> stores = List.of();

  ArgumentArray(Interpreter perl, List<Value> values) {
    super(perl.heap, values);
    this.branches = perl.branches;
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
              branches.isCertain()
                  ? value
                  : Joins.join(before, value, "a sub may change its argument")));
    }
    super.replace(heap, position, value);
  }
}
