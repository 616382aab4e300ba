package dev.perlcustoms.testing;

import com.google.common.base.Splitter;
import dev.perlcustoms.testing.ProjectText.Mark;
import dev.perlcustoms.testing.TinyWorkspace.Machine;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A {@link ProjectText} whose notes say what its statements import and its modules offer. */
public final class Scenario {
  private static final Splitter WORDS = Splitter.on(' ').omitEmptyStrings();

  /** One file, and what is expected of it. */
  public static final class Part {
    public final String name;
    public final List<String> lines;
    public final List<Mark> marks;

    /** For a line, what its last statement does. */
    public final Map<Integer, List<String>> effects = new TreeMap<>();

    /** For an aspect of the module's interface, such as {@code default}, its words. */
    public final Map<String, List<String>> offers = new LinkedHashMap<>();

    /** False where perl is known to differ, or cannot be asked. */
    public boolean judged = true;

    private Part(String name, ProjectText.File file) {
      this.name = name;
      this.lines = file.text().stripTrailing().lines().toList();
      this.marks = file.marks;
    }

    public boolean isScript() {
      return name.endsWith(".pl");
    }

    @Override
    public String toString() {
      return isScript() ? String.join(" ", lines) : name;
    }
  }

  public final List<Part> parts = new ArrayList<>();

  /** The modules that perl needs in order to judge it. */
  public final List<String> needs = new ArrayList<>();

  /** Where the expectations hold. */
  public final Set<Machine> machines = EnumSet.allOf(Machine.class);

  public Scenario(String text) {
    // What stands above the first file describes the scenario, and is no script.
    new ProjectText("#- \n" + text)
        .files.forEach(
            (name, file) -> {
              Part part = new Part(name, file);
              file.notes.forEach(note -> read(note, part));
              if (!name.isEmpty() && !part.lines.isEmpty()) {
                parts.add(part);
              }
            });
  }

  private void read(ProjectText.Note note, Part part) {
    List<String> words = WORDS.splitToList(note.text().substring(2));
    switch (note.text().charAt(1)) {
      case '=' -> part.effects.put(note.line(), words);
      case ':' -> part.offers.put(words.get(0), words.subList(1, words.size()));
      case '~' -> part.judged = false;
      default -> configure(words.get(0), words.subList(1, words.size()));
    }
  }

  private void configure(String setting, List<String> values) {
    switch (setting) {
      case "needs" -> needs.addAll(values);
      case "only" -> machines.retainAll(values.stream().map(Machine::valueOf).toList());
      default -> throw new IllegalArgumentException(setting);
    }
  }

  public void writeTo(TinyWorkspace workspace) {
    parts.forEach(part -> workspace.write(part.name, String.join("\n", part.lines) + "\n"));
  }
}
