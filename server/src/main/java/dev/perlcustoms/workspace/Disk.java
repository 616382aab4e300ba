package dev.perlcustoms.workspace;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import dev.perlcustoms.grammar.SyntaxTree;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.source.Encoding;
import dev.perlcustoms.source.SourceFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads files, with the limits that keep any one of them from hanging or exhausting us. */
final class Disk {
  static final int MOST_SOURCE_BYTES = 16 << 20;
  static final int MOST_LIBRARY_BYTES = 64 << 20;
  private static final int MOST_NAMES = 50_000;
  private static final int MOST_ARCHITECTURES = 8;
  private static final int BYTES_TESTED_FOR_BINARY = 4096;

  /** The last part of a path that stands for "where the rest of it really leads". */
  static final String LINK_TARGET = "real path of";

  /** The last part of a path that stands for "the architecture folders in the rest of it". */
  static final String ARCHITECTURES = "architectures of";

  /**
   * What tells one state of a path from another, short of reading it.
   *
   * @param standIn the name of the file beside a module that perl loads in its place, or that the
   *     module is made from
   */
  record Stamp(
      boolean file, boolean directory, long size, long modified, @Nullable String standIn) {
    static final Stamp FOLDER = new Stamp(false, true, 0, 0);
    static final Stamp ABSENT = new Stamp(false, false, -1, 0);

    Stamp(boolean file, boolean directory, long size, long modified) {
      this(file, directory, size, modified, null);
    }

    boolean exists() {
      return size >= 0;
    }

    Stamp with(@Nullable String name) {
      return name == null ? this : new Stamp(file, directory, size, modified, name);
    }
  }

  private Disk() {}

  static Stamp stamp(Path path) {
    if (path.endsWith(LINK_TARGET)) {
      return new Stamp(false, false, -1, realPath(path.resolveSibling("")).toString().hashCode());
    }
    if (path.endsWith(ARCHITECTURES)) {
      return new Stamp(
          false, false, -1, architectures(path.resolveSibling("")).toString().hashCode());
    }
    // Asking java.io first spares an exception for each of the many paths that do not exist.
    if (path.getFileSystem() == FileSystems.getDefault() && !path.toFile().exists()) {
      return Stamp.ABSENT;
    }
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      return attributes.isDirectory()
          ? Stamp.FOLDER
          : new Stamp(
              attributes.isRegularFile(),
              false,
              attributes.size(),
              attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS));
    } catch (IOException e) {
      return Stamp.ABSENT;
    }
  }

  static byte[] read(Path path, Stamp stamp, int mostBytes) {
    if (!stamp.exists()) {
      throw new UnreadableFileException("no such file");
    } else if (!stamp.file()) {
      throw new UnreadableFileException("it is not a regular file");
    } else if (stamp.size() > mostBytes) {
      throw new UnreadableFileException("it is larger than " + (mostBytes >> 20) + " MB");
    }
    try {
      return Files.readAllBytes(path);
    } catch (IOException e) {
      throw new UnreadableFileException(
          e instanceof AccessDeniedException
              ? "permission denied"
              : e instanceof NoSuchFileException ? "no such file" : "reading it failed");
    }
  }

  static SourceFile decode(Path path, byte[] bytes) {
    Encoding.Decoded decoded = Encoding.decode(bytes);
    if (isBinary(decoded.text())) {
      throw new UnreadableFileException("it is a binary file");
    }
    if (endsLinesInCarriageReturns(decoded.text())) {
      throw new UnreadableFileException(
          "its lines end in CR alone, so perl reads it as one line; convert them to LF");
    }
    SourceFile file = new SourceFile(path, decoded.text(), decoded.encoding());
    // Only a very long file is lexed to find out.
    if (bytes.length > SyntaxTree.MAX_TOKENS
        && weight(file.tree().tokens()) > SyntaxTree.MAX_TOKENS) {
      throw new UnreadableFileException("it has more than " + SyntaxTree.MAX_TOKENS + " tokens");
    }
    return file;
  }

  /** Each word of a {@code qw} becomes a node, and so counts as a token. */
  private static long weight(Tokens tokens) {
    Splitter words = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
    return IntStream.range(0, tokens.size())
        .mapToLong(
            i ->
                tokens.kind(i) == TokenKind.WORDS ? Iterables.size(words.split(tokens.text(i))) : 1)
        .sum();
  }

  /** As on the classic Mac OS. An editor may have added one line feed at the very end. */
  private static boolean endsLinesInCarriageReturns(String text) {
    int lineFeed = text.indexOf('\n');
    if (lineFeed >= 0 && lineFeed < text.length() - 1) {
      return false;
    }
    return text.strip().indexOf('\r') >= 0;
  }

  /** Binary data is fine after {@code __DATA__}, and a string may hold the odd NUL. */
  private static boolean isBinary(String text) {
    String head = text.substring(0, Math.min(text.length(), BYTES_TESTED_FOR_BINARY));
    return head.indexOf('\0') >= 0
        && !head.contains("\n__DATA__")
        && !head.contains("\n__END__")
        && CharMatcher.inRange('\0', '\b').countIn(head) > head.length() / 64 + 2;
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

  /** The names in a folder, sorted; none if there are too many, or it cannot be listed. */
  static List<String> names(Path folder) {
    if (!stamp(folder).directory()) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(folder)) {
      List<String> names =
          children
              .limit(MOST_NAMES + 1)
              .map(child -> String.valueOf(child.getFileName()))
              .sorted()
              .toList();
      return names.size() > MOST_NAMES ? List.of() : names;
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  /** The folders for compiled modules in a library: x86_64-linux has a dash, as no package does. */
  static List<Path> architectures(Path library) {
    return names(library).stream()
        .filter(name -> name.contains("-") || name.equals("darwin"))
        .map(library::resolve)
        .filter(Files::isDirectory)
        .limit(MOST_ARCHITECTURES)
        .toList();
  }

  /**
   * On Windows, paths that differ in letter case are equal, and so share one entry. This spells it
   * as the disk does, and not as whoever asked first.
   */
  static Path inOwnCase(Path file) {
    if (file.getFileSystem().getSeparator().equals("/")) {
      return file;
    }
    try {
      Path own = file.toRealPath(LinkOption.NOFOLLOW_LINKS);
      return own.equals(file) ? own : file;
    } catch (IOException e) {
      return file;
    }
  }
}
