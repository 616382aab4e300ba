package dev.perlcustoms.workspace.cache;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;

/** Writes what {@link Decoder} reads. */
public final class Encoder {
  private byte[] buffer = new byte[64];
  private int size;

  /** A number that is not negative, in as few bytes as hold it. */
  public void number(int value) {
    int rest = value;
    for (; rest >= 0x80; rest >>>= 7) {
      put(rest | 0x80);
    }
    put(rest);
  }

  public void wide(long value) {
    for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
      put((int) (value >>> shift));
    }
  }

  public void flag(boolean value) {
    put(value ? 1 : 0);
  }

  public void bytes(byte[] value) {
    number(value.length);
    for (byte each : value) {
      put(each);
    }
  }

  /** By its UTF-16 units, which UTF-8 could not all carry. */
  public void text(String value) {
    number(value.length());
    for (int i = 0; i < value.length(); i++) {
      number(value.charAt(i));
    }
  }

  public <T> void list(Collection<T> items, Consumer<T> writeItem) {
    number(items.size());
    items.forEach(writeItem);
  }

  public byte[] toBytes() {
    return Arrays.copyOf(buffer, size);
  }

  private void put(int value) {
    if (size == buffer.length) {
      buffer = Arrays.copyOf(buffer, size * 2);
    }
    buffer[size++] = (byte) value;
  }
}
