package dev.perlcustoms.ide.rename;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Lists;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.facts.Definition;
import dev.perlcustoms.facts.FileAnalysis;
import dev.perlcustoms.facts.Import;
import dev.perlcustoms.facts.SymbolName;
import dev.perlcustoms.ide.Change;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.RefusedException;
import dev.perlcustoms.ide.docs.Pod;
import dev.perlcustoms.ide.docs.Synopsis;
import dev.perlcustoms.project.Project;
import dev.perlcustoms.semantics.mention.ImportScope;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.mention.Mention.Role;
import dev.perlcustoms.semantics.search.DefinitionSearch;
import dev.perlcustoms.semantics.search.FileNames;
import dev.perlcustoms.semantics.search.SearchProgress;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Renames a sub, method or package variable wherever it has the name under the cursor. Under
 * another name, as an alias, it is left alone. Every method may throw {@link RefusedException}.
 */
public final class Rename {
  private final Codebase codebase;
  private final Mention.OfName target;

  /** One for each definition: a method takes along those that it overrides or that override it. */
  private final List<RenameSafety> parts = new ArrayList<>();

  private Rename(
      Codebase codebase, FileNames origin, Mention.OfName target, SearchProgress progress) {
    this.codebase = codebase;
    this.target = target;
    Definition definition = definitionOf(origin, target);
    Path path = origin.analysis().file().path();
    Project project = codebase.project(path);
    if (isLocalAlias() && !isExportedBy(origin.analysis())) {
      add(new DefinitionSearch(project, definition, ImmutableList.of(path)));
      return;
    }
    boolean original = !isLocalAlias() && target.name().equals(definition.name());
    for (Definition each : original ? MethodFamily.of(codebase, definition) : List.of(definition)) {
      if (original && each.span() != null) {
        RenameSafety.checkOwned(codebase, target.name(), each.span());
      }
      add(DefinitionSearch.of(project, path, each, progress));
    }
  }

  private void add(DefinitionSearch search) {
    List<Mention.OfName> all = search.mentions();
    parts.add(
        new RenameSafety(
            codebase,
            target.name(),
            search,
            all.stream().filter(this::follows).toList(),
            ImmutableMultiset.copyOf(
                Lists.transform(all, mention -> mention.span().file().path()))));
  }

  /** The identifier under a cursor, if it can have another name. This searches no other file. */
  public static Span prepare(Codebase codebase, Path file, int offset) {
    FileNames names = codebase.namesIn(file);
    Mention.OfName name = nameAt(names, offset);
    Definition definition = definitionOf(names, name);
    if (definition.span() != null && name.name().equals(definition.name())) {
      RenameSafety.checkOwned(codebase, name.name(), definition.span());
    }
    return name.span();
  }

  public static Rename at(Codebase codebase, Path file, int offset) {
    return at(codebase, file, offset, SearchProgress.NONE);
  }

  /** Starts from the name under a cursor, and refuses if no new name could make it safe. */
  public static Rename at(Codebase codebase, Path file, int offset, SearchProgress progress) {
    FileNames names = codebase.namesIn(file);
    Rename rename = new Rename(codebase, names, nameAt(names, offset), progress);
    List<Span> renamed = rename.mentions().map(Mention.OfName::span).toList();
    rename.parts.forEach(part -> part.checkOldName(renamed));
    return rename;
  }

  private static Mention.OfName nameAt(FileNames names, int offset) {
    Mention mention = names.at(offset).orElse(null);
    if (mention instanceof Mention.OfModule) {
      throw new RefusedException("To rename a module, rename its file.");
    }
    if (!(mention instanceof Mention.OfName name)) {
      throw new RefusedException("Only a sub, a method or a package variable can be renamed.");
    }
    return name;
  }

  private static Definition definitionOf(FileNames names, Mention.OfName name) {
    return names
        .definitionOf(name)
        .orElseThrow(() -> new RefusedException("The definition of %s is unknown.", name.name()));
  }

  /** A sentence for the user if some file has the name and we cannot tell what it means there. */
  public Optional<String> caveat() {
    return parts.stream().flatMap(part -> part.caveat().stream()).findFirst();
  }

