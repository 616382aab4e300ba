package dev.perlcustoms.eval.spi;

/** The context in which an expression is evaluated. */
public enum Want {
  VOID,
  SCALAR,
  LIST
}
