package dev.perlcustoms.semantics.search;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.semantics.Origins;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.mention.Mentions;
import dev.perlcustoms.semantics.resolve.Receiver;
import dev.perlcustoms.semantics.resolve.Resolver;
import dev.perlcustoms.usage.Usage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The mentions of one file, and what the resolver says they lead to. For one thread. */
public record FileNames(Resolver resolver) {
  public static FileNames in(Project project, Path file) {
    return new FileNames(Resolver.of(project, file));
  }

  public FileAnalysis analysis() {
    return resolver.file().analysis();
  }

  public Optional<Mention> at(int offset) {
    return Mentions.in(analysis()).at(offset);
  }

  /** What a name leads to, even in a package that its file leaves to others to load. */
  public Optional<Definition> definitionOf(Mention.OfName mention) {
    Usage call = mention.call();
    if (call != null) {
      return resolver.definitionOf(call);
    }
    return mention.definition() != null || mention.arrival() != null
        ? Optional.ofNullable(mention.definition())
        : resolver.definitionOf(mention.packageName(), mention.name());
  }

  /**
   * The package in which a name is looked up; for a method, the class of its receiver, if known.
   */
  public Optional<String> packageOf(Mention.OfName mention) {
    Usage call = mention.call();
    return call == null
        ? Optional.of(mention.packageName())
        : resolver.receiverOf(call).map(Receiver::className);
  }

  /** The mentions of a definition, under any name, in order. */
  public List<Mention.OfName> mentionsOf(Definition definition) {
    Mentions mentions = Mentions.in(analysis());
    // Resolving may load another module, which only a name that it is known by here is worth.
    Set<String> names =
        Stream.concat(
                Stream.of(definition.name()),
                mentions
                    .all(Mention.OfName.class)
                    .filter(it -> Origins.same(it.definition(), definition))
                    .map(Mention.OfName::name))
            .collect(toImmutableSet());
    return mentions
        .all(Mention.OfName.class)
        .filter(
            it ->
                names.contains(it.name())
                    && Origins.same(definitionOf(it).orElse(null), definition))
        .toList();
  }
}
