package dev.perlcustoms.ide.completion;

import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.grammar.Stmt;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.completion.Completion.Choices;
import dev.perlcustoms.ide.docs.Prose;
import dev.perlcustoms.ide.docs.Synopsis;
import dev.perlcustoms.ide.hover.Hovers;
import dev.perlcustoms.ide.navigation.Outline;
import dev.perlcustoms.semantics.mention.ImportScope;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import dev.perlcustoms.source.Words;
import dev.perlcustoms.usage.Surroundings;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds out what kind of place the cursor is in, and so what to offer. */
public final class Completions {
  private static final int MOST_MODULES = 300;

  private static final Pattern BEFORE_MODULE =
      Pattern.compile("(?:^|[\\s;{(])(?:use|no|require)\\s+$");
  private static final Pattern BEFORE_NEW_NAME_OR_METHOD =
      Pattern.compile("(?:->|\\b(?:sub|package|my|our|state)\\s)\\s*$");
  private static final Pattern EXPORT_LIST =
      Pattern.compile("[@%$](?:[\\w:]+::)?EXPORT(?:_OK|_TAGS|_FAIL)?\\b");

  /** What more there is to say about a completion. */
  public record Description(String signature, Prose documentation) {}

  private final Codebase codebase;
  private final FileAnalysis analysis;
  private final SourceFile file;
  private final int offset;

  private Completions(Codebase codebase, Path path, int offset) {
    this.codebase = codebase;
    this.analysis = codebase.analyze(path);
    this.file = analysis.file();
    this.offset = offset;
  }

  public static Choices at(
      Codebase codebase, Supplier<KnownExports> catalog, Path file, int offset) {
    return new Completions(codebase, file, offset).find(catalog);
  }

  private Choices find(Supplier<KnownExports> catalog) {
    Span word = word();
    Choices nothing = new Choices(word, List.of(), /* partial= */ false);
    Surroundings.Ground ground = Surroundings.groundAt(file, offset);
    if (ground == Surroundings.Ground.PROSE) {
      return nothing;
    }
    int lineStart = file.lines().start(file.lines().lineOf(offset));
    String before = file.span(Math.max(lineStart, word.start() - 80), word.start()).text();
    if (ground == Surroundings.Ground.CODE && BEFORE_MODULE.matcher(before).find()) {
      return modules(word, name -> name);
    }
    Optional<Choices> inList = inUse().or(this::inExportList);
    if (inList.isPresent()) {
      return inList.get();
    }
    boolean variable = word.text().startsWith("$") || word.text().startsWith("@");
    boolean isCode =
        ground == Surroundings.Ground.CODE || (ground == Surroundings.Ground.TEMPLATE && variable);
    return isCode && !BEFORE_NEW_NAME_OR_METHOD.matcher(before).find()
        ? new CodeCompletions(codebase, analysis, word, offset).find(catalog)
        : nothing;
  }

  /** The name under the cursor, with its sigil and package. */
  private Span word() {
    String text = file.text();
    int start = offset;
    while (start > 0) {
      if (Words.isPart(text.charAt(start - 1))) {
        start--;
      } else if (text.startsWith("::", start - 2)) {
        start -= 2;
      } else {
        break;
      }
    }
    if (start > 0 && "$@%".indexOf(text.charAt(start - 1)) >= 0) {
      start--;
    }
    int end = offset;
    while (end < text.length() && Words.isPart(text.charAt(end))) {
      end++;
    }
    return file.span(start, end);
  }

  private Optional<Choices> inUse() {
    return file.tree().uses().stream()
        .filter(use -> use.module().end() < offset)
        .max(Comparator.comparingInt(Stmt.Use::start))
        .flatMap(
            use -> {
              Span list = file.span(use.module().end(), Math.max(use.end(), offset));
              return ListCursor.at(list, offset)
                  .filter(cursor -> isStillIn(use, cursor))
                  .map(cursor -> inList(use.module().text(), list, cursor));
            });
  }

  /** The parser cuts a half-typed statement short, so its end is no more than a hint. */
  private boolean isStillIn(Stmt.Use use, ListCursor cursor) {
    return offset <= use.end()
        || (use.broken() && cursor.quoting() != ListCursor.Quoting.BARE)
        || cursor.word().start() <= use.end()
        || file.span(/* start= */ use.end(), /* end= */ cursor.word().start()).text().isBlank();
  }

  private Choices inList(String module, Span list, ListCursor cursor) {
    return switch (module) {
      case "parent", "base" -> modules(cursor.word(), cursor::spell);
      case "Exporter::Shiny" -> exportable(cursor);
      default ->
          list.text().contains("-setup") && cursor.bracket() >= 0 && !cursor.inHash()
              ? exportable(cursor)
              : codebase
                  .interfaceOf(analysis, module)
                  .map(offered -> ListCompletions.inImportList(offered, list, cursor))
                  .orElseGet(() -> new Choices(cursor.word(), List.of(), /* partial= */ false));
    };
  }

  private Optional<Choices> inExportList() {
    String text = file.text();
    int start = text.lastIndexOf(';', offset - 1) + 1;
    Matcher variable = EXPORT_LIST.matcher(text).region(start, offset);
    while (variable.find()) {
      if (Surroundings.groundAt(file, variable.end()) == Surroundings.Ground.CODE) {
        return ListCursor.at(file.span(variable.end(), text.length()), offset)
            .filter(cursor -> cursor.quoting() != ListCursor.Quoting.BARE)
            .map(this::exportable);
      }
    }
    return Optional.empty();
  }

  private Choices exportable(ListCursor cursor) {
    return ListCompletions.inExportList(analysis, Surroundings.packageAt(file, offset), cursor);
  }

  private Choices modules(Span word, UnaryOperator<String> spell) {
    String typed = file.span(word.start(), offset).text().toLowerCase(Locale.ROOT);
    List<String> matches =
        codebase.snapshot(file.path()).moduleNames(analysis.searchPath()).stream()
            .filter(name -> name.toLowerCase(Locale.ROOT).contains(typed))
            .sorted(
                Comparator.comparing(
                        (String name) -> !name.toLowerCase(Locale.ROOT).startsWith(typed))
                    .thenComparing(name -> name.chars().filter(c -> c == ':').count()))
            .toList();
    List<Completion> items =
        matches.stream()
            .limit(MOST_MODULES)
            .map(
                name ->
                    new Completion(
                        name,
                        Outline.Kind.MODULE,
                        "",
                        spell.apply(name),
                        null,
                        new Completion.Subject(name, "")))
            .toList();
    return new Choices(word, items, /* partial= */ matches.size() > MOST_MODULES);
  }

  public static Description describe(Codebase codebase, Path file, Completion.Subject subject) {
    FileAnalysis analysis = codebase.analyze(file);
    String owner = subject.owner();
    String name = subject.name();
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
    Span end =
        analysis.file().span(analysis.file().text().length(), analysis.file().text().length());
    Definition definition =
        offered
            .flatMap(it -> it.export(name))
            .map(Export::definition)
            .or(
                () ->
                    codebase.resolve(
                        analysis,
                        new ImportScope(analysis).mention(end, Mention.Role.USED, owner, name)))
            .orElse(null);
    return new Description(
        Synopsis.label(codebase, name, definition),
        Synopsis.documentation(codebase, name, definition));
  }
}
