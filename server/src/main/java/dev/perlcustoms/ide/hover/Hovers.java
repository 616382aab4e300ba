package dev.perlcustoms.ide.hover;

import dev.perlcustoms.facts.Assumption;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.Export;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.ModuleInterface;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.facts.Tag;
import dev.perlcustoms.facts.Word;
import dev.perlcustoms.grammar.Builtins;
import dev.perlcustoms.grammar.TokenKind;
import dev.perlcustoms.grammar.Tokens;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.docs.Perlfunc;
import dev.perlcustoms.ide.docs.Pod;
import dev.perlcustoms.ide.docs.Prose;
import dev.perlcustoms.ide.docs.Synopsis;
import dev.perlcustoms.ide.navigation.GotoDefinition;
import dev.perlcustoms.semantics.mention.ImportScope;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.search.FileNames;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What there is to say about a word. */
public final class Hovers {
  private static final int MOST_NAMES = 40;
  private static final Set<TokenKind> PERLS_WORDS =
      Set.of(
          TokenKind.WORD, TokenKind.KEYWORD, TokenKind.DECLARATOR, TokenKind.PREFIX, TokenKind.SUB);

  /** The word, and what to show for it. */
  public record Hover(Span span, Prose text) {}

  private Hovers() {}

  public static Optional<Hover> at(Codebase codebase, Path file, int offset) {
    FileNames names = codebase.namesIn(file);
    FileAnalysis analysis = names.analysis();
    return names
        .at(offset)
        .map(mention -> new Hover(mention.span(), describe(codebase, names, mention)))
        .or(() -> builtin(codebase, analysis, offset))
        .filter(hover -> !hover.text().isEmpty());
  }

  private static Optional<Hover> builtin(Codebase codebase, FileAnalysis analysis, int offset) {
    Tokens tokens = analysis.file().tree().tokens();
    return IntStream.of(offset, offset - 1)
        .map(tokens::indexAt)
        .filter(
            token ->
                codebase.hasGeneralFeatures()
                    && PERLS_WORDS.contains(tokens.kind(token))
                    && Builtins.contains(tokens.text(token)))
        .mapToObj(token -> analysis.file().span(tokens.start(token), tokens.end(token)))
        .findFirst()
        .map(
            word ->
                new Hover(
                    word,
                    Perlfunc.about(codebase, analysis, word.text().replaceFirst("^CORE::", ""))));
  }

  private static Prose describe(Codebase codebase, FileNames names, Mention mention) {
    FileAnalysis analysis = names.analysis();
    if (mention instanceof Mention.OfName name) {
      return name.call() != null ? method(codebase, names, name) : name(codebase, names, name);
    }
    if (mention instanceof Mention.OfModule module) {
      return codebase
          .interfaceOf(analysis, module.module())
          .map(offered -> module(codebase, analysis, offered))
          .orElse(Prose.EMPTY);
    }
    if (mention instanceof Mention.OfTag tag) {
      return codebase
          .interfaceOf(analysis, tag.module())
          .flatMap(offered -> offered.tag(tag.name()))
          .map(found -> tag(tag.module(), found))
          .orElse(Prose.EMPTY);
    }
    if (mention instanceof Mention.OfPattern pattern) {
      List<String> brought =
          GotoDefinition.broughtBy(pattern.statement(), pattern.span()).stream()
              .map(item -> item.symbol().name())
              .toList();
      return listing("Imports", brought);
    }
    return codebase
        .locateFile(analysis, ((Mention.OfFile) mention).path())
        .map(path -> Prose.code(codebase.display(path)))
        .orElse(Prose.EMPTY);
  }

  /** Such as: Method of Cart, inherited from Basket. */
  private static Prose method(Codebase codebase, FileNames names, Mention.OfName call) {
    Definition definition = names.definitionOf(call).orElse(null);
    String className = names.packageOf(call).orElse(null);
    if (definition == null || className == null) {
      return Prose.EMPTY;
    }
    String home = definition.packageName();
    String source =
        home.equals(className)
            ? ""
            : (names.resolver().packages().methodOrder(className).contains(home)
                    ? ", inherited from "
                    : ", from ")
                + home;
    return Prose.paragraphs(
        List.of(
            Prose.listing("sub " + Synopsis.label(codebase, call.name(), definition)),
            Prose.text("Method of " + className + source + "."),
            Synopsis.documentation(codebase, call.name(), definition),
            assumption(
                names
                    .analysis()
                    .symbols()
                    .assumption(home)
                    .or(() -> names.analysis().symbols().assumption(className))
                    .orElse(null))));
  }

  private static Prose assumption(@Nullable Assumption assumption) {
    return assumption == null ? Prose.EMPTY : Prose.text(assumption.note()).italic();
  }

  private static Prose name(Codebase codebase, FileNames names, Mention.OfName mention) {
    FileAnalysis analysis = names.analysis();
    Definition definition = names.definitionOf(mention).orElse(null);
    ImportScope.Arrival arrival = mention.arrival();
    if (definition == null && arrival == null) {
      return Prose.EMPTY;
    }
    String label = Synopsis.label(codebase, mention.name(), definition);
    return Prose.paragraphs(
        List.of(
            Prose.listing(SymbolName.of(mention.name()).isSub() ? "sub " + label : "our " + label),
            arrival == null ? offer(codebase, analysis, mention) : journey(analysis, arrival),
            origin(mention, definition),
            Synopsis.documentation(codebase, mention.name(), definition),
            assumption(
                arrival == null
                    ? analysis.symbols().assumption(mention.packageName()).orElse(null)
                    : arrival.statement().assumption())));
  }