  private Stream<Mention.OfName> mentions() {
    return parts.stream().flatMap(part -> part.mentions().stream());
  }

  public Change to(String typed) {
    String sigil = SymbolName.of(target.name()).prefix();
    String identifier = typed.strip().replaceFirst("^[$@%&*]", "");
    if (!SymbolName.isIdentifier(identifier)) {
      throw new RefusedException("'%s' is not a Perl name.", typed);
    }
    if (identifier.equals(oldIdentifier())) {
      return new Change(ImmutableListMultimap.of());
    }
    Set<Span> places = new LinkedHashSet<>();
    mentions().forEach(mention -> places.add(oldIdentifierIn(mention)));
    if (!isLocalAlias()) {
      places.addAll(inDocumentation());
    }
    ImmutableListMultimap.Builder<SourceFile, Edit> edits = ImmutableListMultimap.builder();
    places.forEach(place -> edits.put(place.file(), Edit.replace(place, identifier)));
    Change change = new Change(edits.build());
    parts.forEach(part -> part.checkNewName(sigil + identifier));
    Codebase after = change.appliedTo(codebase);

    parts.forEach(part -> part.checkUnchanged(after, sigil + identifier));
    return change;
  }

  /** Whether the cursor is on a name that an import list of this file made up. */
  private boolean isLocalAlias() {
    ImportScope.Arrival arrival = target.arrival();
    return arrival != null
        && target.role() != Role.REQUESTED
        && !arrival.name().equals(arrival.item().exportedName());
  }

  private boolean isExportedBy(FileAnalysis origin) {
    return origin.symbols().interfaceOf(target.packageName()).export(target.name()).isPresent();
  }

  /** Whether a mention of the definition has to change with the name. */
  private boolean follows(Mention.OfName mention) {
    if (mention.name().equals(target.name())) {
      return true;
    }
    // With -prefix => 'my_', the calls of my_total are spelled after total.
    Import item = mention.arrival() == null ? null : mention.arrival().item();
    return item != null && item.alias() == null && item.exportedName().equals(target.name());
  }

  private String oldIdentifier() {
    return SymbolName.of(target.name()).identifier();
  }

  private Span oldIdentifierIn(Mention.OfName mention) {
    Span span = mention.span();
    int at = span.text().lastIndexOf(oldIdentifier());
    if (at < 0) {
      throw RenameSafety.computed(codebase, mention.name(), span);
    }
    return span.file().span(span.start() + at, span.start() + at + oldIdentifier().length());
  }

  /** In the manuals of the files that define or export it: its headings, and the links to them. */
  private List<Span> inDocumentation() {
    List<Span> places = new ArrayList<>();
    mentions()
        .filter(mention -> mention.role() == Role.DEFINED || mention.role() == Role.EXPORTED)
        .map(mention -> mention.span().file())
        .distinct()
        .flatMap(module -> Synopsis.manuals(codebase, module))
        .forEach(manual -> places.addAll(inManual(manual)));
    return places;
  }

  private List<Span> inManual(SourceFile manual) {
    String word =
        "(?<![\\w"
            + (SymbolName.of(target.name()).isSub() ? "$@%" : "")
            + "])("
            + Pattern.quote(oldIdentifier())
            + ")(?!\\w|::)";
    List<Span> places = new ArrayList<>();
    for (Pod.Paragraph heading : Pod.of(manual).headings(target.name())) {
      Pattern.compile(word)
          .matcher(manual.text())
          .region(heading.start(), heading.start() + heading.text().length())
          .results()
          .limit(1)
          .forEach(match -> places.add(manual.span(match.start(1), match.end(1))));
    }
    if (!places.isEmpty()) {
      Pattern.compile(
              "L<(?:[^<>|]*\\|)?/\"?"
                  + Pattern.quote(SymbolName.of(target.name()).prefix())
                  + word
                  + "(?:\\(\\))?\"?>")
          .matcher(manual.text())
          .results()
          .forEach(match -> places.add(manual.span(match.start(1), match.end(1))));
    }
    return places;
  }
}
