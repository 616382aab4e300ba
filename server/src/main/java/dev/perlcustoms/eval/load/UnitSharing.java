package dev.perlcustoms.eval.load;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.SetMultimap;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.source.SourceFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gets the units that one world shares with others, and finds the cycles that prevent that. */
final class UnitSharing {
  /** What a cycle's key has before the name of its first member. */
  private static final String CYCLE = "<cycle>";

  /** Unwinds the evaluations that lie on a cycle, back to the one in which it begins. */
  @SuppressWarnings("serial") // Never serialized.
  private static final class Cycle extends RuntimeException {
    final UnitSharing start;
    final String key;
    final List<String> members = new ArrayList<>();

    Cycle(UnitSharing start, String key) {
      super(null, null, false, false);
      this.start = start;
      this.key = key;
    }
  }

  private final Host host;
  private final Loader loader;
  private final @Nullable UnitSharing requester;

  /**
   * For a file known to lie on cycles, the files that they lead back to. Shared with the requester:
   * a world that is unwound would otherwise find its own cycles again, doubling the work each
   * level.
   */
  private final SetMultimap<String, String> cycles;

  UnitSharing(Host host, Loader loader, @Nullable UnitSharing requester) {
    this.host = host;
    this.loader = loader;
    this.requester = requester;
    this.cycles = requester == null ? HashMultimap.create() : requester.cycles;
  }

  /** Whether a file is known to lead back to one that this world is loading. */
  boolean leadsBack(String key) {
    return !Collections.disjoint(cycles.get(key), loader.loading());
  }

  /** A module's unit, if the evaluation of a large cycle can give it. */
  @Nullable Unit asMember(Unit.Request request, SourceFile file) {
    ImmutableMap<String, UseGraph.Member> members = members(request);
    Unit cycle =
        members.isEmpty()
            ? null
            : shared(
                new Unit.Request(
                    CYCLE + members.keySet().iterator().next(),
                    null,
                    Unit.Role.CYCLE,
                    request.searchPath()));
    return cycle == null ? null : cycle.asMember(request, file);
  }

  ImmutableMap<String, UseGraph.Member> members(Unit.Request wanted) {
    String module =
        wanted.role() == Unit.Role.CYCLE
            ? wanted.key().substring(CYCLE.length())
            : ModuleName.describe(wanted.key());
    return ModuleName.isValid(module)
        ? host.cycleOf(module, wanted.searchPath().folders())
        : ImmutableMap.of();
  }

  /** The unit for a request, or null if it leads back to a file that this world is loading. */
  @Nullable Unit shared(Unit.Request wanted) {
    int depth = 0;
    for (UnitSharing outer = requester; outer != null; outer = outer.requester) {
      if (outer.loader.loading().contains(wanted.key())) {
        throw new Cycle(outer, wanted.key());
      } else if (++depth > Loader.MOST_NESTED_LOADS) {
        throw loader.interpreter().giveUp("its modules nest too deeply");
      }
    }
    try {
      return host.load(wanted, loader);
    } catch (Cycle cycle) {
      cycle.members.add(wanted.key());
      if (wanted.role() == Unit.Role.CYCLE) {
        members(wanted).keySet().forEach(member -> cycle.members.add(ModuleName.of(member).key()));
      }
      if (cycle.start != this) {
        throw cycle;
      }
      cycle.members.forEach(member -> cycles.put(member, cycle.key));
      return null;
    }
  }
}
