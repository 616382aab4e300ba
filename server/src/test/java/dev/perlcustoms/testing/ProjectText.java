package dev.perlcustoms.testing;

import com.google.common.base.Strings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A tiny Perl project in one text, with its marks and cursor taken out. test-fixtures/README.md
 * describes the notation.
 */
public final class ProjectText {
  private static final String FILE = "#- ";
  private static final String CURSOR = "<|>";
  private static final Pattern CARETS =
      Pattern.compile("#? *(\\^+) (?:(error|warning|hint) )?([a-z-]+)(?:: (.*))?");
  private static final Pattern NOTE = Pattern.compile("#([=:~]|! [a-z]).*");

  /** A finding that is expected. Its severity is empty if any will do. */
  public record Mark(
      int line, int column, int width, String severity, String code, String messagePart) {}

  /** A line such as {@code #= total}, with the number of the line above it. */
  public record Note(int line, String text) {}

  /** One file, without its markers. */
  public static final class File {
    public final List<Mark> marks = new ArrayList<>();
    public final List<Note> notes = new ArrayList<>();

    /** The offset of the cursor, or -1. */
    public int cursor = -1;

    private final StringBuilder text = new StringBuilder();
    private int lines;

    public String text() {
      return text.toString();
    }

    private void add(String line) {
      Matcher carets = CARETS.matcher(line.stripTrailing());
      if (carets.matches()) {
        marks.add(
            new Mark(
                lines,
                carets.start(1),
                carets.group(1).length(),
                Strings.nullToEmpty(carets.group(2)),
                carets.group(3),
                Strings.nullToEmpty(carets.group(4))));
      } else if (NOTE.matcher(line.stripTrailing()).matches()) {
        notes.add(new Note(lines, line.stripTrailing()));
      } else {
        cursor = line.contains(CURSOR) ? text.length() + line.indexOf(CURSOR) : cursor;
        text.append(line.replace(CURSOR, ""));
        lines++;
      }
    }
  }

  /** By their paths, in the order written. */
  public final Map<String, File> files = new LinkedHashMap<>();

  public ProjectText(String text) {
    String name = "main.pl";
    String scripts = null;
    for (String line : text.split("(?<=\n)", -1)) {
      if (line.startsWith(FILE)) {
        name = line.substring(FILE.length()).strip();
        scripts = name.endsWith("/") ? name : null;
      }
      if (scripts != null && (line.isBlank() || line.startsWith(FILE))) {
        name = scripts + "script" + files.size() + ".pl";
      } else {
        File file = files.computeIfAbsent(name, key -> new File());
        if (!line.startsWith(FILE)) {
          file.add(line);
        }
      }
    }
  }

  /** Adds the files of a project in test-fixtures/shared, but for those that this one has. */
  public ProjectText with(String shared) {
    try {
      new ProjectText(Files.readString(Path.of("../test-fixtures/shared", shared + ".txt")))
          .files.forEach(files::putIfAbsent);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void writeTo(Path root) {
    files.forEach((name, file) -> write(root.resolve(name), file.text()));
  }

  public static void write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
