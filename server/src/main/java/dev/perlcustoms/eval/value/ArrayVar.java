package dev.perlcustoms.eval.value;

import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.Num;
import dev.perlcustoms.eval.value.Value.Unknown;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An array, whose items may include gaps. */
public class ArrayVar extends Container<List<Value>> {
  public ArrayVar(Heap heap, List<Value> items) {
    super(heap, new ArrayList<>(items));
  }

  /** Its items as they are now: copy them before changing the array. */
  public List<Value> items(Heap heap) {
    return heap.read(this);
  }

  /** Its items, to change in place. */
  public List<Value> edit(Heap heap) {
    return heap.edit(this);
  }

  public void assign(Heap heap, List<Value> items) {
    heap.budget().items(items.size());
    heap.write(this, new ArrayList<>(items));
  }

  public void push(Heap heap, List<Value> more) {
    heap.budget().limitSize((long) items(heap).size() + more.size());
    edit(heap).addAll(more);
  }

  public Value get(Heap heap, Value index) {
    List<Value> items = items(heap);
    if (!Values.isKnown(index)) {
      return items.isEmpty()
          ? Values.UNDEF
          : Joins.oneOf(Values.prepend(Values.UNDEF, items), Values.reason(index));
    }
    int at = integer(index);
    return at >= 0 ? Values.at(items, at) : Values.at(Lists.reverse(items), -(at + 1));
  }

  public void set(Heap heap, Value index, Value value) {
    List<Value> items = items(heap);
    int at = integer(index);
    Value doubt =
        Values.isKnown(index)
            ? Values.firstGap(at < 0 || at >= items.size() ? items : items.subList(0, at + 1))
            : index;
    if (doubt != null) {
      assign(heap, Joins.blur(Values.prepend(value, items), Values.reason(doubt)));
    } else if (at >= -items.size()) {
      replace(heap, at < 0 ? at + items.size() : at, value);
    }
  }

  /** Stores at a position among the items, counting a gap as one. */
  public void replace(Heap heap, int position, Value value) {
    List<Value> items = edit(heap);
    heap.budget().items((long) position - items.size());
    while (items.size() <= position) {
      items.add(Values.UNDEF);
    }
    items.set(position, value);
  }

  /** Adds the items of another array that this one lacks. */
  final void absorb(Heap heap, ArrayVar other) {
    List<Value> mine = items(heap);
    List<Value> theirs = other.items(heap);
    heap.budget().items(theirs.size());
    // Mostly the two were made by the same code, and so are alike.
    int alike = 0;
    while (alike < Math.min(mine.size(), theirs.size())
        && theirs.get(alike) instanceof Value.Str word
        && word.text().equals(Values.text(mine.get(alike)))) {
      alike++;
    }
    if (alike < theirs.size()) {
      Set<@Nullable String> texts = new HashSet<>();
      mine.forEach(own -> texts.add(Values.text(own)));
      List<Value> more = new ArrayList<>(theirs.subList(alike, theirs.size()));
      more.removeIf(
          item ->
              item instanceof Value.Str word
                  ? texts.contains(word.text())
                  : mine.stream().anyMatch(own -> Values.same(own, item)));
      push(heap, more);
    }
  }

  /** Says that it may hold more than it does. */
  public void open(Heap heap, String reason) {
    List<Value> items = items(heap);
    if (items.isEmpty()
        || !(items.get(items.size() - 1) instanceof Gap gap)
        || gap.item().isBounded()) {
      push(heap, Values.gap(reason));
    }
  }

  @Override
  public void spoil(Heap heap, String reason) {
    assign(heap, Joins.blur(Values.prepend(new Unknown(reason), items(heap)), reason));
  }

  private static int integer(Value index) {
    return (int)
        (index instanceof Num num
            ? num.value()
            : Numbers.parse(Strings.nullToEmpty(Values.text(index))));
  }

  @Override
  public String type() {
    return "ARRAY";
  }

  @Override
  Container<List<Value>> empty(Heap heap) {
    return new ArrayVar(heap, List.of());
  }

  @Override
  List<Value> copy(List<Value> original) {
    return new ArrayList<>(original);
  }

  @Override
  int size(List<Value> contents) {
    return contents.size();
  }

  @Override
  List<Value> join(List<Value> a, List<Value> b, String reason) {
    return home != null && home.name().startsWith("EXPORT")
        ? Joins.joinMembers(a, b, reason)
        : Joins.join(a, b, reason);
  }

  @Override
  Consumer<Heap> change(List<Value> before, List<Value> after) {
    if (after.size() >= before.size() && after.subList(0, before.size()).equals(before)) {
      List<Value> added = List.copyOf(after.subList(before.size(), after.size()));
      return heap -> push(heap, added);
    }
    return heap -> assign(heap, after);
  }
}
