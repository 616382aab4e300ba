package dev.perlcustoms.lsp.session;

import dev.perlcustoms.lsp.protocol.Positions;
import dev.perlcustoms.source.Lines;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;

/**
 * One version of an open buffer.
 *
 * @param uri as the client spells it
 * @param path made up, if the buffer is no file
 */
public record Document(String uri, Path path, int version, String text) {
  public Document edited(int newVersion, List<TextDocumentContentChangeEvent> changes) {
    String edited = text;
    for (TextDocumentContentChangeEvent change : changes) {
      Range range = change.getRange();
      edited = range == null ? change.getText() : replace(edited, range, change.getText());
    }
    return new Document(uri, path, newVersion, edited);
  }

  private static String replace(String text, Range range, String replacement) {
    Lines lines = Positions.linesOf(text);
    int start = Positions.offset(lines, range.getStart());
    int end = Positions.offset(lines, range.getEnd());
    return new StringBuilder(text)
        .replace(Math.min(start, end), Math.max(start, end), replacement)
        .toString();
  }
}
