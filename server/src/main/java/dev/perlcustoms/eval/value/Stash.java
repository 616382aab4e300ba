package dev.perlcustoms.eval.value;

import dev.perlcustoms.source.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One package, as one evaluation sees it: what it added, over what loaded modules brought. */
public final class Stash {
  /**
   * What is known of a package besides its globs. Nothing here is ever taken back.
   *
   * @param moreSubs why it may have other subs, though no {@code import}
   * @param anything why it may have any sub at all
   */
  public record Traits(
      @Nullable Span declaration,
      @Nullable String moreSubs,
      @Nullable String anything,
      @Nullable SharedObject library) {
    static final Traits NONE = new Traits(null, null, null, null);

    @SuppressWarnings("ReferenceEquality") // Only a short cut.
    Traits or(Traits other) {
      if (this == NONE || other == NONE) {
        return this == NONE ? other : this;
      }
      return new Traits(
          declaration != null ? declaration : other.declaration,
          moreSubs != null ? moreSubs : other.moreSubs,
          anything != null ? anything : other.anything,
          library != null ? library : other.library);
    }
  }

  /** What one evaluation added to a package. */
  public record Part(String packageName, Map<String, Glob> globs, Traits traits) {}

  private final String name;
  private Map<String, Glob> own = Map.of();
  private Traits ownTraits = Traits.NONE;
  private Traits traits = Traits.NONE;

  /** The globs of the first part that was merged, which most packages never add to. */
  private Map<String, Glob> borrowed = Map.of();

  /** All other globs, and those that replace borrowed ones. */
  private Map<String, Glob> added = Map.of();

  Stash(String name) {
    this.name = name;
  }

  public Traits traits() {
    return traits;
  }

  public @Nullable Glob find(String globName) {
    Glob glob = added.isEmpty() ? null : added.get(globName);
    return glob != null ? glob : borrowed.get(globName);
  }

  public List<Glob> globs() {
    if (added.isEmpty() || borrowed.isEmpty()) {
      return List.copyOf((added.isEmpty() ? borrowed : added).values());
    }
    Map<String, Glob> all = new LinkedHashMap<>(borrowed);
    all.putAll(added);
    return List.copyOf(all.values());
  }

  /** Why it may have subs that we do not see. */
  public @Nullable String whyOpen() {
    return traits.anything() != null ? traits.anything() : traits.moreSubs();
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
    boolean declares = part.traits().declaration() != null && traits.declaration() == null;
    traits = traits.or(part.traits());
    if (borrowed.isEmpty() && added.isEmpty()) {
      borrowed = part.globs();
      return;
    }
    for (Glob incoming : part.globs().values()) {
      Glob present = find(incoming.name());
      if (present == null) {
        put(incoming);
      } else if (declares) {
        put(incoming);
        incoming.absorb(heap, present);
      } else {
        present.absorb(heap, incoming);
      }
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
