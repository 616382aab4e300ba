package dev.perlcustoms.eval.exec;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.perlcustoms.eval.value.Container;
import dev.perlcustoms.eval.value.Glob;
import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.eval.value.Place;
import dev.perlcustoms.eval.value.ScalarVar;
import dev.perlcustoms.eval.value.Truth;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Value.GlobValue;
import dev.perlcustoms.eval.value.Values;
import dev.perlcustoms.grammar.Expr;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code local}s in force, and how to undo each. */
public final class Locals {
  private record Saved(@Nullable Container<?> container, Runnable undo, int parkedBefore) {}

  private final Interpreter perl;
  private final List<Saved> stack = new ArrayList<>();

  public Locals(Interpreter perl) {
    this.perl = perl;
  }

  public int size() {
    return stack.size();
  }

  void localize(Expr target) {
    Heap heap = perl.heap;
    char sigil = Places.sigilOf(target);
    if (target instanceof Expr.Group group) {
      group.items().forEach(this::localize);
    } else if (target instanceof Expr.Declare declare) {
      perl.variables.declare(declare);
      declare.targets().forEach(this::localize);
    } else if (sigil == '*') {
      if (perl.places.glob(target) instanceof GlobValue named) {
        save(named.glob());
        for (char slot : "$@%".toCharArray()) {
          named.glob().setSlot(heap, slot, Glob.fresh(heap, slot).ref());
        }
        named.glob().setSlot(heap, '&', Values.UNDEF);
      }
    } else if (sigil == '@') {
      save(perl.places.array(target, true)).assign(heap, List.of());
    } else if (sigil == '%') {
      save(perl.places.hash(target, true)).assign(heap, List.of());
    } else if (target instanceof Expr.Variable variable && variable.name().text().equals("_")) {
      Place outer = perl.topic();
      push(null, () -> perl.setTopic(outer));
      perl.setTopic(new ScalarVar(heap, Values.UNDEF));
    } else {
      perl.places.aliases(target, true).forEach(this::localize);
    }
  }

  private void localize(Place place) {
    Heap heap = perl.heap;
    Value before = place.get(heap);
    if (place instanceof Place.Entry entry) {
      boolean absent = Values.truth(entry.hash().exists(heap, entry.key())) == Truth.NO;
      push(
          entry.hash(),
          absent ? () -> entry.hash().delete(heap, entry.key()) : () -> place.set(heap, before));
    } else {
      push(place instanceof ScalarVar variable ? variable : null, () -> place.set(heap, before));
    }
    place.set(heap, Values.UNDEF);
  }

  @CanIgnoreReturnValue
  <T extends Container<?>> T save(T container) {
    push(container, container.saved(perl.heap));
    return container;
  }

  private void push(@Nullable Container<?> container, Runnable undo) {
    stack.add(new Saved(container, undo, perl.branches.parkedCount()));
  }

  /** Ends those made since there were {@code size}. */
  public void unwind(int size) {
    while (stack.size() > size) {
      undo(stack.remove(stack.size() - 1));
    }
  }

  /** Undoes them for this path only, as {@code goto &sub} does; other paths still unwind them. */
  void undoSince(int size) {
    for (int i = stack.size() - 1; i >= size; i--) {
      stack.get(i).undo().run();
    }
  }

  private void undo(Saved saved) {
    saved.undo().run();
    if (saved.container() != null) {
      perl.branches.restored(saved.container(), saved.parkedBefore());
    }
  }
}
