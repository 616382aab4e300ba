package dev.perlcustoms.workspace.tree;

import dev.perlcustoms.source.Encoding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads files that only give hints, so that one which cannot be read is as good as empty. */
public final class SmallFiles {
  /** The size of the largest configuration or ignore file that is read. */
  public static final int MOST_BYTES = 1 << 20;

  private SmallFiles() {}

  /** All of a file's text; empty if it is larger than {@link #MOST_BYTES}. */
  public static String text(Path file) {
    byte[] bytes = head(file, MOST_BYTES + 1);
    return bytes.length > MOST_BYTES ? "" : Encoding.decode(bytes).text();
  }

  /** The start of a regular file. Anything else, such as a pipe, is never opened. */
  public static byte[] head(Path file, int mostBytes) {
    if (!Files.isRegularFile(file)) {
      return new byte[0];
    }
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(mostBytes);
    } catch (IOException e) {
      return new byte[0];
    }
  }
}
