package dev.perlcustoms.deps;

import dev.perlcustoms.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A place that loads a module by a name that is written there.
 *
 * @param version the one that it asks for
 * @param optional whether the file is ready for the module to be absent, or may not load it
 */
public record ModuleUse(String module, @Nullable String version, boolean optional, Span span) {}
