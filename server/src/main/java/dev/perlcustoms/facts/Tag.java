package dev.perlcustoms.facts;

import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A group of exports.
 *
 * @param name without its colon
 * @param span where it is declared; null if the exporter provides it, as it does {@code DEFAULT}
 * @param members with nested tags expanded
 * @param versions for a versioned tag, its members from each version on; otherwise empty
 */
public record Tag(
    String name, @Nullable Span span, WordList members, ImmutableMap<String, WordList> versions) {}
