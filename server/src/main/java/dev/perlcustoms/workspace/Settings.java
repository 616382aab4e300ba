package dev.perlcustoms.workspace;

import com.google.common.collect.ImmutableList;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How modules are found.
 *
 * @param roots folders the user named or opened; a file's project root is the nearest folder above
 *     it that looks like a project's, and failing that, one of these
 * @param includePaths absolute; searched first, in order
 * @param stubPaths absolute; a module here wins over the real one, wherever that is
 * @param systemInc whether to search {@code PERL5LIB} and perl's {@code @INC}
 * @param perl the program to ask for its {@code @INC}; null for the {@code perl} on the path
 */
public record Settings(
    ImmutableList<Path> roots,
    ImmutableList<Path> includePaths,
    ImmutableList<Path> stubPaths,
    boolean systemInc,
    @Nullable String perl) {}
