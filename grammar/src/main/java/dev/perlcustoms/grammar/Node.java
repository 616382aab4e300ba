package dev.perlcustoms.grammar;

/** A piece of syntax. Offsets count UTF-16 units of the parsed text; the end is exclusive. */
public sealed interface Node permits Expr, Stmt, Block {
  int start();

  int end();
}
