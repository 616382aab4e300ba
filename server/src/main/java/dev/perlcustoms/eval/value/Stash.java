package dev.perlcustoms.eval.value;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.perlcustoms.facts.Opening;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One package, as one evaluation sees it: what it added, over what loaded modules brought. */
public final class Stash {
  /**
   * What is known of a package besides its globs. Nothing here is ever taken back.
   *
   * @param openings why it may have other subs, though no {@code import}
   * @param anything why it may have any sub at all, {@code import} too
   */
  public record Traits(
      @Nullable Span declaration,
      ImmutableList<Opening> openings,
      @Nullable String anything,
      @Nullable SharedObject library) {
    static final Traits NONE = new Traits(null, ImmutableList.of(), null, null);

    /** Further reasons only widen the reach of the last. */
    private static final int MOST_OPENINGS = 32;

    @SuppressWarnings("ReferenceEquality") // Only a short cut.
    Traits or(Traits other) {
      if (this == NONE || other == NONE) {
        return this == NONE ? other : this;
      }
      return new Traits(
          declaration != null ? declaration : other.declaration,
          with(other.openings),
          anything != null ? anything : other.anything,
          library != null ? library : other.library);
    }

    private ImmutableList<Opening> with(ImmutableList<Opening> more) {
      if (more.isEmpty() || openings.isEmpty()) {
        return more.isEmpty() ? openings : more;
      }
      List<Opening> all = new ArrayList<>(openings);
      for (Opening added : more) {
        int at = Iterables.indexOf(all, each -> each.reason().equals(added.reason()));
        if (at < 0 && all.size() < MOST_OPENINGS) {
          all.add(added);
        } else {
          Opening widened = all.get(at < 0 ? all.size() - 1 : at);
          all.set(
              at < 0 ? all.size() - 1 : at, widened.reaching(widened.reach().or(added.reach())));
        }
      }
      return ImmutableList.copyOf(all);
    }
  }

  /** What one evaluation added to a package. */
  public static final class Part {
    private final String packageName;
    private final Map<String, Glob> globs;
    private final Traits traits;
    private final IdentityHashMap<Map<String, Glob>, List<Glob>> beyond = new IdentityHashMap<>(2);

    private Part(String packageName, Map<String, Glob> globs, Traits traits) {
      this.packageName = packageName;
      this.globs = globs;
      this.traits = traits;
    }

    String packageName() {
      return packageName;
    }

    Traits traits() {
      return traits;
    }

    /** Its globs whose names another part lacks. The same two parts meet in many worlds. */
    private synchronized List<Glob> beyond(Map<String, Glob> other) {
      if (beyond.size() > MOST_COMPARISONS_KEPT) {
        beyond.clear();
      }
      return beyond.computeIfAbsent(
          other,
          key -> globs.values().stream().filter(glob -> !other.containsKey(glob.name())).toList());
    }
  }

  private static final int MOST_COMPARISONS_KEPT = 16;

  private final String name;
  private Map<String, Glob> own = Map.of();
  private Traits ownTraits = Traits.NONE;
  private Traits traits = Traits.NONE;

  /** The globs of the largest part that was merged, which most packages never add to. */
  private Map<String, Glob> borrowed = Map.of();

  /** All other globs, and those that replace borrowed ones. */
  private Map<String, Glob> added = Map.of();

  private @Nullable Consumer<String> observer;

  Stash(String name) {
    this.name = name;
  }

  public Traits traits() {
    return traits;
  }

  /**
   * Has someone told of each name that is looked up, and with no name of each listing; null ends
   * that.
   */
  public void observe(@Nullable Consumer<String> observer) {
    this.observer = observer;
  }

  public @Nullable Glob find(String globName) {
    if (observer != null) {
      observer.accept(globName);
    }
    Glob glob = added.isEmpty() ? null : added.get(globName);
    return glob != null ? glob : borrowed.get(globName);
  }

  public List<Glob> globs() {
    if (observer != null) {
      observer.accept("");
    }
    if (added.isEmpty() || borrowed.isEmpty()) {
      return List.copyOf((added.isEmpty() ? borrowed : added).values());
    }
    Map<String, Glob> all = new LinkedHashMap<>(borrowed);
    all.putAll(added);
    return List.copyOf(all.values());
  }

  /** The names of its globs, and those that its compiled half defines. */
  public Set<String> names() {
    Set<String> names = new LinkedHashSet<>(Lists.transform(globs(), Glob::name));
    SharedObject library = traits.library();
    if (library != null) {
      names.addAll(library.qualified().getOrDefault(name, ImmutableSet.of()));
    }
    return names;
  }

  /** Why it may have subs that we do not see. */
  public @Nullable String whyOpen() {
    return traits.anything() != null
        ? traits.anything()
        : traits.openings().isEmpty() ? null : traits.openings().get(0).reason();
  }

  Glob glob(Heap heap, String globName) {
    Glob glob = find(globName);
    if (glob == null) {
      glob = new Glob(heap, name, globName);
      if (own.isEmpty()) {
        own = new LinkedHashMap<>();
      }
      own.put(globName, glob);
      put(glob);
    }
    return glob;
  }

  void add(Traits more) {
    ownTraits = ownTraits.or(more);
    traits = traits.or(more);
  }

  /**
   * Takes in a loaded module's part. Of two globs of one name, that of the declaring file stays.
   */
  void merge(Heap heap, Part part) {
    Span declaration = part.traits().declaration();
    boolean declares = declaration != null && traits.declaration() == null;
    // A file on a cycle may have been evaluated in two units, with much the same result.
    boolean again = declaration != null && declaration.samePlace(traits.declaration());
    traits = traits.or(part.traits());
    if (again && !borrowed.isEmpty()) {
      for (Glob incoming : part.beyond(borrowed)) {
        if (find(incoming.name()) == null) {
          put(incoming);
        }
      }
    } else if (part.globs.size() > borrowed.size() + added.size()) {
      // The larger side is borrowed, so that only the smaller is gone through.
      List<Glob> before = globs();
      borrowed = part.globs;
      added = Map.of();
      before.forEach(present -> unite(heap, present, declares, again));
    } else {
      part.globs.values().forEach(incoming -> unite(heap, incoming, !declares, again));
    }
  }

  /** Adds a glob. If there is one of its name, it yields to that one or else takes its place. */
  private void unite(Heap heap, Glob glob, boolean yields, boolean alike) {
    Glob other = find(glob.name());
    if (other == null || !yields) {
      put(glob);
    }
    if (other != null && !alike) {
      (yields ? other : glob).absorb(heap, yields ? glob : other);
    }
  }

  @Nullable Part part() {
    return own.isEmpty() && ownTraits.equals(Traits.NONE) ? null : new Part(name, own, ownTraits);
  }

  private void put(Glob glob) {
    if (added.isEmpty()) {
      added = new LinkedHashMap<>();
    }
    added.put(glob.name(), glob);
  }
}
