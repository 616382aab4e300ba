package dev.perlcustoms.lsp.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.junit.jupiter.api.Test;

class DocumentTest {
  @Test
  void appliesChangesInOrder() {
    assertThat(edit("ab\ncd", change(range(0, 1, 1), "\n"), change(range(2, 0, 1), "X")))
        .isEqualTo("a\nb\nXd");
  }

  @Test
  void endsLinesAsEditorsDo() {
    assertThat(edit("a\rb\r\nc\nd", change(range(1, 0, 9), "B"), change(range(3, 0, 1), "D")))
        .isEqualTo("a\rB\r\nc\nD");
  }

  @Test
  void movesARangeOutsideTheTextToItsEdge() {
    assertThat(
            edit(
                "ab",
                change(range(7, 0, 3), "c"),
                change(range(-1, 0, 0), "<"),
                change(range(0, 3, 2), "")))
        .isEqualTo("<ac");
  }

  private static TextDocumentContentChangeEvent change(Range range, String text) {
    return new TextDocumentContentChangeEvent(range, text);
  }

  private static String edit(String text, TextDocumentContentChangeEvent... changes) {
    Document document = new Document("untitled:1", Path.of("/a.pl"), 1, text);
    return document.edited(2, document.editOf(List.of(changes))).text();
  }

  private static Range range(int line, int start, int end) {
    return new Range(new Position(line, start), new Position(line, end));
  }
}
