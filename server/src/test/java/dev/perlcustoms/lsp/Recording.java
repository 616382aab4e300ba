package dev.perlcustoms.lsp;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Keeps a session's bytes, for vscode-client/test/protocol.test.ts to check against the
 * specification.
 */
final class Recording {
  private static final Path FOLDER = Path.of("target", "traffic");
  private static final AtomicInteger SESSIONS = new AtomicInteger();

  private final int session = SESSIONS.incrementAndGet();

  InputStream from(InputStream server) throws IOException {
    Path copy = start("server");
    return new BufferedInputStream(
        new FilterInputStream(server) {
          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = in.read(bytes, offset, length);
            append(copy, bytes, offset, Math.max(0, count));
            return count;
          }
        });
  }

  OutputStream to(OutputStream server) throws IOException {
    Path copy = start("client");
    return new FilterOutputStream(server) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        append(copy, bytes, offset, length);
        out.write(bytes, offset, length);
      }
    };
  }

  private Path start(String sender) throws IOException {
    return Files.write(
        Files.createDirectories(FOLDER).resolve(session + "." + sender), new byte[0]);
  }

  private static void append(Path copy, byte[] bytes, int offset, int length) throws IOException {
    Files.write(
        copy, Arrays.copyOfRange(bytes, offset, offset + length), StandardOpenOption.APPEND);
  }
}
