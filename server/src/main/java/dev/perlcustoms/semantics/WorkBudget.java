package dev.perlcustoms.semantics;

import com.google.common.primitives.Ints;

/**
 * Bounds one rule's work on one file. A search for a name, a package's interface and a finding's
 * fixes may each take time in proportion to the file, so thousands of them would seem a hang.
 */
public final class WorkBudget {
  private static final int FEWEST_TASKS = 1000;
  private static final int MOST_TASKS = 10_000;
  private static final int TASKS_TIMES_CHARACTERS = 50_000_000;

  /** The rule has to stop. What it has found so far still holds. */
  static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Exhausted() {
      super(null, null, false, false);
    }
  }

  private final int allowance;

  // No limit outside a rule: an editor's action asks only what the user points at.
  private long left = Long.MAX_VALUE;

  public WorkBudget(int characters) {
    allowance =
        Ints.constrainToRange(TASKS_TIMES_CHARACTERS / (1 + characters), FEWEST_TASKS, MOST_TASKS);
  }

  /** Runs a rule, and tells whether it got to its end. */
  public boolean allow(Runnable rule) {
    left = allowance;
    try {
      rule.run();
      return true;
    } catch (Exhausted e) {
      return false;
    } finally {
      left = Long.MAX_VALUE;
    }
  }

  public void spend() {
    if (--left < 0) {
      throw new Exhausted();
    }
  }
}
