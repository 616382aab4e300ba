package dev.perlcustoms.semantics.resolve;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.semantics.Doubt;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a name means. Rules report {@link Absent}; definition and hover follow {@link Found}. */
public sealed interface Resolution {
  /**
   * The name is there.
   *
   * @param definition null where we cannot tell what it leads to
   */
  record Found(@Nullable Definition definition) implements Resolution {}

  /**
   * There is evidence that the name is not there.
   *
   * @param searched the package or class in which it was looked for
   * @param near the names that may have been meant, the likeliest first
   */
  record Absent(String searched, ImmutableList<String> near, Evidence evidence)
      implements Resolution {}

  /** Why a name is taken to be absent. */
  enum Evidence {
    /** It occurs nowhere else, and is one slip away from a name that is there. */
    SLIP,
    /** Nothing that we can see would supply it. */
    LIKELY,
    /** Every source of names is in sight. Only then can a fix be safe. */
    CERTAIN
  }

  /**
   * It cannot be told.
   *
   * @param doubt null where this very name shows signs of being made, or is tested for: that is no
   *     blindness which a user would want to hear of
   */
  record Unknown(@Nullable Doubt doubt) implements Resolution {
    static final Unknown PROVIDED_FOR = new Unknown(null);
  }

  /** Empty unless the name is found, and leads somewhere. */
  default Optional<Definition> target() {
    return this instanceof Found found ? Optional.ofNullable(found.definition()) : Optional.empty();
  }
}
