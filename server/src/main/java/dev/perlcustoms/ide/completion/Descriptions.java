package dev.perlcustoms.ide.completion;

import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.docs.Perlfunc;
import dev.perlcustoms.ide.docs.Prose;
import dev.perlcustoms.ide.docs.Synopsis;
import dev.perlcustoms.ide.hover.Hovers;
import dev.perlcustoms.semantics.mention.ImportScope;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.resolve.Resolver;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.Optional;

/** What more there is to say about a completion, worked out only for the one that is selected. */
public final class Descriptions {
  /** The owner of Perl's own words. */
  static final String PERL = "CORE";

  /** How to call it, and its documentation. Either may be empty. */
  public record Description(String signature, Prose documentation) {}

  private Descriptions() {}

  public static Description of(Codebase codebase, Path file, Completion.Subject subject) {
    FileAnalysis analysis = codebase.analyze(file);
    String owner = subject.owner();
    String name = subject.name();
    if (owner.equals(PERL)) {
      return new Description("", Perlfunc.about(codebase, analysis, name));
    }
    Optional<ModuleInterface> offered = codebase.interfaceOf(analysis, owner);
    if (name.isEmpty()) {
      return new Description(
          "", offered.map(it -> Hovers.module(codebase, analysis, it)).orElse(Prose.EMPTY));
    }
    if (name.startsWith(":")) {
      return new Description(
          "",
          offered
              .flatMap(it -> it.tag(name.substring(1)))
              .map(tag -> Hovers.tag(owner, tag))
              .orElse(Prose.EMPTY));
    }
    Resolver resolver = codebase.namesIn(file).resolver();
    if (name.startsWith("->")) {
      return ofMethod(codebase, resolver, owner, name.substring("->".length()));
    }
    Span end =
        analysis.file().span(analysis.file().text().length(), analysis.file().text().length());
    Definition definition =
        offered
            .flatMap(it -> it.export(name))
            .map(Export::definition)
            .or(
                () ->
                    Optional.ofNullable(
                        new ImportScope(analysis)
                            .mention(end, Mention.Role.USED, owner, name)
                            .definition()))
            .or(() -> resolver.definitionOf(owner, name))
            .orElse(null);
    return new Description(
        Synopsis.label(codebase, name, definition),
        Synopsis.documentation(codebase, name, definition));
  }

  private static Description ofMethod(
      Codebase codebase, Resolver resolver, String className, String name) {
    Optional<Definition> definition =
        resolver.packages().method(className, name).map(Symbol::definition);
    String parameters =
        definition
            .flatMap(it -> Synopsis.methodParameters(codebase, it))
            .map(all -> "(" + String.join(", ", all) + ")")
            .orElse("");
    return new Description(
        name + parameters, Synopsis.documentation(codebase, name, definition.orElse(null)));
  }
}
