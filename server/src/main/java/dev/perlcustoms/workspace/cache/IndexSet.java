package dev.perlcustoms.workspace.cache;

import java.util.BitSet;

/**
 * A set of paths, by their indexes in a {@link PathTable}. A check looks at thousands, but modules
 * that load together get their indexes together, so the set is kept as runs of neighbours.
 */
public final class IndexSet {
  public static final IndexSet EMPTY = new IndexSet(new byte[0]);

  /** For each run, its distance from the one before and its length. */
  private final byte[] runs;

  private IndexSet(byte[] runs) {
    this.runs = runs;
  }

  public static IndexSet of(BitSet indexes) {
    Encoder out = new Encoder();
    int end = 0;
    for (int start = indexes.nextSetBit(0); start >= 0; start = indexes.nextSetBit(end)) {
      out.number(start - end);
      end = indexes.nextClearBit(start);
      out.number(end - start);
    }
    return new IndexSet(out.toBytes());
  }

  public static IndexSet read(Decoder in) {
    return new IndexSet(in.bytes());
  }

  public void write(Encoder out) {
    out.bytes(runs);
  }

  public void addTo(BitSet indexes) {
    int end = 0;
    for (Decoder in = new Decoder(runs); in.hasMore(); ) {
      int start = end + in.number();
      end = start + in.number();
      indexes.set(start, end);
    }
  }

  public boolean intersects(BitSet others) {
    if (others.isEmpty()) {
      return false;
    }
    BitSet own = new BitSet();
    addTo(own);
    return own.intersects(others);
  }
}
