package dev.perlcustoms.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.FileChangeType;
import org.eclipse.lsp4j.FileEvent;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.WorkspaceFoldersChangeEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Settings, folders and files that change while the server runs. */
class WorkspaceIT {
  private static final String INCLUDE_VENDOR = "includePaths = [\"vendor\"]\n";

  @TempDir Path folder;

  @Test
  void followsSettingsThatItAsksFor() throws Exception {
    try (Editor editor =
        new Editor(folder)
            .write(".gitignore", "vendor\n")
            .write("vendor/Far.pm", "package Far; 1;")) {
      editor.configuration = JsonParser.parseString("{includePaths: ['vendor']}");
      editor.initialize("{rootUri: ROOT, capabilities: {workspace: {configuration: true}}}");
      editor.open("main.pl", "use Far;\n");
      assertThat(editor.await(PublishDiagnosticsParams.class, first -> true).getDiagnostics())
          .isEmpty();

      editor.configuration =
          JsonParser.parseString("{rules: {'module-not-found': 'hint', typo: 'off'}}");
      editor
          .server
          .getWorkspaceService()
          .didChangeConfiguration(new DidChangeConfigurationParams(new JsonObject()));
      assertThat(editor.awaitDiagnostics("main.pl", "module-not-found").get(0).getSeverity())
          .isEqualTo(DiagnosticSeverity.Hint);
      editor.await(MessageParams.class, warning -> warning.getMessage().contains("no rule 'typo'"));
    }
  }

  @Test
  void leavesOutWhatTheBaselineHoldsAsItChanges() throws Exception {
    try (Editor editor =
        new Editor(folder)
            .write("perl-customs.baseline", "version 1\nmain.pl module-not-found Far 1\n")) {
      editor.initialize("{rootUri: ROOT, capabilities: {}}").open("main.pl", "use Far;\n");
      assertThat(editor.await(PublishDiagnosticsParams.class, first -> true).getDiagnostics())
          .isEmpty();

      editor.write("perl-customs.baseline", "<<<<<<< ours\n");
      editor.awaitDiagnostics("main.pl", "module-not-found");
      editor.await(
          MessageParams.class, warning -> warning.getMessage().contains("perl-customs.baseline:1"));
    }
  }

  @Test
  void knowsAFileThroughAnyLinkAndAnswersAsItWasAsked() throws Exception {
    try (Editor editor = new Editor(folder)) {
      Files.createSymbolicLink(editor.path(""), Files.createDirectory(folder.resolve("real")));
      String script =
          "use FindBin; use lib \"$FindBin::RealBin/../lib\";\nuse Shop 'total';\ntotal();\n";
      editor.write("lib/Shop.pm", FeaturesIT.SHOP).write("bin/closed.pl", script);
      editor.initialize("{rootUri: ROOT, capabilities: {}}").open("bin/open.pl", script);
      String real = folder.resolve("real/lib/Shop.pm").toUri().toString();
      editor.open(real, FeaturesIT.SHOP);

      RenameParams rename = new RenameParams(editor.id("bin/open.pl"), new Position(2, 0), "sum");
      assertThat(Editor.answer(editor.documents.rename(rename)).getChanges())
          .containsOnlyKeys(real, editor.uri("bin/open.pl"), editor.uri("bin/closed.pl"));

      editor.change(real, null, "package Shop; use Exporter 'import'; 1;");
      editor.awaitDiagnostics("bin/open.pl", "unknown-export");
    }
  }

  @Test
  void showsProgressOfASearchUnderTheClientsToken() throws Exception {
    try (Editor editor = new Editor(folder).write("lib/Shop.pm", FeaturesIT.SHOP)) {
      editor.initialize("{rootUri: ROOT, capabilities: {}}").open("main.pl", "use Shop 'total';\n");
      ReferenceParams search =
          new ReferenceParams(
              editor.id("main.pl"), new Position(0, 11), new ReferenceContext(true));
      search.setWorkDoneToken("search");

      assertThat(Editor.answer(editor.documents.references(search))).hasSize(4);
      assertThat(
              editor
                  .await(
                      WorkDoneProgressBegin.class,
                      begin -> begin.getTitle().equals("Finding references"))
                  .getCancellable())
          .isTrue();
      editor.await(WorkDoneProgressEnd.class, end -> true);
    }
  }

  @Test
  void servesALoneFileWithoutPerl() throws Exception {
    try (Editor editor = new Editor(folder).write("lib/Shop.pm", FeaturesIT.SHOP)) {
      editor.initialize(
          "{capabilities: {}, initializationOptions: {perlCustoms: {perlPath: '/no/such/perl'}}}");
      editor.open("main.pl", "use FindBin;\nuse lib \"$FindBin::Bin/lib\";\nuse Shop 'nothing';\n");
      editor.awaitDiagnostics("main.pl", "unknown-export");
      editor.await(MessageParams.class, warning -> warning.getMessage().contains("/no/such/perl"));
    }
  }

  @Test
  void keepsTheConfigurationOfEachFolderApartAndCurrent() throws Exception {
    try (Editor editor = new Editor(folder)) {
      editor
          .write("one/perl-customs.toml", INCLUDE_VENDOR)
          .write("one/vendor/Far.pm", "package Far; 1;");
      editor.write("two/.gitignore", "vendor\n").write("two/vendor/Far.pm", "package Far; 1;");
      editor.initialize(
          "{workspaceFolders: [{uri: '%s', name: one}], capabilities: {workspace: {didChangeWatchedFiles: {dynamicRegistration: true}}}}"
              .formatted(editor.uri("one")));
      editor.await(
          Registration.class, it -> it.getMethod().equals("workspace/didChangeWatchedFiles"));
      WorkspaceFoldersChangeEvent added =
          new WorkspaceFoldersChangeEvent(
              List.of(new WorkspaceFolder(editor.uri("two"), "two")), List.of());
      editor
          .server
          .getWorkspaceService()
          .didChangeWorkspaceFolders(new DidChangeWorkspaceFoldersParams(added));
      editor.open("one/main.pl", "use Far;\n");
      editor.open("two/main.pl", "use Far;\n");
      editor.awaitDiagnostics("one/main.pl");
      editor.awaitDiagnostics("two/main.pl", "module-not-found");

      editor.write("two/perl-customs.toml", INCLUDE_VENDOR);
      FileEvent created =
          new FileEvent(editor.uri("two/perl-customs.toml"), FileChangeType.Created);
      editor
          .server
          .getWorkspaceService()
          .didChangeWatchedFiles(new DidChangeWatchedFilesParams(List.of(created)));
      editor.awaitDiagnostics("two/main.pl");
    }
  }
}
