package dev.perlcustoms.ide.completion;

import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.completion.Completion.Choices;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.usage.Surroundings;
import dev.perlcustoms.usage.Surroundings.Ground;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds out what kind of place the cursor is in, and so what to offer. */
public final class Completions {
  private static final Pattern BEFORE_MODULE =
      Pattern.compile("(?:^|[\\s;{(])(?:use|no|require)\\s+$");
  private static final Pattern EXPORT_LIST =
      Pattern.compile("[@%$](?:[\\w:]+::)?EXPORT(?:_OK|_TAGS|_FAIL)?\\b");

  private final Cursor cursor;
  private final SourceFile file;
  private final Span word;
  private final int offset;

  private Completions(Cursor cursor) {
    this.cursor = cursor;
    this.file = cursor.file();
    this.word = cursor.word();
    this.offset = cursor.offset();
  }

  public static Choices at(Codebase codebase, Supplier<KnownExports> known, Path file, int offset) {
    return new Completions(Cursor.at(codebase, file, offset)).find(known);
  }

  private Choices find(Supplier<KnownExports> known) {
    if (Surroundings.groundAt(file, offset) == Ground.PROSE || cursor.typed().matches("\\d.*")) {
      return Choices.none(word);
    }
    int lineStart = file.lines().start(file.lines().lineOf(offset));
    String before = file.span(Math.max(lineStart, word.start() - 80), word.start()).text();
    if (startsToken() && cursor.sigil().isEmpty() && BEFORE_MODULE.matcher(before).find()) {
      return new ModuleCompletions(cursor).toLoad(word, name -> name);
    }
    return inUse().or(this::inExportList).orElseGet(() -> inCode(before, known));
  }

  private Choices inCode(String before, Supplier<KnownExports> known) {
    if (!startsToken() && !isInterpolated()) {
      return Choices.none(word);
    }
    if (cursor.follows(TokenKind.ARROW) && cursor.sigil().isEmpty()) {
      return new MethodCompletions(cursor).find();
    }
    // Editors ask after each colon, minus and angle, and Enter after "=>" must stay a new line.
    boolean afterOperator = word.text().isEmpty() && before.matches(".*[-:>%&]");
    // A file test, an option, the end of a heredoc, or an escape in a pattern that is still open.
    boolean isNoName = cursor.sigil().isEmpty() && before.matches(".*(-|<<~?|\\\\)");
    if (afterOperator || isNoName || cursor.follows(TokenKind.SUB)) {
      return Choices.none(word);
    }
    if (cursor.tokens().is(cursor.previous(), "package")) {
      return new ModuleCompletions(cursor).toDeclare();
    }
    if (cursor.typed().contains("::")) {
      return new ModuleCompletions(cursor).inPackage();
    }
    if (cursor.isVariable()) {
      return new VariableCompletions(cursor).find(known);
    }
    if (cursor.follows(TokenKind.DECLARATOR)) {
      return Choices.none(word);
    }
    WordCompletions words = new WordCompletions(cursor);
    return cursor.follows(TokenKind.OPEN_KEY) && cursor.sigil().isEmpty()
        ? words.keys()
        : words.find(known);
  }

  /** Whether the word is code of its own, and not in a string or the flags of a pattern. */
  private boolean startsToken() {
    Tokens tokens = cursor.tokens();
    int token = tokens.indexAt(word.start());
    if (token >= 0 || !word.text().isEmpty()) {
      return token >= 0 && tokens.start(token) == word.start();
    }
    int last = cursor.previous();
    boolean inOpenQuote = tokens.kind(last) == TokenKind.STRING && tokens.end(last) == offset;
    return !inOpenQuote && Surroundings.groundAt(file, offset) == Ground.CODE;
  }

  /** A lone {@code $} in a pattern is an anchor, and {@code \\$} is text. */
  private boolean isInterpolated() {
    return cursor.sigil().matches("[$@]")
        && !cursor.typed().isEmpty()
        && !file.text().startsWith("\\", word.start() - 1)
        && Surroundings.groundAt(file, word.start() + 1) == Ground.TEMPLATE;
  }

  private Optional<Choices> inUse() {
    return file.tree().uses().stream()
        .filter(use -> use.module().end() < offset)
        .max(Comparator.comparingInt(Stmt.Use::start))
        .flatMap(
            use -> {
              Span list = file.span(use.module().end(), Math.max(use.end(), offset));
              return ListCursor.at(list, offset)
                  .filter(place -> isStillIn(use, place) && !isCodeIn(use, place))
                  .map(place -> inList(use.module().text(), list, place));
            });
  }

  /** The parser cuts a half-typed statement short, so its end is no more than a hint. */
  private boolean isStillIn(Stmt.Use use, ListCursor place) {
    return offset <= use.end()
        || (use.broken() && place.quoting() != ListCursor.Quoting.BARE)
        || place.word().start() <= use.end()
        || file.span(/* start= */ use.end(), /* end= */ place.word().start()).text().isBlank();
  }

  /** Whether it is an expression in the list, such as the body of an overloaded operator. */
  private boolean isCodeIn(Stmt.Use use, ListCursor place) {
    Tokens tokens = cursor.tokens();
    int bracket = cursor.bracket();
    return place.quoting() == ListCursor.Quoting.BARE
        && (cursor.follows(TokenKind.ARROW)
            || use.module().text().matches("constant|overload|lib|if")
            || (tokens.kind(bracket) == TokenKind.OPEN_BLOCK
                && tokens.start(bracket) > use.start()));
  }

  private Choices inList(String module, Span list, ListCursor place) {
    if (place.quoting() == ListCursor.Quoting.BARE && place.word().text().matches("q[qw]?")) {
      return Choices.none(place.word());
    }
    return switch (module) {
      case "parent", "base" -> new ModuleCompletions(cursor).toLoad(place.word(), place::spell);
      case "Exporter::Shiny" -> exportable(place);
      default ->
          list.text().contains("-setup") && place.bracket() >= 0 && !place.inHash()
              ? exportable(place)
              : cursor
                  .codebase()
                  .interfaceOf(cursor.analysis(), module)
                  .map(
                      offered ->
                          Ranking.of(
                              place.word(),
                              offset,
                              offered.complete() && !offered.ownImport()
                                  ? Ranking.Place.KNOWN_NAME
                                  : Ranking.Place.ANY_WORD,
                              ListCompletions.inImportList(offered, list, place)))
                  .orElseGet(() -> Choices.none(place.word()));
    };
  }

  private Optional<Choices> inExportList() {
    String text = file.text();
    int start = text.lastIndexOf(';', offset - 1) + 1;
    Matcher variable = EXPORT_LIST.matcher(text).region(start, offset);
    while (variable.find()) {
      if (Surroundings.groundAt(file, variable.end()) == Ground.CODE) {
        return ListCursor.at(file.span(variable.end(), text.length()), offset)
            .filter(place -> place.quoting() != ListCursor.Quoting.BARE)
            .map(this::exportable);
      }
    }
    return Optional.empty();
  }

  private Choices exportable(ListCursor place) {
    return Ranking.of(
        place.word(),
        offset,
        Ranking.Place.CALL,
        ListCompletions.inExportList(cursor.analysis(), cursor.packageName(), place));
  }
}
