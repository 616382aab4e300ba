package dev.perlcustoms.grammar;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where in a text the features are on that change how names are read. They end with a block. */
final class Features {
  enum Feature {
    /** {@code Shop'total} is {@code Shop::total}. */
    APOSTROPHE,
    ANY,
    ALL
  }

  private static final Set<Feature> DEFAULT = Set.of(Feature.APOSTROPHE);

  /** The bundle of 5.42, which its development releases share. */
  private static final int FIRST_WITHOUT_APOSTROPHE = 41;

  private static final Pattern NAME = Pattern.compile(":?\\w[\\w.]*+");

  /** What was on before a change within this many brackets. */
  private record Outer(int depth, Set<Feature> on) {}

  private final NavigableMap<Integer, Set<Feature>> changes = new TreeMap<>();
  private final Deque<Outer> outer = new ArrayDeque<>();
  private final Set<Feature> initial;
  private Set<Feature> current;

  Features() {
    this(DEFAULT);
  }

  Features(Set<Feature> initial) {
    this.initial = initial;
    this.current = initial;
  }

  /** Those that are on where the lexer stands. */
  Set<Feature> current() {
    return current;
  }

  Set<Feature> at(int offset) {
    Map.Entry<Integer, Set<Feature>> change = changes.isEmpty() ? null : changes.floorEntry(offset);
    return change == null ? initial : change.getValue();
  }

  /** Whether a word is a built-in among these features, though it is none without them. */
  static boolean makeKeyword(Set<Feature> on, String word) {
    return (on.contains(Feature.ANY) && word.equals("any"))
        || (on.contains(Feature.ALL) && word.equals("all"));
  }

  /** After {@code use v5.36}, which replaces all features by its bundle. */
  void useVersion(int minor, int offset, int depth) {
    set(minor >= FIRST_WITHOUT_APOSTROPHE ? Set.of() : DEFAULT, offset, depth);
  }

  /** After {@code use feature} or {@code no feature}, with its arguments as they are written. */
  void change(boolean on, String arguments, int offset, int depth) {
    Set<Feature> next = EnumSet.noneOf(Feature.class);
    next.addAll(current);
    boolean bare = true;
    for (Matcher name = NAME.matcher(arguments); name.find(); bare = false) {
      if (on) {
        next.addAll(named(name.group()));
      } else {
        next.removeAll(named(name.group()));
      }
    }
    set(bare && !on ? DEFAULT : next, offset, depth);
  }

  private static Set<Feature> named(String name) {
    return switch (name) {
      case "apostrophe_as_package_separator" -> DEFAULT;
      case "keyword_any" -> Set.of(Feature.ANY);
      case "keyword_all" -> Set.of(Feature.ALL);
      case ":all" -> EnumSet.allOf(Feature.class);
      default -> name.matches(":default|:5\\.(?:[1-3]\\d|40)(?:\\.\\d+)?") ? DEFAULT : Set.of();
    };
  }

  /** After a closing bracket, which leaves this many open. */
  void close(int offset, int depth) {
    while (!outer.isEmpty() && outer.element().depth > depth) {
      current = outer.pop().on;
      changes.put(offset, current);
    }
  }

  private void set(Set<Feature> on, int offset, int depth) {
    if (!on.equals(current)) {
      outer.push(new Outer(depth, current));
      current = on;
      changes.put(offset, on);
    }
  }
}
