package dev.perlcustoms.eval.value;

import dev.perlcustoms.eval.value.Value.Ref;
import dev.perlcustoms.eval.value.Value.Undef;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A symbol table's entry: the sub and the variables of one name. */
public final class Glob extends Container<List<Value>> {
  /**
   * The sigil of the sub that compiled calls still reach after the entry has been deleted, as
   * {@code no Moose} and namespace::clean do.
   */
  public static final char DELETED = '-';

  /** The slots, in order. Each holds undef, a reference that was assigned, or a choice of these. */
  private static final String SIGILS = "$@%&" + DELETED;

  private static final List<Value> EMPTY = Collections.nCopies(SIGILS.length(), Values.UNDEF);

  private final String packageName;
  private final String name;

  // Made on first use, by any thread; until assigned to they are empty, so no one can tell.
  private @Nullable Container<?> @Nullable [] own;

  private @Nullable Map<Character, Span> declarations;

  Glob(Heap heap, String packageName, String name) {
    super(heap, EMPTY);
    this.packageName = packageName;
    this.name = name;
    born = 0;
    logged = 0;
    shared = true;
  }

  public String packageName() {
    return packageName;
  }

  public String name() {
    return name;
  }

  public String qualifiedName() {
    return packageName + "::" + name;
  }

  public Value slot(Heap heap, char sigil) {
    return heap.read(this).get(SIGILS.indexOf(sigil));
  }

  public void setSlot(Heap heap, char sigil, Value value) {
    List<Value> slots = new ArrayList<>(heap.read(this));
    slots.set(SIGILS.indexOf(sigil), value);
    heap.write(this, slots);
  }

  public ScalarVar scalar(Heap heap) {
    return (ScalarVar) variable(heap, '$');
  }

  public ArrayVar array(Heap heap) {
    return (ArrayVar) variable(heap, '@');
  }

  public HashVar hash(Heap heap) {
    return name.endsWith("::") ? new StashView(heap, stashName()) : (HashVar) variable(heap, '%');
  }

  /** The package whose symbol table is the hash of this glob, whose name ends in two colons. */
  String stashName() {
    return Symbols.canonical(packageName + "::" + name.substring(0, name.length() - 2));
  }

  public Container<?> variable(Heap heap, char sigil) {
    Value slot = slot(heap, sigil);
    if (!(slot instanceof Undef)) {
      for (Value option : Values.cases(slot)) {
        if (option instanceof Ref ref && ref.target() instanceof Container<?> assigned) {
          return assigned;
        }
      }
    }
    return own(sigil);
  }

  private synchronized Container<?> own(char sigil) {
    if (own == null) {
      own = new Container<?>[3];
    }
    Container<?> variable = own[SIGILS.indexOf(sigil)];
    if (variable == null) {
      variable = fresh(owner, sigil);
      variable.born = 0;
      variable.logged = 0;
      variable.home = this;
      own[SIGILS.indexOf(sigil)] = variable;
    }
    return variable;
  }

  /** A new, empty variable. */
  public static Container<?> fresh(Heap heap, char sigil) {
    return switch (sigil) {
      case '@' -> new ArrayVar(heap, List.of());
      case '%' -> new HashVar(heap);
      default -> new ScalarVar(heap, Values.UNDEF);
    };
  }

  /** Whether a variable was declared, imported or given contents. */
  public boolean has(Heap heap, char sigil) {
    return declaration(sigil) != null
        || !(slot(heap, sigil) instanceof Undef)
        || hasContents(heap, sigil);
  }

