package dev.perlcustoms.grammar;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The contents of an {@link Expr.Table}, parsed when first asked for. */
final class LazyTable implements Supplier<Expr> {
  private final Code code;
  private final int open;
  private final int depth;
  private @Nullable Expr contents;

  LazyTable(Code code, int open, int depth) {
    this.code = code;
    this.open = open;
    this.depth = depth;
  }

  @Override
  public synchronized Expr get() {
    if (contents == null) {
      contents = Parsing.table(code, open, depth);
    }
    return contents;
  }
}
