package dev.perlcustoms.grammar;

import java.lang.ref.SoftReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A run of tokens that becomes statements when first asked. */
final class LazyBlock implements Block {
  private final Code code;
  private final int from;
  private final int to;
  private final int start;
  private final int end;
  private int depth;
  private volatile @Nullable List<Stmt> statements;

  /**
   * Sub bodies are most of a tree and seldom needed twice, so they yield to a shortage of memory.
   */
  private volatile @Nullable SoftReference<List<Stmt>> spare;

  LazyBlock(Code code, int from, int to, Range span, int depth) {
    this.code = code;
    this.from = from;
    this.to = to;
    this.start = span.start();
    this.end = span.end();
    this.depth = depth;
  }

  static LazyBlock broken(Code code, Stmt.Broken statement) {
    LazyBlock block = new LazyBlock(code, 0, 0, new Range(statement.start(), statement.end()), 0);
    block.statements = List.of(statement);
    return block;
  }

  /** Corrects the depth, before the statement that holds this block is given to anyone. */
  void setDepth(int depth) {
    this.depth = depth;
  }

  @Override
  public List<Stmt> statements() {
    List<Stmt> parsed = kept();
    return parsed != null ? parsed : parse();
  }

  @Override
  public List<Stmt> statementsInPassing() {
    List<Stmt> parsed = kept();
    return parsed != null ? parsed : isDispensable() ? read() : parse();
  }

  private boolean isDispensable() {
    return from != 0 && !hasDeclarations();
  }

  private List<Stmt> read() {
    return new StatementReader(code, to, depth).readFrom(from);
  }

  private @Nullable List<Stmt> kept() {
    SoftReference<List<Stmt>> softly = spare;
    return softly == null ? statements : softly.get();
  }

  private synchronized List<Stmt> parse() {
    List<Stmt> parsed = kept();
    if (parsed == null) {
      parsed = read();
      if (isDispensable()) {
        spare = new SoftReference<>(parsed);
      } else {
        statements = parsed;
      }
    }
    return parsed;
  }

  @Override
  public boolean hasDeclarations() {
    return code.hasDeclarations(from, to);
  }

  @Override
  public int start() {
    return start;
  }

  @Override
  public int end() {
    return end;
  }

  @Override
  public String toString() {
    return "Block[" + start + ", " + end + "]";
  }
}
