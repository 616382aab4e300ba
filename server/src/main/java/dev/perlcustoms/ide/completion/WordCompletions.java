package dev.perlcustoms.ide.completion;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Streams;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.grammar.Builtins;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.ide.NewModule;
import dev.perlcustoms.ide.completion.Completion.Choices;
import dev.perlcustoms.semantics.mention.ImportScope;
import dev.perlcustoms.usage.Usages;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A plain word in code: Perl's own, the subs and classes in scope, then what needs a {@code use}.
 */
record WordCompletions(Cursor cursor) {
  private static final Set<TokenKind> WORDS =
      Set.of(TokenKind.WORD, TokenKind.INDIRECT_OBJECT, TokenKind.LABEL);
  private static final Set<TokenKind> KEYS = Set.of(TokenKind.QUOTED_WORD, TokenKind.STRING);

  Choices find(Supplier<KnownExports> known) {
    boolean bare = cursor.sigil().isEmpty();
    boolean general = bare && cursor.codebase().hasGeneralFeatures();
    boolean mayBeKey = bare && mayBeKey();
    ImmutableSet<String> written = FileWords.near(cursor, WORDS);
    List<Completion> subs = subs().sorted(FileWords.first(written)).toList();
    Set<String> taken = subs.stream().map(Completion::label).collect(toImmutableSet());

    List<Completion> items = new ArrayList<>();
    NewModule.packageLine(cursor.analysis())
        .ifPresent(line -> items.add(Completion.of(line, Completion.Kind.KEYWORD, "", line)));
    if (general) {
      keywords(PerlWords.EVERYDAY)
          .filter(item -> !taken.contains(item.label()))
          .forEach(items::add);
    }
    subs.stream().filter(item -> written.contains(item.label())).forEach(items::add);
    if (general && mayBeKey) {
      FileWords.near(cursor, Set.of(TokenKind.QUOTED_WORD)).stream()
          .map(Completion::ofWord)
          .forEach(items::add);
    }
    if (bare) {
      new ModuleCompletions(cursor)
          .loadedClasses()
          .sorted(FileWords.first(written))
          .forEach(items::add);
    }
    items.addAll(subs);
    if (general) {
      keywords(PerlWords.RARE).sorted(FileWords.first(written)).forEach(items::add);
      written.stream().map(Completion::ofWord).forEach(items::add);
    }
    NewImports.at(cursor, known, name -> SymbolName.of(name).isSub() && !taken.contains(name))
        .forEach(items::add);
    if (bare && cursor.typed().matches("[A-Z].+")) {
      new ModuleCompletions(cursor).otherClasses().forEach(items::add);
    }
    return cursor.choose(mayBeKey ? Ranking.Place.ANY_WORD : Ranking.Place.CALL, items.stream());
  }

  /** In a hash's subscript: the keys that the file has, then what could compute one. */
  Choices keys() {
    if (!cursor.codebase().hasGeneralFeatures()) {
      return Choices.none(cursor.word());
    }
    return cursor.choose(
        Ranking.Place.ANY_WORD,
        Streams.concat(
            FileWords.near(cursor, KEYS).stream().map(Completion::ofWord),
            subs(),
            keywords(PerlWords.EVERYDAY)));
  }

  /** Whether a {@code =>} may follow, which makes a string of any word. */
  private boolean mayBeKey() {
    Tokens tokens = cursor.tokens();
    int before = cursor.previous();
    return switch (tokens.kind(before)) {
      case OPEN_PAREN -> tokens.kind(before - 1) != TokenKind.KEYWORD;
      case OPEN_HASH, OPEN_ARRAY -> true;
      case OPEN_BLOCK ->
          tokens.is(before - 1, "map")
              || tokens.kind(before - 1) == TokenKind.OPEN_BLOCK
              || tokens.kind(before - 1) == TokenKind.SEMICOLON;
      case COMMA -> tokens.is(before, ",");
      case WORD -> !Builtins.contains(tokens.text(before)) || tokens.is(before, "return");
      default -> false;
    };
  }

  private Stream<Completion> keywords(List<String> words) {
    return words.stream()
        .map(
            word ->
                Completion.of(word, Completion.Kind.KEYWORD, "", word)
                    .about(Descriptions.PERL, word));
  }

  /** Lexical subs, imports, and the package's own. */
  private Stream<Completion> subs() {
    String packageName = cursor.packageName();
    int start = cursor.word().start();
    Stream<Completion> lexical =
        Usages.in(cursor.file()).lexicalsInScope(start).stream()
            .map(it -> it.name().text())
            .map(name -> Completion.of(name, Completion.Kind.SUB, "", cursor.sigil() + name));
    Stream<Completion> imported =
        new ImportScope(cursor.analysis())
            .imports(packageName, start).stream()
                .map(
                    it ->
                        Completion.ofName(
                            packageName,
                            it.name(),
                            it.statement().module(),
                            cursor.sigil() + it.name()));
    Stream<Completion> own =
        cursor.analysis().symbols().subs(packageName).stream()
            .map(
                sub ->
                    Completion.ofName(
                        packageName, sub.name(), packageName, cursor.sigil() + sub.name()));
    return Streams.concat(lexical, imported, own)
        .filter(
            item ->
                Ranking.matches(item.label(), cursor.typed())
                    && SymbolName.isIdentifier(item.label()));
  }
}
