package dev.perlcustoms.workspace;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.eval.value.SharedObject;
import dev.perlcustoms.source.Encoding;
import dev.perlcustoms.source.SourceFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Reads files, with the limits that keep any one of them from hanging or exhausting us. */
final class Disk {
  private static final int MOST_BYTES = 16 << 20;
  private static final int MOST_LIBRARY_BYTES = 64 << 20;
  private static final int BYTES_TESTED_FOR_BINARY = 4096;

  /** What tells one state of a path from another, short of reading it. */
  record Stamp(boolean file, boolean directory, long size, long modified) {
    static final Stamp ABSENT = new Stamp(false, false, -1, 0);
  }

  private Disk() {}

  static Stamp stamp(Path path) {
    // Asking java.io first spares an exception for each of the many paths that do not exist.
    if (!path.toFile().exists()) {
      return Stamp.ABSENT;
    }
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      return attributes.isDirectory()
          ? new Stamp(false, true, 0, 0)
          : new Stamp(
              attributes.isRegularFile(),
              false,
              attributes.size(),
              attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS));
    } catch (IOException e) {
      return Stamp.ABSENT;
    }
  }

  static SourceFile read(Path path, Stamp stamp) {
    if (stamp.equals(Stamp.ABSENT)) {
      throw new UnreadableFileException("no such file");
    } else if (!stamp.file()) {
      throw new UnreadableFileException("it is not a regular file");
    } else if (stamp.size() > MOST_BYTES) {
      throw new UnreadableFileException("it is larger than " + (MOST_BYTES >> 20) + " MB");
    }
    try {
      Encoding.Decoded decoded = Encoding.decode(Files.readAllBytes(path));
      if (isBinary(decoded.text())) {
        throw new UnreadableFileException("it is a binary file");
      }
      return new SourceFile(path, decoded.text(), decoded.encoding());
    } catch (IOException e) {
      throw new UnreadableFileException(
          e instanceof AccessDeniedException
              ? "permission denied"
              : e instanceof NoSuchFileException ? "no such file" : "reading it failed");
    }
  }

  /** Binary data is fine after {@code __DATA__}, and a string may hold the odd NUL. */
  private static boolean isBinary(String text) {
    String head = text.substring(0, Math.min(text.length(), BYTES_TESTED_FOR_BINARY));
    return head.indexOf('\0') >= 0
        && !head.contains("\n__DATA__")
        && !head.contains("\n__END__")
        && CharMatcher.inRange('\0', '\b').countIn(head) > head.length() / 64 + 2;
  }

  /** The Perl names among a shared object's strings; null if it cannot be read. */
  static @Nullable SharedObject readLibrary(Path path, Stamp stamp) {
    byte[] bytes;
    try {
      if (!stamp.file() || stamp.size() > MOST_LIBRARY_BYTES) {
        return null;
      }
      bytes = Files.readAllBytes(path);
    } catch (IOException e) {
      return null;
    }
    Map<String, ImmutableSet.Builder<String>> qualified = new TreeMap<>();
    ImmutableSet.Builder<String> words = ImmutableSet.builder();
    int start = 0;
    for (int i = 0; i < bytes.length; i++) {
      byte b = bytes[i];
      if ((b >= 'a' && b <= 'z') || (b >= 'A' && b <= 'Z') || (b >= '0' && b <= ':') || b == '_') {
        continue;
      }
      if (b == 0 && i - start > 1) {
        String name = new String(bytes, start, i - start, StandardCharsets.ISO_8859_1);
        int split = name.lastIndexOf("::");
        if (split > 0) {
          qualified
              .computeIfAbsent(name.substring(0, split), key -> ImmutableSet.builder())
              .add(name.substring(split + 2));
        } else {
          words.add(name);
        }
      }
      start = i + 1;
    }
    ImmutableMap.Builder<String, ImmutableSet<String>> packages = ImmutableMap.builder();
    qualified.forEach((packageName, names) -> packages.put(packageName, names.build()));
    return new SharedObject(packages.buildOrThrow(), words.build());
  }

  /** A path with its links resolved, as far as it exists. */
  static Path realPath(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      Path parent = path.getParent();
      return parent == null ? path : realPath(parent).resolve(path.getFileName()).normalize();
    }
  }
}
