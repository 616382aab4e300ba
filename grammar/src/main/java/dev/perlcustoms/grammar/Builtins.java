package dev.perlcustoms.grammar;

/** Tells perl's own functions from subs. */
public final class Builtins {
  private Builtins() {}

  /** Whether an {@link Expr.Call} of this name is perl's own, unless an import overrides it. */
  public static boolean contains(String name) {
    return name.startsWith("-")
        || name.equals("...")
        || name.equals("continue")
        || name.equals("CORE::any")
        || name.equals("CORE::all")
        || WordClass.of(name, 0, name.length()).isReserved();
  }
}
