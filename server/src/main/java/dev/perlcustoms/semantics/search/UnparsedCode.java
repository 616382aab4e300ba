package dev.perlcustoms.semantics.search;

import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.SyntaxTree;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.semantics.SemanticFile;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Words;
import java.util.stream.Stream;

/** Text that may be run as code, though the syntax tree does not show it as such. */
final class UnparsedCode {
  /** Modules that compile strings, or the text after {@code __END__}, in their user's package. */
  private static final ImmutableSet<String> COMPILERS =
      ImmutableSet.of(
          "AutoLoader",
          "SelfLoader",
          "Benchmark",
          "Sub::Quote",
          "Eval::Closure",
          "Eval::TypeTiny",
          "Text::Template",
          "Mojo::Template",
          "Test::Base",
          "Safe");

  private UnparsedCode() {}

  /**
   * Whether a name stands in an attribute, a prototype or {@code <FH>}, or in text that a module
   * compiles.
   */
  static boolean mentions(SemanticFile file, ImportStatement statement, String name) {
    SourceFile source = file.source();
    Tokens tokens = source.tree().tokens();
    boolean compilesText =
        file.useStatements().stream().map(ImportStatement::module).anyMatch(COMPILERS::contains)
            || COMPILERS.stream().anyMatch(module -> !file.usages().named(module).isEmpty());
    return Words.placesOf(SymbolName.of(name).identifier(), source.text())
        .filter(at -> at < statement.syntax().start() || at >= statement.syntax().end())
        .anyMatch(
            at ->
                switch (tokens.kind(tokens.indexAt(at))) {
                  case ATTRIBUTE, PROTOTYPE -> true;
                  case ANGLES -> SymbolName.of(name).sigil() == '*';
                  default -> compilesText && !isProse(source.tree(), at);
                });
  }

  private static boolean isProse(SyntaxTree tree, int offset) {
    return Stream.concat(tree.comments().stream(), tree.pod().stream())
        .anyMatch(range -> range.contains(offset));
  }
}
