package dev.perlcustoms.ide.navigation;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSortedSet;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.mention.Mentions;
import dev.perlcustoms.semantics.search.DefinitionSearch;
import dev.perlcustoms.semantics.search.FileNames;
import dev.perlcustoms.semantics.search.SearchProgress;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Every mention of what is under the cursor, under whatever name. */
public final class FindReferences {
  /** One mention; {@code defines} if it is the definition. */
  public record Reference(Span span, boolean defines) {}

  private FindReferences() {}

  public static ImmutableList<Reference> inFile(Codebase codebase, Path file, int offset) {
    Optional<Lexicals.Places> lexical = Lexicals.at(codebase, file, offset);
    if (lexical.isPresent()) {
      return Stream.concat(
              lexical.get().declaration().stream()
                  .map(span -> new Reference(span, /* defines= */ true)),
              lexical.get().uses().stream().map(FindReferences::use))
          .collect(toImmutableList());
    }
    FileNames names = codebase.namesIn(file);
    Optional<Definition> definition = definitionAt(names, offset);
    Stream<Reference> found =
        definition.isPresent()
            ? names.mentionsOf(definition.get()).stream().map(FindReferences::of)
            : spelledAlike(codebase, names, offset, word -> List.of(file));
    return found.collect(toImmutableList());
  }

  /**
   * The certain ones come first, then the method calls on objects that may be of the right class.
   */
  public static ImmutableList<Reference> inWorkspace(
      Codebase codebase, Path file, int offset, SearchProgress progress) {
    if (Lexicals.at(codebase, file, offset).isPresent()) {
      return inFile(codebase, file, offset);
    }
    FileNames names = codebase.namesIn(file);
    Optional<Definition> definition = definitionAt(names, offset);
    if (definition.isEmpty()) {
      return spelledAlike(
              codebase,
              names,
              offset,
              word ->
                  ImmutableSortedSet.<Path>naturalOrder()
                      .add(file)
                      .addAll(codebase.filesWith(word))
                      .build())
          .collect(toImmutableList());
    }
    DefinitionSearch search =
        DefinitionSearch.of(codebase.project(file), file, definition.get(), progress);
    Set<List<Object>> seen = new HashSet<>();
    return Stream.concat(
            search.mentions().stream().map(FindReferences::of),
            search.possibleCalls().map(FindReferences::use))
        .filter(it -> seen.add(List.of(it.span().file().path(), it.span().end())))
        .collect(toImmutableList());
  }

  private static Optional<Definition> definitionAt(FileNames names, int offset) {
    return names
        .at(offset)
        .flatMap(
            mention ->
                mention instanceof Mention.OfName name
                    ? names.definitionOf(name)
                    : Optional.empty());
  }

  /** For a module, a tag, or a name whose definition is unknown. */
  private static Stream<Reference> spelledAlike(
      Codebase codebase,
      FileNames names,
      int offset,
      Function<String, Collection<Path>> filesWith) {
    Mention target = names.at(offset).orElse(null);
    if (target == null) {
      return Stream.empty();
    }
    // Every script has a main of its own.
    Collection<Path> files =
        target instanceof Mention.OfName name && name.packageName().equals("main")
            ? List.of(target.span().file().path())
            : filesWith.apply(target.span().text());
    return files.stream()
        .flatMap(path -> codebase.readAnalysis(path).stream())
        .flatMap(analysis -> Mentions.in(analysis).all(Mention.class))
        .filter(mention -> alike(mention, target))
        .map(FindReferences::of);
  }

  private static boolean alike(Mention a, Mention b) {
    if (a instanceof Mention.OfName x && b instanceof Mention.OfName y) {
      return x.name().equals(y.name())
          && (x.call() == null
              ? y.call() == null && x.packageName().equals(y.packageName())
              : y.call() != null);
    }
    if (a instanceof Mention.OfModule x && b instanceof Mention.OfModule y) {
      return x.module().equals(y.module());
    }
    if (a instanceof Mention.OfTag x && b instanceof Mention.OfTag y) {
      return x.module().equals(y.module()) && x.name().equals(y.name());
    }
    if (a instanceof Mention.OfFile x && b instanceof Mention.OfFile y) {
      return x.path().equals(y.path());
    }
    return a.span().samePlace(b.span());
  }

  private static Reference of(Mention mention) {
    boolean defines =
        (mention instanceof Mention.OfName name && name.role() == Mention.Role.DEFINED)
            || (mention instanceof Mention.OfModule module
                && module.kind() == Mention.Naming.DECLARED)
            || (mention instanceof Mention.OfTag tag && tag.declared());
    return new Reference(mention.span(), defines);
  }

  private static Reference use(Span span) {
    return new Reference(span, /* defines= */ false);
  }
}
