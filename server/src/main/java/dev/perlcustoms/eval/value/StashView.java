package dev.perlcustoms.eval.value;

import dev.perlcustoms.eval.value.Value.GlobValue;
import dev.perlcustoms.eval.value.Value.Ref;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A symbol table used as a hash: {@code %Some::Package::}. */
public final class StashView extends HashVar {
  private final String packageName;

  StashView(Heap heap, String packageName) {
    super(heap);
    this.packageName = packageName;
  }

  @Override
  public Collection<Pair> pairs(Heap heap) {
    List<Pair> pairs = new ArrayList<>();
    Set<String> names = heap.symbols().stash(packageName).names();
    names.addAll(heap.symbols().packagesUnder(packageName));
    names.add("BEGIN");
    for (String name : names) {
      Pair pair = pair(heap, name);
      if (pair != null) {
        pairs.add(pair);
      }
    }
    return pairs;
  }

  @Override
  public @Nullable Pair pair(Heap heap, String key) {
    Symbols symbols = heap.symbols();
    if (key.endsWith("::")) {
      Glob nested = symbols.glob(packageName, key);
      return symbols.exists(nested.stashName())
              || !symbols.packagesUnder(nested.stashName()).isEmpty()
          ? new Pair(Values.str(key), new GlobValue(nested), true)
          : null;
    }
    if (key.equals("BEGIN") && symbols.stash(packageName).traits().declaration() != null) {
      // Nearly every package has this entry, which makes its table true even if it has no other.
      return new Pair(Values.str(key), new GlobValue(symbols.glob(packageName, key)), true);
    }
    Value code = symbols.code(packageName, key);
    Glob glob =
        code instanceof Ref ? symbols.glob(packageName, key) : symbols.find(packageName, key);
    if (glob == null || (glob.isEmpty(heap) && !(code instanceof Ref))) {
      return null;
    }
    if (Values.defined(code) == Truth.MAYBE && glob.has(heap, '&')) {
      return new Pair(
          Values.str(key),
          Joins.join(new GlobValue(glob), Values.UNDEF, Values.reason(code)),
          false);
    }
    return new Pair(Values.str(key), new GlobValue(glob), true);
  }

  @Override
  public @Nullable String whyOpen(Heap heap) {
    Stash stash = heap.symbols().stash(packageName);
    return stash.whyOpen() == null && heap.symbols().isPartlyCompiled(packageName)
        ? packageName + " is partly written in C"
        : stash.whyOpen();
  }

  @Override
  public void put(Heap heap, Value key, Value value) {
    Symbols symbols = heap.symbols();
    String name = Values.text(key);
    if (name == null) {
      symbols.open(packageName, key);
      return;
    }
    Glob glob = symbols.glob(packageName, name);
    boolean data =
        value instanceof Ref ref
            && (ref.target() instanceof ScalarVar || ref.target() instanceof ArrayVar);
    if (data && glob.isEmpty(heap)) {
      // Perl reads a reference that is stored in a new entry as a constant sub.
      symbols.assign(
          glob,
          new Sub(heap, packageName, name, Values.span(key), null, new Sub.Body() {}).ref(),
          key);
    } else {
      symbols.assign(glob, value, key);
    }
  }

  @Override
  public Value delete(Heap heap, Value key) {
    String name = Values.text(key);
    Glob glob = name == null ? null : heap.symbols().find(packageName, name);
    if (glob == null) {
      return name == null ? Values.vague(key) : Values.UNDEF;
    }
    Glob detached = glob.detach(heap);
    heap.symbols().removeSub(glob);
    return new GlobValue(detached);
  }

  @Override
  public void assign(Heap heap, List<Value> list) {
    spoil(heap, "its symbol table is replaced");
  }

  @Override
  public void spoil(Heap heap, String reason) {
    heap.symbols().open(packageName, reason);
  }
}
