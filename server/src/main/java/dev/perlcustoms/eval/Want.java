package dev.perlcustoms.eval;

/** The context in which an expression is evaluated. */
public enum Want {
  VOID,
  SCALAR,
  LIST
}
