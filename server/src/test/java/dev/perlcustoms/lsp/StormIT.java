package dev.perlcustoms.lsp;

import static dev.perlcustoms.lsp.Editor.answer;
import static dev.perlcustoms.lsp.Editor.range;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StormIT {
  @TempDir Path folder;

  /** The text is so long that the server's small heap holds only a few hundred versions of it. */
  @Test
  void survivesTenThousandEditsAndCancellations() throws Exception {
    try (Editor editor = new Editor(folder).write("lib/Shop.pm", FeaturesIT.SHOP)) {
      editor.initialize("{rootUri: ROOT, capabilities: {}}");
      editor.open(
          "main.pl",
          "use Shop qw(total);\ntotal();\n" + ("# " + "padding ".repeat(30) + "\n").repeat(200));
      Position onTotal = new Position(1, 2);
      for (int i = 0; i < 5_000; i++) {
        editor.change("main.pl", range(0, 12, 12), "x");
        editor.change("main.pl", range(0, 12, 13), "");
        if (i % 10 == 0) {
          CompletableFuture<Hover> hover =
              editor.documents.hover(new HoverParams(editor.id("main.pl"), onTotal));
          if (i % 50 == 0) {
            assertThat(answer(hover).getRange()).isEqualTo(range(1, 0, 5));
          } else {
            hover.cancel(/* mayInterruptIfRunning= */ true);
          }
        }
      }
      editor.awaitDiagnostics("main.pl");
      editor.change("main.pl", range(9_999, 5, 1), "use Gone;");
      editor.awaitDiagnostics("main.pl", "module-not-found");
    }
  }
}
