package dev.perlcustoms.eval.host;

import dev.perlcustoms.source.SourceFile;
import org.jspecify.annotations.Nullable;

/**
 * The result of looking for a file.
 *
 * @param unreadable why there is no {@code file} though something has that name
 * @param stub whether it is a user's declaration that stands in for the real module
 */
public record Lookup(@Nullable SourceFile file, @Nullable String unreadable, boolean stub) {
  public static final Lookup MISSING = new Lookup(null, null, false);
}
