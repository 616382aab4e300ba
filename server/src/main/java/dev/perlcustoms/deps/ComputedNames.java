package dev.perlcustoms.deps;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.project.Vocabulary;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Words;
import dev.perlcustoms.usage.Surroundings;
import java.util.stream.Stream;

/** Finds code that puts a class's name together, as in {@code "Shop::Export::$format"->new}. */
final class ComputedNames {
  private static final ImmutableList<String> BEFORE_A_HOLE =
      ImmutableList.of("::$", "::@{", "::'", "::\"", "::%s");

  private ComputedNames() {}

  /** The files that may put together a name in a namespace. */
  static Stream<SourceFile> formingUnder(String namespace, Project project) {
    return project.mentioning(stemOf(namespace)).filter(file -> mayFormUnder(namespace, file));
  }

  private static String stemOf(String namespace) {
    return namespace + "::";
  }

  static boolean mayFormUnder(String namespace, SourceFile file) {
    return Vocabulary.holds(file, stemOf(namespace))
        && Words.placesOf(namespace, file.text())
            .filter(
                at ->
                    BEFORE_A_HOLE.stream()
                        .anyMatch(rest -> file.text().startsWith(rest, at + namespace.length())))
            .anyMatch(
                at ->
                    !file.text().startsWith("::", at - 2)
                        && Surroundings.groundAt(file, at + 1) != Surroundings.Ground.PROSE);
  }
}
