package dev.perlcustoms.ide.rename;

import com.google.common.collect.ImmutableListMultimap;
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
import dev.perlcustoms.ide.navigation.FindReferences;
import dev.perlcustoms.ide.navigation.Reach;
import dev.perlcustoms.semantics.mention.ImportScope;
import dev.perlcustoms.semantics.mention.Mention;
import dev.perlcustoms.semantics.mention.Mention.Role;
import dev.perlcustoms.semantics.mention.Mentions;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Renames a sub or package variable wherever it has the name under the cursor. Under another name,
 * as an alias, it is left alone. Every method may throw {@link RefusedException}.
 */
public final class Rename {
  private final Codebase codebase;
  private final Mention.OfName target;
  private final Definition definition;
  private final List<FileAnalysis> files;
  private final List<Mention.OfName> mentions = new ArrayList<>();

  private Rename(Codebase codebase, FileAnalysis origin, Mention.OfName target) {
    this.codebase = codebase;
    this.target = target;
    this.definition =
        codebase
            .resolve(origin, target)
            .orElseThrow(
                () -> new RefusedException("The definition of %s is unknown.", target.name()));
    this.files = reach(origin);
    for (FileAnalysis analysis : files) {
      FindReferences.of(codebase, analysis, definition)
          .filter(this::follows)
          .forEach(mentions::add);
    }
  }

  /** Starts from the name under a cursor, and refuses if no new name could make it safe. */
  public static Rename at(Codebase codebase, Path file, int offset) {
    FileAnalysis analysis = codebase.analyze(file);
    Mention mention = Mentions.in(analysis).at(offset).orElse(null);
    if (mention instanceof Mention.OfModule) {
      throw new RefusedException("To rename a module, rename its file.");
    }
    if (!(mention instanceof Mention.OfName name)) {
      throw new RefusedException("Only a sub or a package variable can be renamed.");
    }
    Rename rename = new Rename(codebase, analysis, name);
    rename.safety().checkOldName();
    return rename;
  }

  /** The identifier under the cursor. */
  public Span span() {
    return target.span();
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
    mentions.forEach(mention -> places.add(oldIdentifierIn(mention)));
    if (!isLocalAlias()) {
      places.addAll(inDocumentation());
    }
    ImmutableListMultimap.Builder<SourceFile, Edit> edits = ImmutableListMultimap.builder();
    places.forEach(place -> edits.put(place.file(), Edit.replace(place, identifier)));
    Change change = new Change(edits.build());
    safety().checkNewName(sigil + identifier, change);
    return change;
  }

  private RenameSafety safety() {
    return new RenameSafety(codebase, target.name(), definition, files, mentions);
  }

  private List<FileAnalysis> reach(FileAnalysis origin) {
    if (isLocalAlias() && !isExportedBy(origin)) {
      return List.of(origin);
    }
    Span home = definition.span();
    if (!isLocalAlias() && target.name().equals(definition.name()) && home != null) {
      RenameSafety.checkOwned(codebase, target.name(), home);
    }
    return Reach.of(codebase, origin.file().path(), definition).stream()
        .flatMap(path -> codebase.readAnalysis(path).stream())
        .toList();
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
    mentions.stream()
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
