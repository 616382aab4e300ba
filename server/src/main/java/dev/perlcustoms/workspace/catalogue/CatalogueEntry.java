package dev.perlcustoms.workspace.catalogue;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.facts.Assumption;
import org.jspecify.annotations.Nullable;

/**
 * The names of one module. Those of variables have their sigils.
 *
 * @param exporter the framework that serves it, or {@code custom}; null if it has no import
 * @param subs its subs and those that it exports, by the package that defines each
 * @param words the other arguments that its import is known to take
 * @param always what it imports beside the names in a list
 * @param clientParents the classes from which a package inherits once it has used the module
 */
public record CatalogueEntry(
    Assumption assumption,
    ImmutableSet<Trait> traits,
    @Nullable String exporter,
    ImmutableList<String> parents,
    ImmutableListMultimap<String, String> subs,
    ImmutableList<String> defaults,
    ImmutableList<String> optional,
    ImmutableMap<String, ImmutableList<String>> tags,
    ImmutableList<String> words,
    ImmutableList<String> always,
    ImmutableList<String> clientParents) {

  /** What the lists do not say. */
  public enum Trait {
    /** Its import is written by hand, so a list may mean anything. */
    OWN_IMPORT,
    /** It may offer more names than are listed. */
    MORE_EXPORTS,
    /** It may have more subs than are listed: it has XS or an AUTOLOAD, or makes subs. */
    MORE_SUBS,
    /** A {@code use} with no list may bring in more than the defaults. */
    MORE_BY_DEFAULT,
    /** A {@code use} with a list of names may bring in more than those and {@code always}. */
    MORE_WITH_LIST,
    /** Using it may change how the user's own package exports. */
    SETS_UP_CLIENT,
    /** Loading it was seen to do nothing but define its own packages. */
    LOADS_QUIETLY
  }

  public String module() {
    return assumption.module();
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }
}
