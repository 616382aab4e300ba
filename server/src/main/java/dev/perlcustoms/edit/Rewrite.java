package dev.perlcustoms.edit;

import static java.util.Objects.requireNonNull;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.google.common.collect.Iterables;
import dev.perlcustoms.source.SourceFile;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;

/** A file's new text, to be shown or saved. */
public record Rewrite(SourceFile before, String after) {
  private static final int CONTEXT_LINES = 3;

  public boolean changesFile() {
    return !before.text().equals(after);
  }

  /** The hunks of a unified diff, without the two lines that name the file. */
  public String hunks() {
    List<String> old = lines(before.text());
    List<String> diff =
        UnifiedDiffUtils.generateUnifiedDiff(
            "", "", old, DiffUtils.diff(old, lines(after)), CONTEXT_LINES);
    StringBuilder hunks = new StringBuilder();
    for (String line : Iterables.skip(diff, 2)) {
      hunks.append(line);
      if (line.startsWith("@@")) {
        hunks.append('\n');
      } else if (!line.endsWith("\n")) {
        hunks.append("\n\\ No newline at end of file\n");
      }
    }
    return hunks.toString();
  }

  /** The new text in the file's own encoding. */
  public byte[] bytes() throws IOException {
    try {
      return before.encoding().encode(after);
    } catch (CharacterCodingException e) {
      throw new IOException("the new text does not fit in " + before.encoding().charset(), e);
    }
  }

  /** Replaces the file in one step, so that it is always whole. A link to it stays a link. */
  public void save() throws IOException {
    Path target = before.path().toRealPath();
    if (!Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString());
    }
    byte[] bytes = bytes();
    Path draft = Files.createTempFile(requireNonNull(target.getParent()), ".perl-customs-", ".tmp");
    try {
      Files.write(draft, bytes, StandardOpenOption.WRITE, StandardOpenOption.DSYNC);
      copyOwnerAndMode(target, draft);
      if (!Arrays.equals(Files.readAllBytes(target), before.encoding().encode(before.text()))) {
        throw new IOException("it changed while it was being checked");
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void copyOwnerAndMode(Path from, Path to) throws IOException {
    if (!from.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      return;
    }
    // The mode comes last, since a change of owner clears its set-id bits.
    for (String attribute : List.of("unix:uid", "unix:gid", "unix:mode")) {
      Object wanted = Files.getAttribute(from, attribute);
      if (!wanted.equals(Files.getAttribute(to, attribute))) {
        Files.setAttribute(to, attribute, wanted);
      }
    }
  }

  /** Lines with their ends, as they are stored. */
  private List<String> lines(String text) {
    String stored = before.encoding().byteOrderMark() ? (char) 0xFEFF + text : text;
    return stored.isEmpty() ? List.of() : List.of(stored.split("(?<=\n)"));
  }
}
