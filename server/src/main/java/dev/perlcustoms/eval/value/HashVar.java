package dev.perlcustoms.eval.value;

import com.google.common.collect.Lists;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.eval.value.Value.Gap;
import dev.perlcustoms.eval.value.Value.Str;
import dev.perlcustoms.eval.value.Value.Unknown;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A hash, which may have more keys than are known. Keys keep the order of their arrival. */
public class HashVar extends Container<HashVar.Contents> {
  /** A key with its value; unless {@code certain}, the key may be absent. */
  public record Pair(Str key, Value value, boolean certain) {}

  static final class Contents {
    final Map<String, Pair> pairs = new LinkedHashMap<>();

    /** Why there may be other keys. */
    @Nullable String open;
  }

  public HashVar(Heap heap) {
    super(heap, new Contents());
  }

  public static HashVar of(Heap heap, List<Value> list) {
    HashVar hash = new HashVar(heap);
    hash.putAll(heap, list);
    return hash;
  }

  /** Its pairs as they are now: copy them before changing the hash. */
  public Collection<Pair> pairs(Heap heap) {
    return heap.read(this).pairs.values();
  }

  public @Nullable Pair pair(Heap heap, String key) {
    return heap.read(this).pairs.get(key);
  }

  /** Why it may have keys beyond its pairs. */
  public @Nullable String whyOpen(Heap heap) {
    return heap.read(this).open;
  }

  public final Value get(Heap heap, String key) {
    Pair pair = pair(heap, key);
    if (pair != null) {
      return pair.value();
    }
    String open = whyOpen(heap);
    return open == null ? Values.UNDEF : new Unknown(open);
  }

  public final Value get(Heap heap, Value key) {
    String text = Values.text(key);
    if (text != null) {
      return get(heap, text);
    }
    if (pairs(heap).size() > Joins.MOST_OPTIONS) {
      return Values.vague(key);
    }
    List<Value> possible = new ArrayList<>(List.of(Values.UNDEF));
    possible.addAll(values(heap));
    heap.budget().items(possible.size() * 64L);
    return possible.size() == 1 ? Values.UNDEF : Joins.oneOf(possible, Values.reason(key));
  }

  public final Value exists(Heap heap, Value key) {
    String text = Values.text(key);
    Pair pair = text == null ? null : pair(heap, text);
    String open = whyOpen(heap);
    if (pair != null) {
      return pair.certain() ? Values.TRUE : Values.vague(pair.value());
    } else if (open != null) {
      return new Unknown(open);
    }
    return text == null && !pairs(heap).isEmpty() ? Values.vague(key) : Values.FALSE;
  }

  public final void put(Heap heap, String key, Value value) {
    put(heap, Values.str(key), value);
  }

  public void put(Heap heap, Value key, Value value) {
    Contents contents = heap.edit(this);
    String text = Values.text(key);
    if (text != null) {
      Pair old = contents.pairs.get(text);
      contents.pairs.put(
          text, new Pair(old != null ? old.key() : Values.derived(text, key), value, true));
      return;
    }
    String reason = Values.reason(key);
    for (Value option : Values.cases(key)) {
      String name = Values.text(option);
      if (name == null) {
        heap.budget().scan(contents.pairs.size() * 64L);
        Value vague = contents.pairs.size() > Joins.MOST_OPTIONS ? Values.vague(key) : null;
        contents.open = reason;
        contents.pairs.replaceAll(
            (k, old) ->
                new Pair(
                    old.key(),
                    vague != null ? vague : Joins.join(old.value(), value, reason),
                    old.certain()));
      } else {
        Pair old = contents.pairs.get(name);
        contents.pairs.put(
            name, join(old, new Pair(Values.derived(name, option), value, true), reason));
      }
    }
  }

  /**
   * Stores a list of keys and values. A gap where a value belongs is taken for one value, as in
   * {@code (size => $thing->size)}: any other length would garble the hash in perl too.
   */
  public final void putAll(Heap heap, List<Value> list) {
    heap.budget().pairs(list.size());
    int i = 0;
    while (i < list.size()) {
      Value key = list.get(i++);
      if (key instanceof Gap gap && !gap.whole().isEmpty() && gap.whole().size() % 2 == 0) {
        for (List<Value> pair : Lists.partition(gap.whole(), 2)) {
          put(heap, Joins.oneOf(List.of(pair.get(0)), Values.reason(gap)), pair.get(1));
        }
      } else if (key instanceof Gap gap) {
        put(heap, gap.item(), Values.vague(gap));
      } else {
        Value value = i < list.size() ? list.get(i++) : Values.UNDEF;
        put(heap, key, value instanceof Gap ? Values.vague(value) : value);
      }
    }
  }

