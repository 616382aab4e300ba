package dev.perlcustoms.workspace.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * The names in git's index, in versions 2 to 4 of its format. Git itself is not asked, since a
 * checkout's configuration can make it run programs.
 */
final class TrackedFiles {
  private static final int MOST_BYTES = 32 << 20;
  private static final int MOST_NAME_BYTES = 4096;
  private static final int SIGNATURE = 0x44495243; // DIRC
  private static final int SPLIT_EXTENSION = 0x6c696e6b; // link
  private static final int STAT_BYTES = 40;
  private static final int HAS_MORE_FLAGS = 0x4000;

  private final NavigableSet<String> names = new TreeSet<>();
  private final int hashBytes;
  private int bytesLeft = MOST_BYTES;

  /** Of a damaged or huge index, the names that come first are known. */
  TrackedFiles(Path gitFolder, int hashBytes) {
    this.hashBytes = hashBytes;
    String shared = read(gitFolder.resolve("index"));
    if (!shared.isEmpty()) {
      String unused = read(gitFolder.resolve("sharedindex." + shared));
    }
  }

  /** Whether a file, or any file in a folder, is tracked. Names are separated by slashes. */
  boolean tracks(String name) {
    String next = names.ceiling(name + "/");
    return names.contains(name) || (next != null && next.startsWith(name + "/"));
  }

  /** Returns the hash of the file that holds the rest of a split index, or else nothing. */
  private String read(Path file) {
    ByteBuffer in = ByteBuffer.wrap(SmallFiles.head(file, MOST_BYTES));
    try {
      if (in.getInt() != SIGNATURE) {
        return "";
      }
      readEntries(in, in.getInt(), in.getInt());
      while (in.getInt() != SPLIT_EXTENSION) {
        int size = in.getInt();
        in.position(in.position() + Math.max(size, 0));
      }
      int hash = in.position() + Integer.BYTES;
      return HexFormat.of().formatHex(in.array(), hash, hash + hashBytes);
    } catch (BufferUnderflowException | IllegalArgumentException | IndexOutOfBoundsException end) {
      return "";
    }
  }

  private void readEntries(ByteBuffer in, int version, int count) {
    byte[] name = new byte[MOST_NAME_BYTES];
    int length = 0;
    for (int i = 0; i < count && bytesLeft > 0; i++) {
      int start = in.position();
      in.position(start + STAT_BYTES + hashBytes);
      if ((in.getShort() & HAS_MORE_FLAGS) != 0) {
        in.getShort();
      }
      // Version 4 stores only how each name differs from the one before.
      length = version == 4 ? length - readVariableLength(in) : 0;
      for (byte next = in.get(); next != 0; next = in.get()) {
        name[length++] = next;
      }
      if (version != 4) {
        in.position(start + (in.position() - start + 7) / 8 * 8);
      }
      names.add(new String(name, 0, length, UTF_8));
      bytesLeft -= length;
    }
  }

  private static int readVariableLength(ByteBuffer in) {
    byte next = in.get();
    int value = next & 0x7f;
    while (next < 0) {
      next = in.get();
      value = (value + 1) << 7 | (next & 0x7f);
    }
    return value;
  }
}
