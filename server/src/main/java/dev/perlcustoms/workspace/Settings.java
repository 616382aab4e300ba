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
 * @param perlVersion the version to predict, such as {@code 5.40.0}; null for that of the program
 */
public record Settings(
    ImmutableList<Path> roots,
    ImmutableList<Path> includePaths,
    ImmutableList<Path> stubPaths,
    boolean systemInc,
    @Nullable String perl,
    @Nullable String perlVersion) {
  public Settings(
      ImmutableList<Path> roots,
      ImmutableList<Path> includePaths,
      ImmutableList<Path> stubPaths,
      boolean systemInc,
      @Nullable String perl) {
    this(roots, includePaths, stubPaths, systemInc, perl, null);
  }

  public Settings withRoots(ImmutableList<Path> others) {
    return new Settings(others, includePaths, stubPaths, systemInc, perl, perlVersion);
  }

  public Settings withPerlVersion(@Nullable String version) {
    return new Settings(roots, includePaths, stubPaths, systemInc, perl, version);
  }
}
