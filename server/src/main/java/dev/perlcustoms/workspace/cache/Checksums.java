package dev.perlcustoms.workspace.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Numbers that change whenever some data does. */
public final class Checksums {
  private Checksums() {}

  /** Two checksums that the processor computes, side by side; never zero. */
  public static long of(byte[] bytes) {
    CRC32 high = new CRC32();
    CRC32C low = new CRC32C();
    high.update(bytes);
    low.update(bytes);
    return high.getValue() << Integer.SIZE | low.getValue() | 2;
  }

  public static long of(String text) {
    return of(text.getBytes(UTF_8));
  }
}
