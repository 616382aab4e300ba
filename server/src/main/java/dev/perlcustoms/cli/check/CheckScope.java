package dev.perlcustoms.cli.check;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a run is asked to check.
 *
 * @param named the paths of the command line
 * @param admits false for a file under them that an option leaves out
 */
record CheckScope(Set<Path> named, Predicate<Path> admits) {
  boolean covers(Path file) {
    return Stream.iterate(file, Objects::nonNull, Path::getParent).anyMatch(named::contains)
        && admits.test(file);
  }
}
