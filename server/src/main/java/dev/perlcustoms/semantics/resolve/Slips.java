package dev.perlcustoms.semantics.resolve;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import com.google.common.collect.ImmutableList;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.usage.WordRole;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Recognises typing mistakes. A name that occurs nowhere else in the project or in what the file
 * loads, and is one slip away from a name in scope, is a typo whatever else is unknown.
 */
public final class Slips {
  /** Among shorter names, those that differ by a letter are mostly all real. */
  private static final int SHORTEST = 6;

  /** A name that is called more often than this was not typed by accident. */
  private static final int MOST_REPEATS = 2;

  private final SemanticFile file;

  Slips(SemanticFile file) {
    this.file = file;
  }

  /** Those of {@code names} that {@code typed} is a slip of; none if it has a life of its own. */
  ImmutableList<String> meant(String typed, Stream<String> names) {
    ImmutableList<String> near =
        names.filter(name -> isSlip(typed, name)).distinct().collect(toImmutableList());
    return near.isEmpty() || !isUnique(typed) ? ImmutableList.of() : near;
  }

  /**
   * Whether the case is wrong, two neighbours are swapped, or one letter is extra, lacking or
   * wrong.
   */
  public static boolean isSlip(String typed, String name) {
    if (Math.abs(typed.length() - name.length()) > 1 || typed.equals(name)) {
      return false;
    }
    if (Ascii.equalsIgnoreCase(typed, name)) {
      return name.length() >= SHORTEST;
    }
    int same = Strings.commonPrefix(typed, name).length();
    int sameEnd = Strings.commonSuffix(typed.substring(same), name.substring(same)).length();
    String written = typed.substring(same, typed.length() - sameEnd);
    String meant = name.substring(same, name.length() - sameEnd);
    if (written.length() == 2 && meant.length() == 2) {
      return name.length() > 2
          && written.charAt(0) == meant.charAt(1)
          && written.charAt(1) == meant.charAt(0);
    }
    // Families of real names differ in a digit, or at either end: h1 and h2, get and set, a plural.
    return written.length() < 2
        && meant.length() < 2
        && name.length() >= SHORTEST
        && same > 0
        && sameEnd > 0
        && CharMatcher.inRange('0', '9').matchesNoneOf(written + meant);
  }

  /** The only slip that counts against a name which the file merely calls, and we cannot see. */
  static boolean isSwap(String typed, String name) {
    return typed.length() == name.length()
        && isSlip(typed, name)
        && typed.chars().sum() == name.chars().sum();
  }

  /** All that a word may be a swap of, for names that can be asked for but not listed. */
  static Stream<String> swapsOf(String typed) {
    return IntStream.range(1, typed.length())
        .mapToObj(
            at ->
                typed.substring(0, at - 1)
                    + typed.charAt(at)
                    + typed.charAt(at - 1)
                    + typed.substring(at + 1));
  }

  private boolean isUnique(String word) {
    return !WordRole.mayDefine(word, file.source())
        && file.usages().named(word).size() <= MOST_REPEATS
        && file.othersMentioning(word).noneMatch(other -> WordRole.isInCode(word, other))
        && !isInWhatItLoads(word);
  }

  boolean isInWhatItLoads(String word) {
    Project project = file.project();
    return project.loadGraph().loadedBy(file.source().path()).stream()
        .flatMap(path -> project.readIfItHas(path, word).stream())
        .anyMatch(loaded -> WordRole.isInCode(word, loaded));
  }

  public static boolean differsInCaseOrPlural(String typed, String known) {
    return !typed.equals(known)
        && (Ascii.equalsIgnoreCase(typed, known)
            || known.equals(typed + "s")
            || typed.equals(known + "s"));
  }
}
