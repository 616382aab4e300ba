package dev.perlcustoms.lsp.session;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.ide.Change;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.docs.Prose;
import dev.perlcustoms.lsp.protocol.Ability;
import dev.perlcustoms.lsp.protocol.Positions;
import dev.perlcustoms.lsp.protocol.Uris;
import dev.perlcustoms.source.SourceFile;
import dev.perlcustoms.source.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.ResourceOperation;
import org.eclipse.lsp4j.SnippetTextEdit;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/**
 * All that a request may look at, as it was at one moment, and the translation between our terms
 * and the protocol's.
 *
 * @param documents the open ones; the last is the one most recently edited
 * @param home the folder in which untitled buffers seem to be
 */
public record View(
    Codebase codebase,
    ImmutableMap<Path, Document> documents,
    ImmutableSet<Ability> abilities,
    Preferences preferences,
    Path home) {
  /** A question about one place in a file. */
  public interface Question<A> {
    A ask(Codebase codebase, Path file, int offset);
  }

  public boolean can(Ability ability) {
    return abilities.contains(ability);
  }

  /** A client that pulls but cannot be told when would miss changes in other files. */
  public boolean pullsDiagnostics() {
    return can(Ability.DIAGNOSTIC_PULL) && can(Ability.DIAGNOSTIC_REFRESH);
  }

  public View with(Codebase changed) {
    return with(changed, documents);
  }

  public View with(Codebase changed, Map<Path, Document> open) {
    return new View(changed, ImmutableMap.copyOf(open), abilities, preferences, home);
  }

  public Path path(String uri) {
    return documents.values().stream()
        .filter(document -> document.uri().equals(uri))
        .map(Document::path)
        .findFirst()
        .orElseGet(() -> Uris.pathOf(uri, home));
  }

  public Path path(TextDocumentIdentifier document) {
    return path(document.getUri());
  }

  public SourceFile source(TextDocumentIdentifier document) {
    return codebase.source(path(document));
  }

  public <A> A at(TextDocumentPositionParams place, Question<A> question) {
    SourceFile file = source(place.getTextDocument());
    return question.ask(codebase, file.path(), Positions.offset(file, place.getPosition()));
  }

  public String uri(Path file) {
    Document open = documents.get(file);
    return open == null ? file.toUri().toString() : open.uri();
  }

  /** Null for a file that is not open. */
  public @Nullable Integer version(Path file) {
    return Optional.ofNullable(documents.get(file)).map(Document::version).orElse(null);
  }

  public Location location(Span span) {
    return new Location(uri(span.file().path()), Positions.range(span));
  }

  public MarkupContent markup(Prose prose, Ability markdown) {
    return can(markdown)
        ? new MarkupContent(MarkupKind.MARKDOWN, prose.markdown())
        : new MarkupContent(MarkupKind.PLAINTEXT, prose.plain());
  }

  public static TextEdit edit(SourceFile file, Edit edit) {
    return new TextEdit(Positions.range(file.span(edit.start(), edit.end())), edit.replacement());
  }

  public WorkspaceEdit edit(Change change) {
    Map<String, List<TextEdit>> plain = new LinkedHashMap<>();
    List<Either<TextDocumentEdit, ResourceOperation>> versioned = new ArrayList<>();
    for (SourceFile file : change.edits().keySet()) {
      String uri = uri(file.path());
      List<TextEdit> edits = change.edits().get(file).stream().map(it -> edit(file, it)).toList();
      plain.put(uri, edits);
      versioned.add(
          Either.forLeft(
              new TextDocumentEdit(
                  new VersionedTextDocumentIdentifier(uri, version(file.path())),
                  edits.stream().map(Either::<TextEdit, SnippetTextEdit>forLeft).toList())));
    }
    return can(Ability.VERSIONED_EDITS) ? new WorkspaceEdit(versioned) : new WorkspaceEdit(plain);
  }
}
