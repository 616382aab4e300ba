package dev.perlcustoms.testing;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import dev.perlcustoms.testing.TinyWorkspace.Machine;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A tiny Perl project in one text, with its expectations in place. The README beside the scenarios
 * describes the notation.
 */
public final class Scenario {
  private static final Splitter WORDS = Splitter.on(' ').omitEmptyStrings();
  private static final Pattern CARETS =
      Pattern.compile("#? *(\\^+) (error|warning|hint) ([a-z-]+)(?:: (.*))?");

  /** A problem that must be found. */
  public record Mark(
      int line, int column, int width, String severity, String code, String messagePart) {}

  /** One file, without its markers. */
  public static final class Part {
    public final String name;
    public final List<String> lines = new ArrayList<>();
    public final List<Mark> marks = new ArrayList<>();

    /** For a line, what its last statement does. */
    public final Map<Integer, List<String>> effects = new TreeMap<>();

    /** For an aspect of the module's interface, such as {@code default}, its words. */
    public final Map<String, List<String>> offers = new LinkedHashMap<>();

    /** False where perl is known to differ, or cannot be asked. */
    public boolean judged = true;

    private Part(String name) {
      this.name = name;
    }

    public boolean isScript() {
      return name.endsWith(".pl");
    }

    private void add(String line) {
      Matcher carets = CARETS.matcher(line);
      if (carets.matches()) {
        marks.add(
            new Mark(
                lines.size(),
                carets.start(1),
                carets.group(1).length(),
                carets.group(2),
                carets.group(3),
                Strings.nullToEmpty(carets.group(4))));
      } else if (line.startsWith("#=")) {
        effects.put(lines.size(), WORDS.splitToList(line.substring(2)));
      } else if (line.startsWith("#:")) {
        List<String> words = WORDS.splitToList(line.substring(2));
        offers.put(words.get(0), words.subList(1, words.size()));
      } else if (line.startsWith("#~")) {
        judged = false;
      } else {
        lines.add(line);
      }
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
    List<String> sections = Splitter.on("\n#- ").splitToList("\n" + text);
    sections.get(0).lines().filter(line -> line.startsWith("#! ")).forEach(this::configure);
    for (String section : sections.subList(1, sections.size())) {
      List<String> nameAndBody = Splitter.on('\n').limit(2).splitToList(section + "\n");
      String name = nameAndBody.get(0);
      if (name.endsWith("/")) {
        for (String script : Splitter.on("\n\n").omitEmptyStrings().split(nameAndBody.get(1))) {
          addPart(name + "script" + parts.size() + ".pl", script);
        }
      } else {
        addPart(name, nameAndBody.get(1));
      }
    }
  }

  private void configure(String line) {
    List<String> words = WORDS.splitToList(line);
    List<String> rest = words.subList(2, words.size());
    switch (words.get(1)) {
      case "needs" -> needs.addAll(rest);
      case "only" -> machines.retainAll(rest.stream().map(Machine::valueOf).toList());
      default -> throw new IllegalArgumentException(line);
    }
  }

  private void addPart(String name, String body) {
    if (!body.isBlank()) {
      Part part = new Part(name);
      body.strip().lines().forEach(part::add);
      parts.add(part);
    }
  }

  public void writeTo(TinyWorkspace workspace) {
    parts.forEach(part -> workspace.write(part.name, String.join("\n", part.lines) + "\n"));
  }
}
