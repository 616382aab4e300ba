package dev.perlcustoms.ide.navigation;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.grammar.Name;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Usages;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The places of {@code my} variables, parameters and lexical subs, which never leave their file.
 */
public final class Lexicals {
  /**
   * One lexical. Its declaration is absent for the {@code $self} that a {@code method} is given.
   */
  public record Places(Span underCursor, Optional<Span> declaration, ImmutableList<Span> uses) {}

  private Lexicals() {}

  public static Optional<Places> at(Codebase codebase, Path path, int offset) {
    SourceFile file = codebase.source(path);
    return Usages.in(file)
        .lexicalAt(offset)
        .filter(lexical -> codebase.hasGeneralFeatures())
        .map(
            lexical -> {
              Optional<Span> declaration =
                  Optional.of(span(file, lexical.declaration()))
                      .filter(it -> it.start() < it.end());
              ImmutableList<Span> uses =
                  lexical.uses().stream()
                      .map(name -> span(file, name))
                      .distinct()
                      .collect(toImmutableList());
              Span underCursor =
                  Stream.concat(declaration.stream(), uses.stream())
                      .filter(it -> it.touches(offset) || it.start() == offset + 1)
                      .findFirst()
                      .orElseThrow();
              return new Places(underCursor, declaration, uses);
            });
  }

  private static Span span(SourceFile file, Name name) {
    return file.span(name.start(), name.end());
  }
}
