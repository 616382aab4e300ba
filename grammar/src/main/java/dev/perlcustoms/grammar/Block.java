package dev.perlcustoms.grammar;

import java.util.List;

/** Statements between braces, or those of a whole file. Parsed on first use; thread-safe. */
public non-sealed interface Block extends Node {
  List<Stmt> statements();

  /** The statements for one pass over a whole file, which is not worth keeping them for. */
  List<Stmt> statementsInPassing();

  /**
   * Whether compiling this block can change a symbol table: at any depth it holds a named sub, a
   * {@code package}, a {@code BEGIN}, or a {@code use} or {@code no} of anything but {@code strict}
   * and {@code warnings}. Answered without parsing, so that most sub bodies never are.
   */
  boolean hasDeclarations();
}
