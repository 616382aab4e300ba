package dev.perlcustoms.manifest;

import dev.perlcustoms.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * One module that a manifest declares.
 *
 * @param minimum the lowest version that it allows; {@code 0} for any, null if we cannot tell
 * @param optional whether it is only recommended or suggested, or belongs to a feature
 * @param span its name, in the manifest or in a file that the manifest loads
 */
public record Requirement(
    String module, @Nullable String minimum, Phase phase, boolean optional, Span span) {}
