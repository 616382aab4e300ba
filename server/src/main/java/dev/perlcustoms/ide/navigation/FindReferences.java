package dev.perlcustoms.ide.navigation;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.semantics.Origins;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.mention.Mentions;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Every mention of what is under the cursor, under whatever name. */
public final class FindReferences {
  /** One mention; {@code defines} if it is the definition. */
  public record Reference(Span span, boolean defines) {}

  private FindReferences() {}

  public static ImmutableList<Reference> inFile(Codebase codebase, Path file, int offset) {
    FileAnalysis analysis = codebase.analyze(file);
    return Mentions.in(analysis).at(offset).stream()
        .flatMap(target -> in(codebase, analysis, new Target(codebase, analysis, target)))
        .collect(toImmutableList());
  }

  public static ImmutableList<Reference> inWorkspace(Codebase codebase, Path file, int offset) {
    FileAnalysis origin = codebase.analyze(file);
    Optional<Mention> mention = Mentions.in(origin).at(offset);
    if (mention.isEmpty()) {
      return ImmutableList.of();
    }
    Target target = new Target(codebase, origin, mention.get());
    return target.files(codebase, file).stream()
        .flatMap(path -> codebase.readAnalysis(path).stream())
        .flatMap(analysis -> in(codebase, analysis, target))
        .collect(toImmutableList());
  }

  /** The mentions of one definition in one file. */
  public static Stream<Mention.OfName> of(
      Codebase codebase, FileAnalysis analysis, Definition definition) {
    return Mentions.in(analysis)
        .all(Mention.OfName.class)
        // Resolving may load another module, which only a name spelled alike is worth.
        .filter(name -> name.definition() != null || name.name().equals(definition.name()))
        .filter(name -> Origins.same(codebase.resolve(analysis, name).orElse(null), definition));
  }

  private static Stream<Reference> in(Codebase codebase, FileAnalysis analysis, Target target) {
    Stream<? extends Mention> found =
        target.definition().isPresent()
            ? of(codebase, analysis, target.definition().get())
            : Mentions.in(analysis).all(Mention.class).filter(it -> alike(it, target.mention()));
    return found.map(mention -> new Reference(mention.span(), defines(mention)));
  }

  /** What is looked for: a definition, or where none is known, what is spelled alike. */
  private record Target(Mention mention, Optional<Definition> definition) {
    Target(Codebase codebase, FileAnalysis analysis, Mention mention) {
      this(
          mention,
          mention instanceof Mention.OfName name
              ? codebase.resolve(analysis, name)
              : Optional.empty());
    }

    Set<Path> files(Codebase codebase, Path origin) {
      Set<Path> files = new TreeSet<>(List.of(origin));
      if (definition.isPresent()) {
        files.addAll(Reach.of(codebase, origin, definition.get()));
        definition.map(Definition::span).ifPresent(span -> files.add(span.file().path()));
      } else if (!(mention instanceof Mention.OfName name && name.packageName().equals("main"))) {
        files.addAll(codebase.filesWith(mention.span().text()));
      }
      return files;
    }
  }

  private static boolean alike(Mention a, Mention b) {
    if (a instanceof Mention.OfName x && b instanceof Mention.OfName y) {
      return x.name().equals(y.name()) && x.packageName().equals(y.packageName());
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

  private static boolean defines(Mention mention) {
    return (mention instanceof Mention.OfName name && name.role() == Mention.Role.DEFINED)
        || (mention instanceof Mention.OfModule module && module.kind() == Mention.Naming.DECLARED)
        || (mention instanceof Mention.OfTag tag && tag.declared());
  }
}
