package dev.perlcustoms.workspace.cache;

import com.google.common.collect.ImmutableList;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Supplier;

/** Reads what {@link Encoder} wrote. */
public final class Decoder {
  private final byte[] buffer;
  private int at;

  public Decoder(byte[] buffer) {
    this.buffer = buffer;
  }

  public int number() {
    int value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = buffer[at++];
      value |= (next & 0x7f) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  public long wide() {
    at += Long.BYTES;
    return ByteBuffer.wrap(buffer).getLong(at - Long.BYTES);
  }

  public boolean flag() {
    return buffer[at++] != 0;
  }

  public byte[] bytes() {
    int length = number();
    at += length;
    return Arrays.copyOfRange(buffer, at - length, at);
  }

  public String text() {
    char[] units = new char[number()];
    for (int i = 0; i < units.length; i++) {
      units[i] = (char) number();
    }
    return new String(units);
  }

  public <T> ImmutableList<T> list(Supplier<T> readItem) {
    ImmutableList.Builder<T> items = ImmutableList.builder();
    for (int left = number(); left > 0; left--) {
      items.add(readItem.get());
    }
    return items.build();
  }

  public boolean hasMore() {
    return at < buffer.length;
  }
}
