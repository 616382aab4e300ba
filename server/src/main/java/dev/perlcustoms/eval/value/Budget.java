package dev.perlcustoms.eval.value;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/**
 * Bounds evaluation by steps, so that it ends at the same point on every machine. Large strings,
 * lists and regex work are paid for in steps too.
 */
public final class Budget {
  /** Well above what real modules need; see the limits in the manual. */
  public static final int STEPS_FOR_STATEMENT = 1_000_000;

  /** The longest string or list. */
  private static final int MOST_ITEMS = 1 << 20;

  private static final int STEPS_FOR_FILE = 5_000_000;

  /** Once a file has had its share, enough for each further statement if it is a plain one. */
  private static final int STEPS_WHEN_SPENT = 20_000;

  /** Once it has had twice its share, so that thousands of runaways do not add up. */
  private static final int STEPS_WHEN_OVERSPENT = 200;

  private static final int STEPS_PER_FORK = 60;
  private static final int ITEMS_PER_STEP = 8;

  /** Steps alone would let a file keep hundreds of megabytes, if it makes them in bulk. */
  private static final int BULK_ITEMS_FOR_FILE = 16 << 20;

  private static final int FEWEST_IN_BULK = 1024;

  /** A new value takes about as much memory as this many characters, or references to old ones. */
  private static final int ITEMS_PER_VALUE = 16;

  private static final int ITEMS_PER_STRUCTURE = 128;

  private long spent;
  private long bulkItems;
  private long limit = STEPS_FOR_FILE;

  /** Evaluation cannot go on. The message is the reason why its outcome is unknown. */
  public static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Exceeded(String reason) {
      super(reason, null, false, false);
    }

    public String reason() {
      return String.valueOf(getMessage());
    }
  }

  public long spent() {
    return spent;
  }

  public void step() {
    if (++spent > limit) {
      throw new Exceeded("evaluating it takes too many steps");
    }
  }

  public void limitSize(long count) {
    if (count > MOST_ITEMS) {
      throw new Exceeded("it builds too large a string or list");
    }
  }

  /** Runs our own bookkeeping, which must finish even when the budget is spent. */
  public void unmetered(Runnable work) {
    Boolean unused =
        unmetered(
            () -> {
              work.run();
              return true;
            });
  }

  public <T> T unmetered(Supplier<T> work) {
    long outerLimit = limit;
    long outerSpent = spent;
    long outerItems = bulkItems;
    limit = spent + STEPS_FOR_FILE;
    bulkItems = 0;
    try {
      return work.get();
    } finally {
      limit = outerLimit;
      spent = outerSpent;
      bulkItems = outerItems;
    }
  }

  /**
   * Runs a file that is loaded into this evaluation on a budget of its own, as it would have had in
   * a world of its own. Otherwise a plain {@code use} would pay for all that it loads.
   */
  public void forAnotherFile(Runnable work) {
    unmetered(
        () -> {
          spent = 0;
          limit = STEPS_FOR_FILE;
          work.run();
        });
  }

  /**
   * Pays for following one more path. It costs more the more doubts and calls it is nested in: down
   * there, code seldom has anything certain left to tell.
   */
  public void fork(int doubts, int calls) {
    scan((long) ITEMS_PER_STEP * STEPS_PER_FORK * (1 + doubts) * (1 + doubts) * (1 + calls));
  }

  /** Pays for making a string or list of this size. */
  public void items(long count) {
    limitSize(count);
    if (count >= FEWEST_IN_BULK) {
      reserve(count);
    }
    scan(count);
  }

  /** Pays for making this many new values. */
  public void values(long count) {
    limitSize(count);
    reserve(Math.max(0, count) * ITEMS_PER_VALUE);
    scan(Math.max(0, count) * ITEMS_PER_VALUE);
  }

  /** Pays for storing a list of this many keys and values in a hash. */
  public void pairs(long count) {
    items(count);
    if (count >= FEWEST_IN_BULK) {
      reserve(count * ITEMS_PER_VALUE);
    }
  }

  /** Accounts for the memory of this many anonymous arrays, hashes or subs. */
  public void structures(long count) {
    reserve(count * ITEMS_PER_STRUCTURE);
  }

  private void reserve(long items) {
    if (bulkItems + items > BULK_ITEMS_FOR_FILE) {
      throw new Exceeded("it builds too much data");
    }
    bulkItems += items;
  }

  /** Pays for going through this many things that are already there. */
  public void scan(long count) {
    // Work that is refused is not done, so it costs no more than what was left.
    spent = Math.min(spent + Math.max(0, count) / ITEMS_PER_STEP, Math.max(spent, limit));
    step();
  }

  /** Like {@link #allow}, but within what is left to the running statement. */
  public void allowWithin(int steps, Runnable work) {
    allow((int) Math.min(steps, limit - spent), work);
  }

  /** Runs one statement with its own allowance, so that a runaway leaves some for the others. */
  public void allow(int steps, Runnable work) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    long outer = limit;
    int least = spent < 2 * STEPS_FOR_FILE ? STEPS_WHEN_SPENT : STEPS_WHEN_OVERSPENT;
    limit = Math.min(spent + steps, Math.max(STEPS_FOR_FILE, spent + least));
    try {
      work.run();
    } catch (StackOverflowError e) {
      // Java's regex engine recurses once for each repetition of a group.
      throw new Exceeded("it nests too deeply");
    } finally {
      limit = outer;
    }
  }
}
