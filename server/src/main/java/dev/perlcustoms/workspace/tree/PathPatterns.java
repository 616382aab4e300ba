package dev.perlcustoms.workspace.tree;

import com.google.common.base.CharMatcher;
import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Patterns in the syntax of {@code .gitignore}, relative to one folder. */
public final class PathPatterns {
  private static final int MOST_PATTERNS = 5_000;
  private static final int LONGEST_PATTERN = 1_000;
  private static final CharMatcher SPECIAL = CharMatcher.anyOf("*?[]\\/");
  private static final String ANY_TEXT = "[^/]*?";
  private static final String ANY_FOLDERS = "(?:[^/]*+/)*?";
  private static final Pattern GLOB_PART =
      Pattern.compile("\\*++|\\[[!^]?+]?+(?:\\[:\\w++:]|\\\\.|[^]])*+]|\\\\?.");
  private static final Pattern CLASS_PART = Pattern.compile("\\[:(\\w++):]|\\\\?.");

  /**
   * @param anchored whether it is held against the whole path, rather than the last name
   * @param ending the plain text that it ends in, which spares most names the pattern
   */
  private record Line(
      Pattern pattern, String ending, boolean anchored, boolean negated, boolean foldersOnly) {}

  private final Path base;
  private final ImmutableList<Line> lastFirst;

  private PathPatterns(Path base, ImmutableList<Line> lastFirst) {
    this.base = base;
    this.lastFirst = lastFirst;
  }

  /** Patterns from our configuration, which may also start with {@code ./}. */
  public static PathPatterns of(Path base, List<String> lines) {
    List<String> plain = lines.stream().map(line -> line.replaceFirst("^(!?)\\./", "$1/")).toList();
    return asInGit(base, plain, /* ignoreCase= */ false);
  }

  /** Blank lines, comments and malformed patterns match nothing. */
  static PathPatterns asInGit(Path base, List<String> lines, boolean ignoreCase) {
    List<Line> parsed = new ArrayList<>();
    for (String text : lines) {
      Line line = parsed.size() < MOST_PATTERNS ? parse(text, ignoreCase) : null;
      if (line != null) {
        parsed.add(line);
      }
    }
    return new PathPatterns(base, ImmutableList.copyOf(parsed).reverse());
  }

  /** Whether the last pattern to match a path selects it, as one without {@code !} does. */
  public Optional<Boolean> verdict(Path path, boolean folder) {
    if (lastFirst.isEmpty() || !path.startsWith(base) || path.equals(base)) {
      return Optional.empty();
    }
    String name = String.valueOf(path.getFileName());
    String relative = Joiner.on('/').join(path.subpath(base.getNameCount(), path.getNameCount()));
    for (Line line : lastFirst) {
      if ((folder || !line.foldersOnly)
          && name.endsWith(line.ending)
          && line.pattern.matcher(line.anchored ? relative : name).matches()) {
        return Optional.of(!line.negated);
      }
    }
    return Optional.empty();
  }

  /** Whether a file is selected, itself or else through the nearest folder that has a verdict. */
  public boolean selects(Path file) {
    for (Path at = file; at != null && !lastFirst.isEmpty(); at = at.getParent()) {
      Optional<Boolean> verdict = verdict(at, /* folder= */ !at.equals(file));
      if (verdict.isPresent()) {
        return verdict.get();
      }
    }
    return false;
  }

  private static @Nullable Line parse(String line, boolean ignoreCase) {
    int end = line.length();
    while (end > 0 && line.charAt(end - 1) == ' ' && !line.startsWith("\\", end - 2)) {
      end--;
    }
    boolean negated = line.startsWith("!");
    boolean foldersOnly = line.startsWith("/", end - 1);
    int start = negated ? 1 : 0;
    end -= foldersOnly ? 1 : 0;
    if (end <= start || end > LONGEST_PATTERN || line.startsWith("#")) {
      return null;
    }
    String glob = line.substring(start, end);
    try {
      Pattern pattern =
          Pattern.compile(
              regex(glob.startsWith("/") ? glob.substring(1) : glob),
              Pattern.DOTALL | (ignoreCase ? Pattern.CASE_INSENSITIVE : 0));
      return new Line(
          pattern,
          ignoreCase ? "" : glob.substring(SPECIAL.lastIndexIn(glob) + 1),
          glob.contains("/"),
          negated,
          foldersOnly);
    } catch (PatternSyntaxException e) {
      return null;
    }
  }

  private static String regex(String glob) {
    List<String> parts = new ArrayList<>();
    for (Iterator<String> names = Splitter.on('/').split(glob).iterator(); names.hasNext(); ) {
      String name = names.next();
      if (name.startsWith("**") && name.chars().allMatch(c -> c == '*')) {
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

  private static String nameRegex(String name) {
    List<String> parts = new ArrayList<>();
    for (Matcher part = GLOB_PART.matcher(name); part.find(); ) {
      parts.add(partRegex(part.group()));
    }
    return join(parts, ANY_TEXT);
  }

  private static String partRegex(String part) {
    return switch (part.charAt(0)) {
      case '*' -> ANY_TEXT;
      case '?' -> "[^/]";
      case '[' -> part.length() == 1 ? "(?!)" : classRegex(part.substring(1, part.length() - 1));
      default -> part.equals("\\") ? "(?!)" : literal(part);
    };
  }

  private static String classRegex(String members) {
    boolean negated = members.startsWith("!") || members.startsWith("^");
    StringBuilder regex = new StringBuilder(negated ? "(?!/)[^" : "(?!/)[");
    for (Matcher part = CLASS_PART.matcher(members.substring(negated ? 1 : 0)); part.find(); ) {
      String named = part.group(1);
      if (named == null) {
        regex.append(part.group().equals("-") ? "-" : literal(part.group()));
      } else {
        String capitalized = Character.toUpperCase(named.charAt(0)) + named.substring(1);
        regex.append("\\p{").append(named.equals("xdigit") ? "XDigit" : capitalized).append('}');
      }
    }
    return regex.append(']').toString();
  }

  /** One character, with or without a backslash before it. */
  private static String literal(String part) {
    return "\\x{" + Integer.toHexString(part.codePointBefore(part.length())) + "}";
  }
}
