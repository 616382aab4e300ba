package dev.perlcustoms.eval.state;

import dev.perlcustoms.eval.value.Heap;
import dev.perlcustoms.grammar.Block;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The work that waits for the end of a block's compilation, as namespace::clean's does. */
public final class ScopeEnds {
  private final Heap heap;
  private final IdentityHashMap<Block, List<Runnable>> pending = new IdentityHashMap<>();
  private @Nullable Block enclosing;

  public ScopeEnds(Heap heap) {
    this.heap = heap;
  }

  /** Runs a {@code use} that stands in a block. */
  public void within(Block block, Runnable use) {
    Block outer = enclosing;
    enclosing = block;
    try {
      use.run();
    } finally {
      enclosing = outer;
    }
  }

  /** Has work done when the block that holds the running {@code use} has been compiled. */
  public void add(Runnable work) {
    if (enclosing != null) {
      pending.computeIfAbsent(enclosing, block -> new ArrayList<>()).add(work);
    }
  }

  public void reach(Block block) {
    List<Runnable> due = pending.remove(block);
    if (due != null) {
      heap.budget().unmetered(() -> due.forEach(Runnable::run));
    }
  }
}
