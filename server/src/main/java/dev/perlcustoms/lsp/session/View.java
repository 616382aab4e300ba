package dev.perlcustoms.lsp.session;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.ide.Change;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.RefusedException;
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
import java.util.stream.Stream;
import org.eclipse.lsp4j.CreateFile;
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
 * @param buffers all that are open; the last is the one most recently edited
 * @param documents those whose text the codebase has, in the same order: none that is read-only,
 *     and of two that show one file through a link, the later
 */
public record View(
    Codebase codebase,
    ImmutableList<Document> buffers,
    ImmutableMap<Path, Document> documents,
    ImmutableSet<Ability> abilities,
    Preferences preferences,
    Folders folders) {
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
    return new View(changed, buffers, documents, abilities, preferences, folders);
  }

  View opened(Document document) {
    return with(
        document.isEditable() ? codebase.withText(document.path(), document.text()) : codebase,
        document);
  }

  View edited(Document before, int version, Edit edit) {
    return with(
        before.isEditable() ? codebase.withEdit(before.path(), before.text(), edit) : codebase,
        before.edited(version, edit));
  }

  View closed(String uri) {
    Path file = path(uri);
    View rest =
        with(codebase.withoutText(file).withChanges(List.of(file)), buffersBut(uri).toList());
    Document twin = rest.documents.get(file);
    return twin == null ? rest : rest.opened(twin);
  }

  /**
   * This view for a request about one buffer, with its text even if the workspace has none or
   * another.
   */
  View about(String uri) {
    return buffer(uri)
        .filter(asked -> !asked.equals(documents.get(asked.path())))
        .map(asked -> with(codebase.withText(asked.path(), asked.text()), asked))
        .orElse(this);
  }

  private View with(Codebase changed, Document latest) {
    return with(changed, Stream.concat(buffersBut(latest.uri()), Stream.of(latest)).toList());
  }

  private View with(Codebase changed, List<Document> open) {
    Map<Path, Document> editable = new LinkedHashMap<>();
    for (Document buffer : open) {
      if (buffer.isEditable()) {
        editable.remove(buffer.path());
        editable.put(buffer.path(), buffer);
      }
    }
    return new View(
        changed,
        ImmutableList.copyOf(open),
        ImmutableMap.copyOf(editable),
        abilities,
        preferences,
        folders);
  }

  private Stream<Document> buffersBut(String uri) {
    return buffers.stream().filter(buffer -> !buffer.uri().equals(uri));
  }

  public Optional<Document> buffer(String uri) {
    return buffers.stream().filter(buffer -> buffer.uri().equals(uri)).findFirst();
  }

  public boolean isReadOnly(Path file) {
    return buffers.stream().anyMatch(buffer -> buffer.path().equals(file) && !buffer.isEditable());
  }

  /** The one path that a file has here, through whichever link the client reached it. */
  private Optional<Path> file(String uri) {
    return Uris.file(uri).map(codebase.projects()::identity);
  }

  public Path path(String uri) {
    return buffer(uri)
        .map(Document::path)
        .or(() -> file(uri))
        .orElseGet(() -> Uris.standIn(uri, folders.home()));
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
    return buffers.reverse().stream()
        .filter(buffer -> buffer.path().equals(file))
        .map(Document::uri)
        .findFirst()
        .orElseGet(() -> folders.uri(file));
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
      checkEditable(file.path());
      String uri = uri(file.path());
      List<TextEdit> edits = change.edits().get(file).stream().map(it -> edit(file, it)).toList();
      plain.put(uri, edits);
      if (change.created().contains(file.path())) {
        if (!can(Ability.VERSIONED_EDITS) || !can(Ability.CREATE_FILES)) {
          throw new RefusedException("This editor cannot be asked to create %s.", file.path());
        }
        versioned.add(Either.forRight(new CreateFile(uri)));
      }
      versioned.add(
          Either.forLeft(
              new TextDocumentEdit(
                  new VersionedTextDocumentIdentifier(uri, version(file.path())),
                  edits.stream().map(Either::<TextEdit, SnippetTextEdit>forLeft).toList())));
    }
    return can(Ability.VERSIONED_EDITS) ? new WorkspaceEdit(versioned) : new WorkspaceEdit(plain);
  }

  public void checkEditable(Path file) {
    if (isReadOnly(file)) {
      throw new RefusedException("This buffer is read-only.");
    }
  }
}
