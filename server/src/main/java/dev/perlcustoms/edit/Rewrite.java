package dev.perlcustoms.edit;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.google.common.collect.Iterables;
import dev.perlcustoms.source.SourceFile;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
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
    WholeFile.write(
        target,
        bytes(),
        () -> {
          if (!Arrays.equals(Files.readAllBytes(target), before.encoding().encode(before.text()))) {
            throw new IOException("it changed while it was being checked");
          }
        });
  }

  /** Lines with their ends, as they are stored. */
  private List<String> lines(String text) {
    String stored = before.encoding().byteOrderMark() ? (char) 0xFEFF + text : text;
    return stored.isEmpty() ? List.of() : List.of(stored.split("(?<=\n)"));
  }
}
