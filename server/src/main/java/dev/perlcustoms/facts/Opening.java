package dev.perlcustoms.facts;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One reason why a package may have subs that we do not see, and the names that it can reach.
 *
 * @param module the module to blame, if one is known
 */
public record Opening(Kind kind, @Nullable String module, String reason, Reach reach) {
  /** What hides the subs. */
  public enum Kind {
    /** A module that is not installed. */
    ABSENT_MODULE,
    /** Perl code that could not be evaluated to its end. */
    UNFOLLOWED_CODE,
    /** The C half of an XS module. */
    COMPILED_CODE,
    AUTOLOAD
  }

  /**
   * A set of names of subs.
   *
   * @param sketches names in which each star stands for any text, as in {@code get_*}
   */
  public record Reach(ImmutableSet<String> names, ImmutableSet<String> sketches) {
    public static final Reach NONE = new Reach(ImmutableSet.of(), ImmutableSet.of());
    public static final Reach ANY = new Reach(ImmutableSet.of(), ImmutableSet.of("*"));

    /** More sketches than this would make each question slow. */
    private static final int MOST_SKETCHES = 2000;

    /** Each addition copies the names, so past this many it gives {@link #ANY}. */
    private static final int MOST_NAMES_TO_ADD_TO = 2000;

    /** Each of these is a name, or a sketch if it has a star. */
    public static Reach of(Iterable<String> written) {
      ImmutableSet.Builder<String> names = ImmutableSet.builder();
      ImmutableSet.Builder<String> sketches = ImmutableSet.builder();
      written.forEach(each -> (each.contains("*") ? sketches : names).add(each));
      Reach reach = new Reach(names.build(), sketches.build());
      return reach.sketches.size() > MOST_SKETCHES
              || reach.sketches.stream().anyMatch(CharMatcher.is('*')::matchesAllOf)
          ? ANY
          : reach;
    }

    public Reach or(Reach other) {
      if (equals(ANY) || (names.containsAll(other.names) && sketches.containsAll(other.sketches))) {
        return this;
      }
      return names.size() > MOST_NAMES_TO_ADD_TO
          ? ANY
          : of(Iterables.concat(names, sketches, other.names, other.sketches));
    }

    public boolean contains(String name) {
      return names.contains(name) || sketches.stream().anyMatch(sketch -> fits(name, sketch));
    }

    private static boolean fits(String name, String sketch) {
      List<String> parts = Splitter.on('*').splitToList(sketch);
      int at = name.startsWith(parts.get(0)) ? parts.get(0).length() : -1;
      for (int i = 1; i < parts.size() - 1 && at >= 0; i++) {
        int found = name.indexOf(parts.get(i), at);
        at = found < 0 ? -1 : found + parts.get(i).length();
      }
      return at >= 0 && name.substring(at).endsWith(Iterables.getLast(parts));
    }
  }

  /** False if this doubt cannot account for a sub of that name. */
  public boolean mayDefine(String name) {
    return reach.contains(name);
  }

  public Opening reaching(Reach other) {
    return new Opening(kind, module, reason, other);
  }
}
