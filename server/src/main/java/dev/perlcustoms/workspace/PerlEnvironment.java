package dev.perlcustoms.workspace;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import dev.perlcustoms.workspace.layout.IncludeSwitches;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;

/**
 * What environment variables add to {@code @INC}.
 *
 * @param switches the folders of {@code PERL5OPT}, as they are written
 * @param folders those of {@code PERL5LIB}, or if that is not set, of {@code PERLLIB}
 */
record PerlEnvironment(ImmutableList<String> switches, ImmutableList<Path> folders) {
  static PerlEnvironment of(Map<String, String> variables) {
    String list = variables.getOrDefault("PERL5LIB", "");
    list = list.isEmpty() ? variables.getOrDefault("PERLLIB", "") : list;
    return new PerlEnvironment(
        ImmutableList.copyOf(IncludeSwitches.ofPerl(variables.getOrDefault("PERL5OPT", ""))),
        absolute(Splitter.on(File.pathSeparatorChar).omitEmptyStrings().split(list)));
  }

  /** Without those that are no paths on this system. */
  static ImmutableList<Path> absolute(Iterable<String> folders) {
    ImmutableList.Builder<Path> paths = ImmutableList.builder();
    for (String folder : folders) {
      try {
        paths.add(Path.of(folder).toAbsolutePath().normalize());
      } catch (InvalidPathException e) {
        // Perl would find nothing there either.

      }
    }
    return paths.build();
  }
}
