package dev.perlcustoms.ide.navigation;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.project.ClassHierarchy;
import dev.perlcustoms.project.Vocabulary;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.search.FileNames;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.FileOutline;
import dev.perlcustoms.usage.Surroundings;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Classes and roles above and below one another, and the methods that override a method. */
public final class Hierarchy {
  /** A package, at its name in its {@code package} statement. */
  public record Type(String name, Span declaration) {}

  private Hierarchy() {}

  /** The package that is named under the cursor, or else the one that the cursor is in. */
  public static Optional<Type> at(Codebase codebase, Path file, int offset) {
    FileNames names = codebase.namesIn(file);
    String name =
        names.at(offset).orElse(null) instanceof Mention.OfModule module
            ? module.module()
            : Surroundings.packageAt(names.analysis().file(), offset);
    return typeOf(names, name);
  }

  /** The parents, in order, and the roles of a package that {@code file} declares. */
  public static List<Type> above(Codebase codebase, Path file, String name) {
    FileNames names = codebase.namesIn(file);
    return Sets.union(
            names.resolver().packages().parentsOf(name),
            FileOutline.of(names.analysis().file()).parents().get(name))
        .stream()
        .flatMap(parent -> typeOf(names, parent).stream())
        .toList();
  }

  /** Its direct subclasses in the workspace, or the consumers of a role. */
  public static List<Type> below(Codebase codebase, Path file, String name) {
    return typesOf(codebase, codebase.project(file).hierarchy().heirsOf(name));
  }

  /** For a class, all that descend from it; for a method, its definition in each of them. */
  public static List<Span> implementations(Codebase codebase, Path file, int offset) {
    FileNames names = codebase.namesIn(file);
    Mention mention = names.at(offset).orElse(null);
    if (mention instanceof Mention.OfModule module) {
      return Lists.transform(
          typesOf(codebase, codebase.project(file).hierarchy().descendantsOf(module.module())),
          Type::declaration);
    }
    if (!(mention instanceof Mention.OfName method)) {
      return List.of();
    }
    List<Definition> overrides =
        names
            .packageOf(method)
            .map(owner -> overrides(codebase, file, owner, method.name()))
            .orElse(List.of());
    return (overrides.isEmpty() ? names.definitionOf(method).stream() : overrides.stream())
        .map(Definition::span)
        .filter(Objects::nonNull)
        .toList();
  }

  /** The methods of this name that classes below one define themselves, the nearest first. */
  public static List<Definition> overrides(
      Codebase codebase, Path file, String className, String method) {
    return codebase.project(file).hierarchy().descendantsOf(className).stream()
        .filter(heir -> Vocabulary.holds(codebase.source(heir.file()), method))
        .flatMap(
            heir ->
                codebase
                    .analyze(heir.file())
                    .symbols()
                    .symbol(heir.packageName(), method)
                    .map(Symbol::definition)
                    .filter(definition -> definition.packageName().equals(heir.packageName()))
                    .stream())
        .distinct()
        .toList();
  }

  private static List<Type> typesOf(Codebase codebase, List<ClassHierarchy.Declared> heirs) {
    return heirs.stream()
        .flatMap(heir -> typeOf(codebase.namesIn(heir.file()), heir.packageName()).stream())
        .toList();
  }

  private static Optional<Type> typeOf(FileNames names, String name) {
    return names.resolver().packages().declaration(name).map(span -> new Type(name, span));
  }
}
