package dev.perlcustoms.workspace.cache;

import com.google.common.base.Strings;
import com.google.common.hash.Hashing;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * Files that may be lost at any time. Each is replaced in one step, so two processes can share the
 * folder, and carries a checksum, so a damaged one is a miss. No failure here is the user's
 * problem.
 */
public final class CacheFolder {
  private static final long MOST_BYTES = 256L << 20;
  private static final Pattern OURS = Pattern.compile("[0-9a-f]{32}.*\\.(?:findings|tmp)");

  private final Path folder;
  private final long mostBytes;

  public CacheFolder(Path folder, long mostBytes) {
    this.folder = folder;
    this.mostBytes = mostBytes;
  }

  /** The user's cache folder for this program; empty if the environment names none. */
  public static Optional<CacheFolder> of(Map<String, String> environment) {
    return Stream.of(
            place(environment, "PERL_CUSTOMS_CACHE_DIR", ""),
            place(environment, "XDG_CACHE_HOME", "perl-customs"),
            place(environment, "LOCALAPPDATA", "perl-customs/cache"),
            place(environment, "HOME", ".cache/perl-customs"))
        .flatMap(Optional::stream)
        .findFirst()
        .map(folder -> new CacheFolder(folder, MOST_BYTES));
  }

  private static Optional<Path> place(
      Map<String, String> environment, String variable, String inside) {
    try {
      return Optional.ofNullable(Strings.emptyToNull(environment.get(variable)))
          .map(base -> Path.of(base, inside).toAbsolutePath());
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  private Path fileFor(String key) {
    return folder.resolve(Hashing.murmur3_128().hashUnencodedChars(key) + ".findings");
  }

  public Optional<byte[]> read(String key) {
    Path file = fileFor(key);
    try {
      if (!Files.isRegularFile(file)
          || Files.size(file) < Integer.BYTES
          || Files.size(file) > mostBytes) {
        return Optional.empty();
      }
      byte[] stored = Files.readAllBytes(file);
      byte[] contents = Arrays.copyOf(stored, Math.max(0, stored.length - Integer.BYTES));
      boolean unused = file.toFile().setLastModified(System.currentTimeMillis());
      return Arrays.equals(stored, sealed(contents)) ? Optional.of(contents) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  public void write(String key, byte[] contents) {
    Path file = fileFor(key);
    Path temporary =
        Path.of(
            file
                + "."
                + ProcessHandle.current().pid()
                + "."
                + Thread.currentThread().getId()
                + ".tmp");
    try {
      Files.createDirectories(folder);
      Files.write(temporary, sealed(contents));
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      // A full or read-only folder makes the next run slower, and no more than that.
      boolean unused = temporary.toFile().delete();
    }
    prune();
  }

  private static byte[] sealed(byte[] contents) {
    CRC32C checksum = new CRC32C();
    checksum.update(contents);
    return ByteBuffer.allocate(contents.length + Integer.BYTES)
        .put(contents)
        .putInt((int) checksum.getValue())
        .array();
  }

  private record Stored(File file, long used, long size) {}

  /** Deletes the files that were used longest ago, until the rest fit. */
  private void prune() {
    File[] files =
        Objects.requireNonNullElse(
            folder.toFile().listFiles((parent, name) -> OURS.matcher(name).matches()), new File[0]);
    long total = 0;
    for (Stored stored :
        Arrays.stream(files)
            .map(file -> new Stored(file, file.lastModified(), file.length()))
            .sorted(Comparator.comparingLong(Stored::used).reversed())
            .toList()) {
      total += stored.size();
      boolean unused = total > mostBytes && stored.file().delete();
    }
  }
}
