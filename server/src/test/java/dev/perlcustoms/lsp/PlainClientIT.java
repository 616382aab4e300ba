package dev.perlcustoms.lsp;

import static dev.perlcustoms.lsp.Editor.answer;
import static dev.perlcustoms.lsp.Editor.range;
import static org.assertj.core.api.Assertions.assertThat;

import dev.perlcustoms.lsp.diagnostics.Publisher;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A client that declares no capability at all. */
class PlainClientIT {
  private static Editor editor;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    editor =
        new Editor(folder).write("lib/Shop.pm", FeaturesIT.SHOP).write("closed.pl", "use Gone;\n");
    editor.initialize("{rootUri: ROOT, capabilities: {}}");
  }

  @AfterAll
  static void stop() throws Exception {
    editor.close();
  }

  @Test
  void getsPlainAnswers() {
    editor.open("plain.pl", "use Shop 'total';\ntotal();\n");
    Position onTotal = new Position(1, 0);
    assertThat(editor.offered.getDiagnosticProvider()).isNull();
    assertThat(
            answer(
                    editor.documents.definition(
                        new DefinitionParams(editor.id("plain.pl"), onTotal)))
                .getLeft())
        .singleElement()
        .isEqualTo(new Location(editor.uri("lib/Shop.pm"), range(5, 4, 9)));
    assertThat(
            answer(editor.documents.hover(new HoverParams(editor.id("plain.pl"), onTotal)))
                .getContents()
                .getRight()
                .getValue())
        .startsWith("sub total(")
        .doesNotContain("`");
    assertThat(
            answer(
                editor.documents.documentSymbol(
                    new DocumentSymbolParams(editor.id("lib/Shop.pm")))))
        .hasSize(4)
        .allMatch(symbol -> symbol.isLeft());
  }

  @Test
  void countsColumnsInUtf16AndFollowsEdits() {
    editor.open("wide.pl", "'😀'; use Shop qw(totl);\r\ntotal();\r\n");
    Range misspelt =
        editor
            .await(PublishDiagnosticsParams.class, news -> news.getUri().endsWith("wide.pl"))
            .getDiagnostics()
            .get(0)
            .getRange();
    assertThat(misspelt).isEqualTo(range(0, 18, 22));
    editor.change("wide.pl", range(0, 21, 21), "a");
    editor.awaitDiagnostics("wide.pl");
  }

  @Test
  void refreshesImportersOfAnUnsavedModule() {
    editor.open("lib/Draft.pm", FeaturesIT.SHOP.replace("Shop", "Draft"));
    editor.open("importer.pl", "use Draft 'tax';\ntax();\n");
    editor.awaitDiagnostics("importer.pl");
    editor.change("lib/Draft.pm", null, "package Draft; use Exporter 'import'; 1;");
    editor.awaitDiagnostics("importer.pl", "unknown-export");
    editor.documents.didClose(new DidCloseTextDocumentParams(editor.id("lib/Draft.pm")));
    editor.awaitDiagnostics("importer.pl", "module-not-found");
  }

  @Test
  void noticesANewModuleWithoutBeingTold() throws IOException {
    editor.open("waiting.pl", "use Late;\n");
    editor.awaitDiagnostics("waiting.pl", "module-not-found");
    editor.write("lib/Late.pm", "package Late; 1;");
    editor.awaitDiagnostics("waiting.pl");
  }

  @Test
  void holdsFindingsBackUntilASaveOrAPause() {
    editor.open("typed.pl", "\n\n");
    editor.change("typed.pl", range(0, 0, 0), "use Sho");
    editor.awaitDiagnostics("typed.pl");
    editor.documents.didSave(new DidSaveTextDocumentParams(editor.id("typed.pl")));
    editor.awaitDiagnostics("typed.pl", "module-not-found");

    editor.change("typed.pl", range(0, 7, 7), "p ();");
    editor.change("typed.pl", range(1, 0, 0), "total(1);");
    editor.awaitDiagnostics("typed.pl", "missing-import");
  }

  @Test
  void appliesAFixThroughACommand() {
    editor.open("fix.pl", "use Shop 'totl';\n");
    CodeActionParams params =
        new CodeActionParams(
            editor.id("fix.pl"), range(0, 11, 11), new CodeActionContext(List.of()));
    Command fix = answer(editor.documents.codeAction(params)).get(0).getLeft();
    answer(
        editor
            .server
            .getWorkspaceService()
            .executeCommand(new ExecuteCommandParams(fix.getCommand(), fix.getArguments())));
    assertThat(editor.await(WorkspaceEdit.class, edit -> true).getChanges())
        .isEqualTo(Map.of(editor.uri("fix.pl"), List.of(new TextEdit(range(0, 10, 14), "total"))));
  }

  @Test
  void checksClosedFilesOnRequest() {
    answer(
        editor
            .server
            .getWorkspaceService()
            .executeCommand(new ExecuteCommandParams(Publisher.CHECK_WORKSPACE, List.of())));
    editor.awaitDiagnostics("closed.pl", "module-not-found");
  }
}