  /** Such as: frob is frobnicate of MyUtils, renamed on line 3. */
  private static Prose journey(FileAnalysis analysis, ImportScope.Arrival arrival) {
    Import item = arrival.item();
    boolean renamed = !arrival.name().equals(item.exportedName());
    Word request = item.request();
    Prose text = Prose.code(arrival.name());
    text =
        renamed
            ? text.then(" is ").then(Prose.code(item.exportedName())).then(" of ")
            : text.then(" comes from ");
    text = text.then(arrival.statement().module() + (renamed ? ", renamed" : ", imported"));
    if (request == null) {
      text = text.then(renamed ? "" : " by default");
    } else if (!SymbolName.listed(request.text()).text().equals(item.exportedName())) {
      text = text.then(" through ").then(Prose.code(request.text()));
    }
    Span alias = item.alias();
    int start = arrival.statement().syntax().start();
    Span place = alias != null ? alias : analysis.file().span(start, start);
    return text.then(" on line " + place.line() + ".");
  }

  /** Whether, and how, the name's package exports it. */
  private static Prose offer(Codebase codebase, FileAnalysis analysis, Mention.OfName mention) {
    String owner = mention.packageName();
    ModuleInterface offered =
        codebase
            .interfaceOf(analysis, owner)
            .orElseGet(() -> analysis.symbols().interfaceOf(owner));
    Optional<Export> export = offered.export(mention.name());
    if (export.isEmpty()) {
      return Prose.text("In package " + owner + ".");
    }
    List<String> tags =
        offered.tags().stream()
            .filter(tag -> tag.span() != null && tag.members().texts().contains(mention.name()))
            .map(tag -> ":" + tag.name())
            .toList();
    String when = export.get().byDefault() ? "by default" : "on request";
    Prose text = Prose.text(offered.module() + " exports it " + when);
    return (tags.isEmpty() ? text : text.then(", and with ").then(Prose.names(tags, MOST_NAMES)))
        .then(".");
  }

  /** Where it is really defined, if that is not where it seems to come from. */
  private static Prose origin(Mention.OfName mention, @Nullable Definition definition) {
    ImportScope.Arrival arrival = mention.arrival();
    String module = arrival == null ? mention.packageName() : arrival.statement().module();
    String name = arrival == null ? mention.name() : arrival.item().exportedName();
    if (definition == null
        || (definition.packageName().equals(module) && definition.name().equals(name))) {
      return Prose.EMPTY;
    }
    return Prose.text("Defined as ")
        .then(Prose.code(definition.name()))
        .then(" in " + definition.packageName() + ".");
  }

  public static Prose tag(String module, Tag tag) {
    List<String> members = tag.members().texts();
    return Prose.paragraphs(
        List.of(
            Prose.code(":" + tag.name())
                .then(" of " + module + (members.isEmpty() ? "" : ": "))
                .then(Prose.names(members, MOST_NAMES)),
            caveat("It may hold more", tag.members().reason())));
  }

  public static Prose module(Codebase codebase, FileAnalysis analysis, ModuleInterface offered) {
    List<Prose> parts = new ArrayList<>();
    String version = offered.version() == null ? "" : " " + offered.version();
    parts.add(Prose.listing("package " + offered.module() + version));
    Optional<Path> file =
        Optional.ofNullable(offered.file()).or(() -> codebase.locate(analysis, offered.module()));
    file.flatMap(codebase::readable).stream()
        .flatMap(source -> Synopsis.manuals(codebase, source))
        .flatMap(manual -> Pod.of(manual).summary().stream())
        .findFirst()
        .ifPresent(parts::add);
    file.ifPresent(path -> parts.add(Prose.code(codebase.display(path))));
    parts.add(exporter(offered));
    parts.add(listing("By default", exports(offered, /* byDefault= */ true)));
    parts.add(listing("On request", exports(offered, /* byDefault= */ false)));
    parts.add(listing("Tags", offered.tags().stream().map(tag -> ":" + tag.name()).toList()));
    parts.add(listing("Also takes", offered.words()));
    boolean nothingKnown = offered.exports().isEmpty();
    parts.add(
        caveat(nothingKnown ? "Its exports are unknown" : "It may export more", offered.reason()));
    parts.add(assumption(offered.assumption()));
    return Prose.paragraphs(parts);
  }

  private static Prose exporter(ModuleInterface offered) {
    String exporter = offered.exporter();
    if (exporter == null) {
      return offered.complete() ? Prose.text("Exports nothing.") : Prose.EMPTY;
    }
    Prose ownImport = Prose.text("its own ").then(Prose.code("import"));
    if (exporter.equals(ModuleInterface.CUSTOM)) {
      return Prose.text("Exports with ").then(ownImport).then(".");
    }
    Prose text = Prose.text("Exports with " + exporter);
    return (offered.ownImport() ? text.then(", behind ").then(ownImport) : text).then(".");
  }

  private static List<String> exports(ModuleInterface offered, boolean byDefault) {
    return offered.exports().stream()
        .filter(export -> export.byDefault() == byDefault)
        .map(Export::name)
        .toList();
  }

  private static Prose listing(String title, List<String> names) {
    return names.isEmpty()
        ? Prose.EMPTY
        : Prose.text(title + ":").bold().then(" ").then(Prose.names(names, MOST_NAMES));
  }

  private static Prose caveat(String claim, @Nullable String reason) {
    return reason == null ? Prose.EMPTY : Prose.text(claim + ", because " + reason + ".").italic();
  }
}
