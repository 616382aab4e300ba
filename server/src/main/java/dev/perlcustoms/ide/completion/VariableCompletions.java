package dev.perlcustoms.ide.completion;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.Streams;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.ide.WrittenSoFar;
import dev.perlcustoms.ide.completion.Completion.Choices;
import dev.perlcustoms.usage.Usage;
import dev.perlcustoms.usage.Usages;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** After a sigil: lexicals, the package's variables and imports, perl's own, then new imports. */
record VariableCompletions(Cursor cursor) {
  Choices find(Supplier<KnownExports> known) {
    if (isDeclared()) {
      return Choices.none(cursor.word());
    }
    boolean general = cursor.codebase().hasGeneralFeatures();
    List<Completion> inScope =
        Streams.concat(
                general ? lexicals() : Stream.<Completion>empty(),
                ofPackage(),
                general
                    ? PerlWords.VARIABLES.stream().map(name -> item(name, "perl"))
                    : Stream.<Completion>empty())
            .filter(item -> fits(item.label()))
            .toList();
    Set<String> taken = inScope.stream().map(Completion::label).collect(toImmutableSet());
    // Without strict a variable is made by naming it, and a capital may begin its package.
    boolean mustExist =
        general && Usages.in(cursor.file()).hasStrict() && !cursor.typed().matches("[A-Z].*");
    return cursor.choose(
        mustExist ? Ranking.Place.KNOWN_NAME : Ranking.Place.ANY_WORD,
        Stream.concat(
            inScope.stream(),
            NewImports.at(cursor, known, name -> fits(name) && !taken.contains(name))));
  }

  /** Whether the word is a new name, as in {@code my ($a, $b} or in a signature. */
  private boolean isDeclared() {
    Tokens tokens = cursor.tokens();
    int bracket = cursor.bracket();
    boolean startsItem = cursor.previous() == bracket || tokens.is(cursor.previous(), ",");
    return cursor.follows(TokenKind.DECLARATOR)
        || tokens.kind(tokens.indexAt(cursor.word().start())) == TokenKind.PARAMETER
        || (startsItem
            && tokens.is(bracket, "(")
            && (tokens.kind(bracket - 1) == TokenKind.DECLARATOR
                || tokens.kind(bracket - 1) == TokenKind.SUB
                || tokens.kind(bracket - 2) == TokenKind.SUB
                || tokens.is(bracket - 1, "catch")));
  }

  private Stream<Completion> lexicals() {

    // Only the text as it stands has what this very statement declares, as in "if (my $x = ...".
    return Stream.concat(
            WrittenSoFar.lexicalsAt(cursor.file(), cursor.word().start()).stream(),
            Usages.in(cursor.file()).lexicalsInScope(cursor.word().start()).stream())
        .map(lexical -> item(lexical.name().text(), ""));
  }

  private Stream<Completion> ofPackage() {
    String packageName = cursor.packageName();
    Usages usages = Usages.in(cursor.file());
    Stream<Completion> imported =
        cursor.analysis().statements().stream()
            .flatMap(
                statement ->
                    statement.imports().stream()
                        .map(Import::symbol)
                        .filter(symbol -> symbol.packageName().equals(packageName))
                        .map(
                            symbol ->
                                item(symbol.name(), statement.module())
                                    .about(packageName, symbol.name())));
    Stream<Completion> written =
        usages.all().stream()
            .filter(usage -> usage.sigil() != '&' && !cursor.word().touches(usage.start()))
            .filter(
                usage ->
                    usage.kind() == Usage.Kind.OUR
                        || (usage.kind() == Usage.Kind.VARIABLE
                            && (usage.isQualified() || !usages.hasStrict())))
            .map(
                usage ->
                    item(usage.sigil() + usage.fullName(), usage.owner())
                        .about(usage.owner(), usage.symbol()));
    return Stream.concat(imported, written);
  }

  private Completion item(String name, String origin) {
    return Completion.of(
        name, Completion.Kind.VARIABLE, origin, cursor.sigil() + SymbolName.of(name).identifier());
  }

  /** An element is written with {@code $} and a slice with {@code @}, whatever they are of. */
  private boolean fits(String name) {
    char own = SymbolName.of(name).sigil();
    return switch (cursor.sigil()) {
      case "$" -> own != '&';
      case "$#" -> own == '@' || own == '*';
      case "@" -> own == '@' || own == '%' || own == '*';
      default -> own == '%' || own == '*';
    };
  }
}