  public void assign(Heap heap, List<Value> list) {
    heap.write(this, new Contents());
    putAll(heap, list);
  }

  @CanIgnoreReturnValue
  public Value delete(Heap heap, Value key) {
    Value old = get(heap, key);
    String text = Values.text(key);
    if (text == null) {
      heap.edit(this).pairs.replaceAll((k, pair) -> join(null, pair, Values.reason(key)));
    } else if (pair(heap, text) != null) {
      heap.edit(this).pairs.remove(text);
    }
    return old;
  }

  public final List<Value> keys(Heap heap) {
    return flatten(heap, true, false);
  }

  public final List<Value> values(Heap heap) {
    return flatten(heap, false, true);
  }

  public final List<Value> keysAndValues(Heap heap) {
    return flatten(heap, true, true);
  }

  private List<Value> flatten(Heap heap, boolean keys, boolean values) {
    List<Value> list = new ArrayList<>();
    for (Pair pair : pairs(heap)) {
      if (!pair.certain()) {
        List<Value> parts =
            !values
                ? List.of(pair.key())
                : keys ? List.of(pair.key(), pair.value()) : List.of(pair.value());
        list.addAll(Joins.join(parts, List.of(), Values.reason(pair.value())));
        continue;
      }
      if (keys) {
        list.add(pair.key());
      }
      if (values) {
        list.add(pair.value());
      }
    }
    String open = whyOpen(heap);
    if (open != null) {
      list.addAll(Values.gap(open));
    }
    heap.budget().items(list.size());
    return list;
  }

  /** Stores all that another hash holds. */
  final void absorb(Heap heap, HashVar other) {
    Contents mine = heap.read(this);
    Contents theirs = heap.share(other);
    if (mine.pairs.isEmpty() && mine.open == null) {
      heap.restore(this, theirs);
    } else if (mine != theirs) {
      Contents contents = heap.edit(this);
      contents.pairs.putAll(theirs.pairs);
      contents.open = contents.open != null ? contents.open : theirs.open;
    }
  }

  /** Says that it may have more keys than it does. */
  public final void open(Heap heap, String reason) {
    if (whyOpen(heap) == null) {
      heap.edit(this).open = reason;
    }
  }

  @Override
  public void spoil(Heap heap, String reason) {
    if (whyOpen(heap) == null || !pairs(heap).isEmpty()) {
      heap.write(this, new Contents());
      open(heap, reason);
    }
  }

  @Override
  public String type() {
    return "HASH";
  }

  @Override
  Container<Contents> empty(Heap heap) {
    return new HashVar(heap);
  }

  @Override
  Contents copy(Contents original) {
    Contents copy = new Contents();
    copy.pairs.putAll(original.pairs);
    copy.open = original.open;
    return copy;
  }

  @Override
  int size(Contents contents) {
    return contents.pairs.size();
  }

  @Override
  Contents join(Contents a, Contents b, String reason) {
    Contents joined = new Contents();
    joined.open = a.open != null ? a.open : b.open;
    a.pairs.forEach((key, pair) -> joined.pairs.put(key, join(lookUp(b, key), pair, reason)));
    b.pairs.forEach(
        (key, pair) -> joined.pairs.computeIfAbsent(key, k -> join(lookUp(a, k), pair, reason)));
    return joined;
  }

  private static Pair join(@Nullable Pair a, Pair b, String reason) {
    if (a != null && Values.identical(a.value(), b.value()) && a.certain() == b.certain()) {
      return b;
    }
    if (a != null && a.certain() && b.certain()) {
      return new Pair(b.key(), Joins.join(a.value(), b.value(), reason), true);
    }
    return new Pair(
        b.key(),
        Joins.oneOf(List.of(a == null ? Values.UNDEF : a.value(), b.value()), reason),
        false);
  }

  private static @Nullable Pair lookUp(Contents contents, String key) {
    Pair pair = contents.pairs.get(key);
    return pair == null && contents.open != null
        ? new Pair(Values.str(key), new Unknown(contents.open), false)
        : pair;
  }

  @Override
  Consumer<Heap> change(Contents before, Contents after) {
    List<String> removed =
        before.pairs.keySet().stream().filter(key -> !after.pairs.containsKey(key)).toList();
    List<Pair> stored =
        after.pairs.values().stream()
            .filter(pair -> !pair.equals(before.pairs.get(pair.key().text())))
            .toList();
    String open = after.open;
    return heap -> {
      Contents contents = heap.edit(this);
      removed.forEach(contents.pairs::remove);
      stored.forEach(pair -> contents.pairs.put(pair.key().text(), pair));
      contents.open = contents.open != null ? contents.open : open;
    };
  }
}
