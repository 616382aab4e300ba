package dev.perlcustoms.usage;

/** What stands between a piece of code and its failing, from least to most. */
public enum Guard {
  NONE,
  /** It runs only under a condition, or after a return that may be taken. */
  CONDITION,
  /** It is in an {@code eval} or {@code try}, or in a block that some sub is given to run. */
  TRAP
}
