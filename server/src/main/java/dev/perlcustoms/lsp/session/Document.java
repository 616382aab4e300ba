package dev.perlcustoms.lsp.session;

import dev.perlcustoms.edit.Edit;
import dev.perlcustoms.ide.LastEdit;
import dev.perlcustoms.lsp.protocol.Positions;
import dev.perlcustoms.source.Lines;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;

/**
 * One version of an open buffer.
 *
 * @param uri as the client spells it
 * @param path made up, if the buffer is no file
 */
public record Document(String uri, Path path, int version, String text) {

  /** Whether edits may be offered: not for the likes of {@code git:}, which show an old version. */
  public boolean isEditable() {
    return uri.startsWith("file:") || uri.startsWith("untitled:");
  }

  /** What a client's changes do to this text, as one edit. */
  public Edit editOf(List<TextDocumentContentChangeEvent> changes) {
    if (changes.size() == 1 && changes.get(0).getRange() != null) {
      return editOf(text, changes.get(0));
    }
    String edited = text;
    for (TextDocumentContentChangeEvent change : changes) {
      edited =
          change.getRange() == null
              ? change.getText()
              : Edit.apply(edited, List.of(editOf(edited, change)));
    }
    return LastEdit.between(text, edited);
  }

  private static Edit editOf(String text, TextDocumentContentChangeEvent change) {
    Lines lines = Positions.linesOf(text);
    int start = Positions.offset(lines, change.getRange().getStart());
    int end = Positions.offset(lines, change.getRange().getEnd());
    return new Edit(Math.min(start, end), Math.max(start, end), change.getText());
  }

  Document edited(int newVersion, Edit edit) {
    return new Document(uri, path, newVersion, Edit.apply(text, List.of(edit)));
  }
}
