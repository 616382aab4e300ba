package dev.perlcustoms.facts;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Finds the names that a misspelt one may have meant. */
public final class Spelling {
  private static final int MOST = 3;

  /** Comparing two names takes the square of their length. */
  private static final int LONGEST = 100;

  private Spelling() {}

  /** Up to three of {@code names} that are near enough to {@code typed}, the nearest first. */
  public static ImmutableList<String> nearest(String typed, Collection<String> names) {
    if (typed.length() > LONGEST) {
      return ImmutableList.of();
    }
    int limit = Math.max(1, Math.min(3, (typed.length() + 1) / 3));
    String wanted = typed.toLowerCase(Locale.ROOT);
    Map<String, Integer> near = new TreeMap<>();
    for (String name : names) {
      if (Math.abs(name.length() - typed.length()) <= limit && !name.equals(typed)) {
        int distance = distance(wanted, name.toLowerCase(Locale.ROOT), limit);
        if (distance <= limit) {
          near.put(name, distance);
        }
      }
    }
    return near.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .limit(MOST)
        .map(Map.Entry::getKey)
        .collect(toImmutableList());
  }

  /** Whether one letter is added, dropped, replaced, or swapped with its neighbour. */
  public static boolean isOneSlip(String typed, String name) {
    return typed.length() <= LONGEST
        && Math.abs(name.length() - typed.length()) <= 1
        && distance(typed, name, 1) == 1;
  }

  /** Insertions, deletions, replacements and swaps of neighbours; it gives up past a limit. */
  private static int distance(String a, String b, int limit) {
    int[][] cost = new int[a.length() + 1][];
    for (int i = 0; i <= a.length(); i++) {
      cost[i] = new int[b.length() + 1];
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
      if (Ints.min(cost[i]) > limit) {
        return limit + 1;
      }
    }
    return cost[a.length()][b.length()];
  }
}
