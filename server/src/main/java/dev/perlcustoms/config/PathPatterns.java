package dev.perlcustoms.config;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Patterns in the syntax of {@code .gitignore}, relative to one folder. */
public final class PathPatterns {
  private static final String ANY_TEXT = "[^/]*?";
  private static final String ANY_FOLDERS = "(?:[^/]*+/)*?";

  private record Line(Pattern pattern, boolean negated, boolean foldersOnly) {}

  private final Path base;
  private final ImmutableList<Line> lastFirst;

  private PathPatterns(Path base, ImmutableList<Line> lastFirst) {
    this.base = base;
    this.lastFirst = lastFirst;
  }

  /** As in git, blank lines, comments and malformed patterns match nothing. */
  public static PathPatterns of(Path base, List<String> lines) {
    return new PathPatterns(
        base,
        lines.stream().flatMap(line -> parse(line).stream()).collect(toImmutableList()).reverse());
  }

  /** Whether the last pattern to match a path leaves it out; empty if none matches. */
  Optional<Boolean> verdict(Path path, boolean folder) {
    if (lastFirst.isEmpty() || !path.startsWith(base) || path.equals(base)) {
      return Optional.empty();
    }
    String relative =
        base.relativize(path).toString().replace(path.getFileSystem().getSeparator(), "/");
    return lastFirst.stream()
        .filter(line -> (folder || !line.foldersOnly) && line.pattern.matcher(relative).matches())
        .findFirst()
        .map(line -> !line.negated);
  }

  private static Optional<Line> parse(String line) {
    String glob = line.replaceFirst("(?<!\\\\) +$", "");
    if (glob.isEmpty() || glob.startsWith("#")) {
      return Optional.empty();
    }
    boolean negated = glob.startsWith("!");
    boolean foldersOnly = glob.endsWith("/");
    glob = glob.replaceAll("^!|/$", "");
    String anchored = glob.contains("/") ? glob.replaceFirst("^\\.?/", "") : "**/" + glob;
    try {
      return Optional.of(
          new Line(Pattern.compile(regex(anchored), Pattern.DOTALL), negated, foldersOnly));
    } catch (PatternSyntaxException e) {
      return Optional.empty();
    }
  }

  private static String regex(String glob) {
    List<String> parts = new ArrayList<>();
    for (Iterator<String> names = Splitter.on('/').split(glob).iterator(); names.hasNext(); ) {
      String name = names.next();
      if (name.equals("**")) {
        parts.add(names.hasNext() ? ANY_FOLDERS : ".+");
      } else {
        parts.add(nameRegex(name) + (names.hasNext() ? "/" : ""));
      }
    }
    return join(parts, ANY_FOLDERS);
  }

  /**
   * What stands between two wildcards may as well match at the first place where it can. Never
   * trying a later one keeps a pattern with many wildcards from backtracking for hours.
   */
  private static String join(List<String> parts, String wildcard) {
    int first = parts.indexOf(wildcard);
    int last = parts.lastIndexOf(wildcard);
    StringBuilder regex = new StringBuilder();
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i).equals(wildcard)) {
        regex.append(i > first ? ")" : "").append(i < last ? "(?>" : "");
      }
      regex.append(parts.get(i));
    }
    return regex.toString();
  }

  private static final Pattern GLOB_PART = Pattern.compile("\\*+|\\[[!^]?+.+?]|\\\\?.");

  private static String nameRegex(String name) {
    return join(
        GLOB_PART.matcher(name).results().map(m -> partRegex(m.group())).toList(), ANY_TEXT);
  }

  private static String partRegex(String part) {
    if (part.startsWith("*")) {
      return ANY_TEXT;
    }
    if (part.equals("?")) {
      return "[^/]";
    }
    if (part.startsWith("[") && part.length() > 1) {
      return "(?!/)[" + part.substring(1).replaceFirst("^!", "^").replace("[", "\\[");
    }
    return Pattern.quote(part.startsWith("\\") ? part.substring(1) : part);
  }
}