  public boolean hasContents(Heap heap, char sigil) {
    Value slot = slot(heap, sigil);
    if (sigil == '%' && holdsPackage()) {
      return !hash(heap).pairs(heap).isEmpty() || hash(heap).whyOpen(heap) != null;
    } else if (slot instanceof Undef && !hasOwn(sigil)) {
      return false;
    }
    return switch (sigil) {
      case '$' -> !(scalar(heap).get(heap) instanceof Undef);
      case '@' -> !array(heap).items(heap).isEmpty();
      // An alias of a symbol table may be in that very table, so it is not listed to find out.
      case '%' ->
          hash(heap) instanceof StashView
              || !hash(heap).pairs(heap).isEmpty()
              || hash(heap).whyOpen(heap) != null;
      default -> true;
    };
  }

  /** Whether it was only named, as most globs in other modules' packages are. */
  @SuppressWarnings("ReferenceEquality") // Only a short cut.
  private synchronized boolean isUntouched(Heap heap) {
    return own == null && heap.read(this) == EMPTY;
  }

  private synchronized boolean hasOwn(char sigil) {
    return own != null && sigil != '&' && sigil != DELETED && own[SIGILS.indexOf(sigil)] != null;
  }

  /** Whether it is an entry such as {@code Inner::}, whose hash is another symbol table. */
  boolean holdsPackage() {
    return name().endsWith("::");
  }

  public boolean isEmpty(Heap heap) {
    return !(has(heap, '&') || has(heap, '$') || has(heap, '@') || has(heap, '%'));
  }

  public @Nullable Span declaration(char sigil) {
    return declarations == null ? null : declarations.get(sigil);
  }

  /** Notes where a variable is first declared or assigned. */
  public void declare(Heap heap, char sigil, Span span) {
    if (owner == heap) {
      if (declarations == null) {
        declarations = new HashMap<>(2);
      }
      declarations.putIfAbsent(sigil, span);
    }
  }

  /** Takes from another module's glob of the same name what this one lacks. */
  void absorb(Heap heap, Glob other) {
    // Entries for a package are views of the same table.
    if (other.isUntouched(heap) || holdsPackage()) {
      return;
    }
    if (!has(heap, '&') && other.has(heap, '&')) {
      setSlot(heap, '&', other.slot(heap, '&'));
    }
    if (other.hasContents(heap, '$') && !hasContents(heap, '$')) {
      scalar(heap).set(heap, other.scalar(heap).get(heap));
    }
    if (other.hasContents(heap, '@') && other.array(heap) != array(heap)) {
      array(heap).absorb(heap, other.array(heap));
    }
    if (other.hasContents(heap, '%') && other.hash(heap) != hash(heap)) {
      hash(heap).absorb(heap, other.hash(heap));
    }
  }

  /** Empties it, as deleting it from its symbol table does, and returns what it was. */
  Glob detach(Heap heap) {
    Glob detached = new Glob(heap, packageName, name);
    for (char sigil : "$@%".toCharArray()) {
      if (has(heap, sigil)) {
        detached.setSlot(heap, sigil, variable(heap, sigil).ref());
        setSlot(heap, sigil, fresh(heap, sigil).ref());
      }
    }
    detached.setSlot(heap, '&', slot(heap, '&'));
    return detached;
  }

  @Override
  public void spoil(Heap heap, String reason) {
    for (char sigil : "$@%".toCharArray()) {
      if (has(heap, sigil)) {
        variable(heap, sigil).spoil(heap, reason);
      }
    }
  }

  @Override
  public String type() {
    return "GLOB";
  }

  @Override
  Container<List<Value>> empty(Heap heap) {
    return new Glob(heap, packageName, name);
  }

  @Override
  List<Value> copy(List<Value> original) {
    return original;
  }

  @Override
  int size(List<Value> contents) {
    return 1;
  }

  @Override
  List<Value> join(List<Value> a, List<Value> b, String reason) {
    return Joins.join(a, b, reason);
  }

  @Override
  Consumer<Heap> change(List<Value> before, List<Value> after) {
    return heap -> {
      for (int i = 0; i < SIGILS.length(); i++) {
        if (!Values.same(before.get(i), after.get(i))) {
          setSlot(heap, SIGILS.charAt(i), after.get(i));
        }
      }
    };
  }
}
