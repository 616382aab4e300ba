package dev.perlcustoms.project;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.graph.Traverser;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.usage.FileOutline;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Which of a project's packages name which as a parent or a role. Immutable. */
public final class ClassHierarchy {
  /** A package, and a file that declares it. */
  public record Declared(String packageName, Path file) {}

  private final ImmutableListMultimap<String, Declared> heirsByParent;

  ClassHierarchy(List<SourceFile> files) {
    ImmutableListMultimap.Builder<String, Declared> heirs = ImmutableListMultimap.builder();
    for (SourceFile file : files) {
      FileOutline.of(file)
          .parents()
          .forEach((heir, parent) -> heirs.put(parent, new Declared(heir, file.path())));
    }
    heirsByParent = heirs.build();
  }

  /** The direct subclasses of a class, or the consumers of a role. */
  public ImmutableList<Declared> heirsOf(String packageName) {
    return heirsByParent.get(packageName);
  }

  /** Its heirs at any remove, the nearest first. */
  public ImmutableList<Declared> descendantsOf(String packageName) {
    Traverser<Declared> heirs = Traverser.forGraph(heir -> heirsOf(heir.packageName()));
    return ImmutableList.copyOf(heirs.breadthFirst(heirsOf(packageName)));
  }

  /** Whether one object can have both among its classes and roles. */
  public boolean mayMeet(String one, String other) {
    return !Collections.disjoint(family(one), family(other));
  }

  private Set<String> family(String packageName) {
    return Stream.concat(
            Stream.of(packageName), descendantsOf(packageName).stream().map(Declared::packageName))
        .collect(toImmutableSet());
  }
}
