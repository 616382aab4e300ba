package dev.perlcustoms.facts;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import org.jspecify.annotations.Nullable;

/**
 * A name that a module offers.
 *
 * @param listed its places in the module's export lists, not counting tags
 * @param versions for a versioned export, what it leads to from each version on; otherwise empty
 */
public record Export(
    String name,
    boolean byDefault,
    ImmutableList<Word> listed,
    @Nullable Definition definition,
    ImmutableMap<String, Definition> versions) {}
