package dev.perlcustoms.cli.cache;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;

/** Writes what {@link Decoder} reads. */
final class Encoder {
  private byte[] buffer = new byte[64];
  private int size;

  /** A number that is not negative, in as few bytes as hold it. */
  void number(int value) {
    int rest = value;
    for (; rest >= 0x80; rest >>>= 7) {
      put(rest | 0x80);
    }
    put(rest);
  }

  void wide(long value) {
    for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
      put((int) (value >>> shift));
    }
  }

  void flag(boolean value) {
    put(value ? 1 : 0);
  }

  void bytes(byte[] value) {
    number(value.length);
    for (byte each : value) {
      put(each);
    }
  }

  /** By its UTF-16 units, which UTF-8 could not all carry. */
  void text(String value) {
    number(value.length());
    for (int i = 0; i < value.length(); i++) {
      number(value.charAt(i));
    }
  }

  <T> void list(Collection<T> items, Consumer<T> writeItem) {
    number(items.size());
    items.forEach(writeItem);
  }

  byte[] toBytes() {
    return Arrays.copyOf(buffer, size);
  }

  private void put(int value) {
    if (size == buffer.length) {
      buffer = Arrays.copyOf(buffer, size * 2);
    }
    buffer[size++] = (byte) value;
  }
}
