package dev.perlcustoms.semantics.mention;

import com.google.common.collect.ImmutableList;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ImportStatement;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.ModuleName;
import dev.perlcustoms.facts.Symbol;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.SymbolTable;
import dev.perlcustoms.facts.Tag;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.grammar.Name;
import dev.perlcustoms.semantics.Origins;
import dev.perlcustoms.semantics.mention.Mention.Naming;
import dev.perlcustoms.semantics.mention.Mention.Role;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The mentions that only evaluation reveals: the words of import lists and export lists. */
final class ListMentions {
  private static final ImmutableList<String> EXPORT_ARRAYS =
      ImmutableList.of("EXPORT", "EXPORT_OK", "EXPORT_FAIL");

  private final SourceFile file;
  private final SymbolTable symbols;
  private final ImportScope scope;
  private final Consumer<Mention> found;

  private ListMentions(FileAnalysis analysis, ImportScope scope, Consumer<Mention> found) {
    this.file = analysis.file();
    this.symbols = analysis.symbols();
    this.scope = scope;
    this.found = found;
  }

  static void find(FileAnalysis analysis, ImportScope scope, Consumer<Mention> found) {
    ListMentions mentions = new ListMentions(analysis, scope, found);
    Origins.packagesOf(analysis).forEach(mentions::inPackage);
    analysis.statements().forEach(mentions::inStatement);
  }

  private void inStatement(ImportStatement statement) {
    Name module = statement.syntax().module();
    found.accept(
        new Mention.OfModule(
            file.span(module.start(), module.end()), statement.module(), Naming.LOADED));
    List<Word> words = statement.arguments().words();
    if (ImportScope.isDeclaration(statement)) {
      statement.imports().forEach(item -> declared(item.symbol(), words));
      return;
    }
    for (Import item : statement.imports()) {
      imported(new ImportScope.Arrival(statement, item));
    }
    switch (statement.module()) {
      case "parent", "base", "ok", "aliased" -> words.forEach(this::module);
      case "if" ->
          words.stream()
              .filter(word -> word.text().matches("[A-Z].*"))
              .limit(1)
              .forEach(this::module);
      default -> words.forEach(word -> argument(statement, word));
    }
    for (Import item : statement.imports()) {
      Word request = item.request();
      if (request != null && !request.text().equals(item.exportedName())) {
        here(request.span())
            .ifPresent(span -> found.accept(new Mention.OfPattern(span, statement)));
      }
    }
  }

  private void declared(Symbol made, List<Word> words) {
    Definition definition =
        symbols.symbol(made.packageName(), made.name()).orElse(made).definition();
    words.stream()
        .filter(word -> word.text().equals(made.name()))
        .findFirst()
        .ifPresent(
            word ->
                name(word.span(), Role.DEFINED, made.packageName(), made.name(), definition, null));
  }

  private void imported(ImportScope.Arrival arrival) {
    Import item = arrival.item();
    Word request = item.request();
    if (request != null && SymbolName.listed(request.text()).text().equals(item.exportedName())) {
      String module = arrival.statement().module();
      name(
          request.span(),
          Role.REQUESTED,
          module,
          item.exportedName(),
          arrival.definition(),
          arrival);
    }
    String into = item.symbol().packageName();
    name(item.alias(), Role.ALIASED, into, arrival.name(), arrival.definition(), arrival);
  }

  /** A word that may have imported nothing: negated, after {@code no}, or in a line that fails. */
  private void argument(ImportStatement statement, Word word) {
    String exporter = statement.exporter();
    String module = statement.module();
    String text = "Xporter".equals(exporter) ? word.text().replaceFirst("^[-^]", "!") : word.text();
    String name = SymbolName.listed(text).text();
    if (name.matches("[:-]\\w+")) {
      tag(word.span(), module, name.substring(1), /* declared= */ false);
    } else if (!statement.complete() || !ModuleInterface.CUSTOM.equals(exporter)) {
      symbols
          .symbol(module, name)
          .map(Symbol::definition)
          .ifPresent(known -> name(word.span(), Role.REQUESTED, module, name, known, null));
    }
  }

  private void inPackage(String packageName) {
    for (Symbol sub : symbols.subs(packageName)) {
      defined(sub.definition());
    }
    ModuleInterface offered = symbols.interfaceOf(packageName);
    for (Export export : offered.exports()) {
      defined(export.definition());
      export.listed().forEach(word -> exported(offered, word));
    }
    for (Tag tag : offered.tags()) {
      tag(tag.span(), packageName, tag.name(), /* declared= */ true);
      tag.members().words().forEach(word -> exported(offered, word));
    }
    for (String array : EXPORT_ARRAYS) {
      symbols.array(packageName, array).words().forEach(word -> exported(offered, word));
    }
    symbols
        .lists(packageName, "EXPORT_TAGS")
        .values()
        .forEach(members -> members.words().forEach(word -> exported(offered, word)));
    symbols.array(packageName, "ISA").words().forEach(this::module);
  }

  private void defined(@Nullable Definition definition) {
    if (definition != null) {
      name(
          definition.span(),
          Role.DEFINED,
          definition.packageName(),
          definition.name(),
          definition,
          null);
    }
  }

  private void exported(ModuleInterface offered, Word word) {
    String name = SymbolName.listed(word.text()).text();
    if (name.startsWith(":")) {
      tag(word.span(), offered.module(), name.substring(1), /* declared= */ false);
      return;
    }
    here(word.span())
        .flatMap(span -> SymbolName.of(name).spelledIn(span))
        .map(span -> scope.mention(span, Role.EXPORTED, offered.module(), name))
        .ifPresent(
            mention -> {
              Definition definition =
                  offered.export(name).map(Export::definition).orElse(mention.definition());
              name(
                  mention.span(),
                  Role.EXPORTED,
                  offered.module(),
                  name,
                  definition,
                  mention.arrival());
            });
  }

  private void name(
      @Nullable Span written,
      Role role,
      String packageName,
      String name,
      @Nullable Definition definition,
      ImportScope.@Nullable Arrival arrival) {
    here(written)
        .flatMap(span -> SymbolName.of(name).spelledIn(span))
        .map(span -> new Mention.OfName(span, role, packageName, name, definition, arrival))
        .ifPresent(found);
  }

  private void tag(@Nullable Span written, String module, String name, boolean declared) {
    here(written)
        .flatMap(span -> SymbolName.of(name).spelledIn(span))
        .map(span -> new Mention.OfTag(span, module, name, declared))
        .ifPresent(found);
  }

  private void module(Word word) {
    if (word.isLiteral() && ModuleName.isValid(word.text())) {
      here(word.span())
          .map(span -> new Mention.OfModule(span, word.text(), Naming.LOADED))
          .ifPresent(found);
    }
  }

  /** A list may hold words that were written in another file. */
  private Optional<Span> here(@Nullable Span span) {
    return Optional.ofNullable(span).filter(it -> it.file().path().equals(file.path()));
  }
}
