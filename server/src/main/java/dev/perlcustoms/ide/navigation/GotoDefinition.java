package dev.perlcustoms.ide.navigation;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Tag;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.semantics.mention.ImportScope;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.mention.Mentions;
import dev.perlcustoms.semantics.search.FileNames;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Where a word leads. */
public final class GotoDefinition {
  /** From the word under the cursor to one place, or for a pattern, several. */
  public record Jump(Span from, ImmutableList<Span> to) {}

  /** A module's name or a required path, and its file. */
  public record Link(Span span, Path target) {}

  private GotoDefinition() {}

  public static Optional<Jump> at(Codebase codebase, Path file, int offset) {
    FileNames names = codebase.namesIn(file);
    return names
        .at(offset)
        .map(
            mention ->
                new Jump(
                    mention.span(), targets(codebase, names, mention).collect(toImmutableList())))
        .or(
            () ->
                Lexicals.at(codebase, file, offset)
                    .map(
                        lexical ->
                            new Jump(
                                lexical.underCursor(),
                                lexical.declaration().stream().collect(toImmutableList()))));
  }

  /** Links on the modules and files that a file loads. */
  public static ImmutableList<Link> links(Codebase codebase, Path file) {
    FileAnalysis analysis = codebase.analyze(file);
    ImmutableList.Builder<Link> links = ImmutableList.builder();
    for (Mention mention : Mentions.in(analysis).all(Mention.class).toList()) {
      Optional<Path> target = Optional.empty();
      if (mention instanceof Mention.OfModule module && module.kind() == Mention.Naming.LOADED) {
        target = codebase.locate(analysis, module.module());
      } else if (mention instanceof Mention.OfFile required) {
        target = codebase.locateFile(analysis, required.path());
      }
      target.ifPresent(path -> links.add(new Link(mention.span(), path)));
    }
    return links.build();
  }

  private static Stream<Span> targets(Codebase codebase, FileNames names, Mention mention) {
    FileAnalysis analysis = names.analysis();
    if (mention instanceof Mention.OfName name) {
      return names
          .definitionOf(name)
          .map(Definition::span)
          .or(() -> whereOffered(codebase, analysis, name))
          .stream();
    }
    if (mention instanceof Mention.OfModule module) {
      return ofModule(codebase, analysis, module.module())
          .or(() -> names.resolver().packages().declaration(module.module()))
          .stream();
    }
    if (mention instanceof Mention.OfFile file) {
      return codebase.locateFile(analysis, file.path()).map(path -> top(codebase, path)).stream();
    }
    if (mention instanceof Mention.OfTag tag) {
      return codebase
          .interfaceOf(analysis, tag.module())
          .flatMap(offered -> offered.tag(tag.name()))
          .map(Tag::span)
          .or(() -> ofModule(codebase, analysis, tag.module()))
          .stream();
    }
    Mention.OfPattern pattern = (Mention.OfPattern) mention;
    return broughtBy(pattern.statement(), pattern.span()).stream()
        .map(item -> item.symbol().definition())
        .filter(Objects::nonNull)
        .map(Definition::span)
        .filter(Objects::nonNull)
        .distinct();
  }

  /** The imports that one argument of a statement asked for. */
  public static ImmutableList<Import> broughtBy(ImportStatement statement, Span argument) {
    return statement.imports().stream()
        .filter(item -> item.request() != null && argument.samePlace(item.request().span()))
        .collect(toImmutableList());
  }

  /** For an import whose definition is unknown, the nearest thing to one. */
  private static Optional<Span> whereOffered(
      Codebase codebase, FileAnalysis analysis, Mention.OfName mention) {
    ImportScope.Arrival arrival = mention.arrival();
    if (arrival == null) {
      return Optional.empty();
    }
    String module = arrival.statement().module();
    return codebase
        .interfaceOf(analysis, module)
        .flatMap(offered -> offered.export(arrival.item().exportedName()))
        .flatMap(FileInterfaces::place)
        .or(() -> ofModule(codebase, analysis, module));
  }

  private static Optional<Span> ofModule(Codebase codebase, FileAnalysis analysis, String module) {
    Optional<ModuleInterface> offered = codebase.interfaceOf(analysis, module);
    return offered
        .map(ModuleInterface::declaration)
        .or(() -> codebase.locate(analysis, module).map(path -> top(codebase, path)));
  }

  private static Span top(Codebase codebase, Path file) {
    return codebase.source(file).span(0, 0);
  }
}
