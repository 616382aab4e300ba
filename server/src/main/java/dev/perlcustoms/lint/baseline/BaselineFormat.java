package dev.perlcustoms.lint.baseline;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.perlcustoms.config.ConfigException;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The text of a baseline, which docs/baseline.md specifies. Users keep these files for years, so
 * every version that was ever written must stay readable.
 */
final class BaselineFormat {

  static final int MOST_BYTES = 16 << 20;

  private static final int VERSION = 1;
  private static final int MOST_ENTRIES = 250_000;
  private static final int MOST_FINDINGS = 5_000_000;
  private static final String HEADER =
      """
      # Findings that perl-customs leaves out: file, rule, subject and count.
      # Written by `perl-customs check --write-baseline`; `--prune-baseline` drops what is mended.
      """;

  private static final Pattern VERSION_LINE = Pattern.compile("version[ \\t]+(\\d{1,9})");
  private static final Pattern MERGE_MARKER = Pattern.compile("([<=>|])\\1{6}");
  private static final Pattern BARE = Pattern.compile("[\\p{L}\\p{N}_./:$@%&*+-]+");
  private static final Pattern TO_ESCAPE =
      Pattern.compile("[\"\\\\\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]");
  private static final Pattern ESCAPED = Pattern.compile("\\\\x\\{(\\p{XDigit}{1,5})}");
  private static final String FIELD = "(\"[^\"]*+\"|[^\\s\"]++)[ \\t]++";
  private static final Pattern ENTRY = Pattern.compile(FIELD + FIELD + FIELD + "(\\d{1,7})");

  private BaselineFormat() {}

  static String write(Multiset<FindingKey> entries) {
    StringBuilder text = new StringBuilder(HEADER + "version " + VERSION + "\n");
    for (FindingKey key : new TreeSet<>(entries.elementSet())) {
      for (String field : List.of(key.file(), key.code(), key.subject())) {
        text.append(quote(field)).append(' ');
      }
      text.append(entries.count(key)).append('\n');
    }
    return text.toString();
  }

  /**
   * Reads a baseline's text.
   *
   * @throws ConfigException at the first thing wrong in it
   */
  static Multiset<FindingKey> read(Path file, String text) {
    Multiset<FindingKey> entries = HashMultiset.create();
    boolean versioned = false;
    int number = 0;
    for (String written : (Iterable<String>) text.lines()::iterator) {
      number++;
      String line = written.strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String fault;
      if (MERGE_MARKER.matcher(line).lookingAt()) {
        fault = "a merge marker; keep the entries of both sides, then run check --prune-baseline";
      } else {
        fault = versioned ? add(line, entries) : checkVersion(line);
      }
      if (fault != null) {
        throw new ConfigException(file, number, fault);
      }
      versioned = true;
    }
    if (!versioned) {
      throw new ConfigException(file, Math.max(1, number), damaged("it has no version line"));
    }
    return entries;
  }

  /** Null if all is well. */
  private static @Nullable String checkVersion(String line) {
    Matcher version = VERSION_LINE.matcher(line);
    if (!version.matches()) {
      return damaged("\"version " + VERSION + "\" should come first");
    }
    return Integer.parseInt(version.group(1)) == VERSION
        ? null
        : "this baseline has version %s, and this perl-customs reads only version %s; upgrade it"
            .formatted(version.group(1), VERSION);
  }

  /** Null if all is well. */
  private static @Nullable String add(String line, Multiset<FindingKey> entries) {
    Matcher entry = ENTRY.matcher(line);
    if (!entry.matches()) {
      return damaged("an entry is a file, a rule, a subject and a count");
    }
    int count = Integer.parseInt(entry.group(4));
    if (count == 0) {
      return damaged("a count is at least 1");
    }
    FindingKey key =
        new FindingKey(unquote(entry.group(1)), unquote(entry.group(2)), unquote(entry.group(3)));
    // A merge that kept both sides repeats an entry, and must not double it.
    entries.setCount(key, Math.max(count, entries.count(key)));
    return whyTooLarge(entries);
  }

  /** Null if there are not too many. */
  static @Nullable String whyTooLarge(Multiset<FindingKey> entries) {
    return entries.elementSet().size() > MOST_ENTRIES || entries.size() > MOST_FINDINGS
        ? "a baseline has at most %s entries, for %s findings"
            .formatted(MOST_ENTRIES, MOST_FINDINGS)
        : null;
  }

  private static String damaged(String what) {
    return "a damaged baseline: "
        + what
        + "; restore it, or delete it and run check --write-baseline";
  }

  private static String quote(String field) {
    if (BARE.matcher(field).matches()) {
      return field;
    }
    return '"'
        + TO_ESCAPE
            .matcher(field)
            .replaceAll(found -> "\\\\x{" + Integer.toHexString(found.group().codePointAt(0)) + "}")
        + '"';
  }

  private static String unquote(String field) {
    if (!field.startsWith("\"")) {
      return field;
    }
    return ESCAPED
        .matcher(field.substring(1, field.length() - 1))
        .replaceAll(
            found ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
  }
}
