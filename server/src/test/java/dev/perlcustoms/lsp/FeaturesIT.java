package dev.perlcustoms.lsp;

import static dev.perlcustoms.lsp.Editor.answer;
import static dev.perlcustoms.lsp.Editor.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.perlcustoms.lsp.feature.InterfaceView;
import dev.perlcustoms.lsp.protocol.Client;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticTag;
import org.eclipse.lsp4j.DocumentDiagnosticParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentLink;
import org.eclipse.lsp4j.DocumentLinkParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FileRename;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.ImplementationParams;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RelatedFullDocumentDiagnosticReport;
import org.eclipse.lsp4j.RenameFilesParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.TypeHierarchyItem;
import org.eclipse.lsp4j.TypeHierarchyPrepareParams;
import org.eclipse.lsp4j.TypeHierarchySubtypesParams;
import org.eclipse.lsp4j.TypeHierarchySupertypesParams;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkspaceDiagnosticParams;
import org.eclipse.lsp4j.WorkspaceDocumentDiagnosticReport;
import org.eclipse.lsp4j.WorkspaceFullDocumentDiagnosticReport;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each feature once, as a client with every capability sees it. */
class FeaturesIT {
  static final String SHOP =
      """
      package Shop;
      use Exporter 'import';
      our @EXPORT_OK = qw(total tax);
      our %EXPORT_TAGS = (money => [qw(total tax)]);
      # Adds it up.
      sub total { my ($price, $count) = @_; }
      sub tax { 1 }
      1;
      """;

  private static final String CAPABLE =
      """
      {"rootUri": ROOT, "capabilities": {
        "experimental": {"perlCustoms": {"status": true, "showReferences": true}},
        "window": {"workDoneProgress": true},
        "workspace": {
          "diagnostics": {"refreshSupport": true},
          "workspaceEdit": {"documentChanges": true}},
        "textDocument": {
          "codeAction": {
            "codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}},
            "resolveSupport": {"properties": ["edit"]}},
          "definition": {"linkSupport": true},
          "diagnostic": {},
          "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
          "hover": {"contentFormat": ["markdown"]},
          "publishDiagnostics": {"codeDescriptionSupport": true, "tagSupport": {"valueSet": [1, 2]}},
          "rename": {"prepareSupport": true}}}}
      """;
  private static final Position ON_TOTAL = new Position(1, 2);

  private static Editor editor;
  private static TextDocumentIdentifier main;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    editor =
        new Editor(folder).write("lib/Shop.pm", SHOP).write("closed.pl", "use Shop 'nothing';\n");
    editor.initialize(CAPABLE).open("main.pl", "use Shop ':money';\ntotal(1, 2);\n");
    main = editor.id("main.pl");
  }

  @AfterAll
  static void stop() throws Exception {
    editor.close();
  }

  @Test
  void reportsOnIndexing() {
    editor.await(WorkDoneProgressBegin.class, begin -> begin.getTitle().startsWith("Indexing"));
    editor.await(WorkDoneProgressEnd.class, end -> true);
    assertThat(editor.await(Client.Status.class, status -> status.state().equals("ready")).files())
        .isGreaterThanOrEqualTo(2);
  }

  @Test
  void linksToADefinition() {
    assertThat(answer(editor.documents.definition(new DefinitionParams(main, ON_TOTAL))).getRight())
        .singleElement()
        .isEqualTo(
            new LocationLink(
                editor.uri("lib/Shop.pm"), range(5, 4, 9), range(5, 4, 9), range(1, 0, 5)));
  }

  @Test
  void hoversInMarkdown() {
    MarkupContent shown =
        answer(editor.documents.hover(new HoverParams(main, ON_TOTAL))).getContents().getRight();
    assertThat(shown.getKind()).isEqualTo(MarkupKind.MARKDOWN);
    assertThat(shown.getValue()).contains("`total` comes from Shop");
  }

  @Test
  void completesWithAnImportAndResolves() {
    editor.open("untitled:Untitled-1", "tot");
    CompletionItem total =
        answer(
                editor.documents.completion(
                    new CompletionParams(editor.id("untitled:Untitled-1"), new Position(0, 3))))
            .getRight()
            .getItems()
            .get(1);
    assertThat(total.getAdditionalTextEdits())
        .singleElement()
        .extracting(TextEdit::getNewText)
        .asString()
        .contains("use Shop", "total");
    CompletionItem resolved = answer(editor.documents.resolveCompletionItem(total));
    assertThat(resolved.getDetail()).startsWith("total($price, $count)");
    assertThat(resolved.getDocumentation().getRight().getValue()).isEqualTo("Adds it up.");
  }

  @Test
  void helpsWithASignature() {
    SignatureHelp help =
        answer(editor.documents.signatureHelp(new SignatureHelpParams(main, new Position(1, 9))));
    assertThat(help.getSignatures().get(0).getLabel()).isEqualTo("total($price, $count)");
    assertThat(help.getActiveParameter()).isEqualTo(1);
  }

  @Test
  void findsReferencesAndHighlights() {
    assertThat(
            answer(
                editor.documents.references(
                    new ReferenceParams(main, ON_TOTAL, new ReferenceContext(false)))))
        .map(Location.class::cast)
        .contains(new Location(editor.uri("lib/Shop.pm"), range(2, 20, 25)))
        .doesNotContain(new Location(editor.uri("lib/Shop.pm"), range(5, 4, 9)));
    assertThat(
            answer(editor.documents.documentHighlight(new DocumentHighlightParams(main, ON_TOTAL))))
        .map(DocumentHighlight.class::cast)
        .map(DocumentHighlight::getRange)
        .containsExactly(range(1, 0, 5));
  }

  @Test
  void drawsHintsLinksAndLenses() {
    assertThat(answer(editor.documents.inlayHint(new InlayHintParams(main, range(0, 0, 99)))))
        .map(hint -> hint.getLabel().getLeft())
        .containsExactly("imports total, tax");
    assertThat(answer(editor.documents.documentLink(new DocumentLinkParams(main))))
        .containsExactly(new DocumentLink(range(0, 4, 8), editor.uri("lib/Shop.pm")));
    Command lens =
        answer(editor.documents.codeLens(new CodeLensParams(editor.id("lib/Shop.pm"))))
            .get(0)
            .getCommand();
    assertThat(lens.getTitle()).startsWith("imported by");
    assertThat(lens.getCommand()).isEqualTo("perlCustoms.showReferences");
  }

  @Test
  void listsSymbols() {
    DocumentSymbol shop =
        answer(editor.documents.documentSymbol(new DocumentSymbolParams(editor.id("lib/Shop.pm"))))
            .get(0)
            .getRight();
    assertThat(shop.getChildren())
        .map(DocumentSymbol::getName)
        .containsExactly(":money", "total", "tax");
    assertThat(
            answer(editor.server.getWorkspaceService().symbol(new WorkspaceSymbolParams("tota")))
                .get()
                .toString())
        .contains("total", "lib/Shop.pm");
  }

  @Test
  void walksTheClassHierarchy() {
    editor.open(
        "classes.pl",
        "package Base; sub run {}\npackage Heir; use parent -norequire, 'Base'; sub run {}\n");
    TextDocumentIdentifier classes = editor.id("classes.pl");
    TypeHierarchyItem base =
        answer(
                editor.documents.prepareTypeHierarchy(
                    new TypeHierarchyPrepareParams(classes, new Position(0, 9))))
            .get(0);
    TypeHierarchyItem heir =
        answer(editor.documents.typeHierarchySubtypes(new TypeHierarchySubtypesParams(base)))
            .get(0);

    assertThat(heir.getName()).isEqualTo("Heir");
    assertThat(
            answer(
                editor.documents.typeHierarchySupertypes(new TypeHierarchySupertypesParams(heir))))
        .containsExactly(base);
    assertThat(
            answer(
                    editor.documents.implementation(
                        new ImplementationParams(classes, new Position(0, 19))))
                .getLeft())
        .map(Location::getRange)
        .containsExactly(range(1, 49, 52));
  }

  @Test
  void describesAModulesInterface() {
    InterfaceView.ModuleEntry shop =
        answer(editor.server.moduleInterface(new InterfaceView.Params(editor.id("lib/Shop.pm"))))
            .modules()
            .get(0);
    assertThat(shop.exporter()).isEqualTo("Exporter");
    assertThat(shop.exports())
        .contains(
            new InterfaceView.ExportEntry(
                "total",
                false,
                "total($price, $count)",
                new Location(editor.uri("lib/Shop.pm"), range(5, 4, 9))));
    assertThat(shop.tags()).map(InterfaceView.TagEntry::name).contains("money");
  }

  @Test
  void renamesOrSaysWhyNot() {
    assertThat(
            answer(editor.documents.prepareRename(new PrepareRenameParams(main, ON_TOTAL)))
                .getSecond()
                .getPlaceholder())
        .isEqualTo("total");
    assertThat(
            answer(editor.documents.rename(new RenameParams(main, ON_TOTAL, "sum")))
                .getDocumentChanges())
        .map(change -> change.getLeft().getTextDocument())
        .contains(
            new VersionedTextDocumentIdentifier(editor.uri("lib/Shop.pm"), null),
            new VersionedTextDocumentIdentifier(main.getUri(), 1));
    assertThatThrownBy(
            () -> answer(editor.documents.rename(new RenameParams(main, ON_TOTAL, "tax"))))
        .hasMessageContaining("Shop already has tax");
  }

  @Test
  void followsAModulesFile() {
    FileRename move = new FileRename(editor.uri("lib/Shop.pm"), editor.uri("lib/Store.pm"));
    assertThat(
            answer(
                    editor
                        .server
                        .getWorkspaceService()
                        .willRenameFiles(new RenameFilesParams(List.of(move))))
                .getDocumentChanges())
        .flatMap(change -> change.getLeft().getEdits())
        .contains(
            Either.forLeft(new TextEdit(range(0, 8, 12), "Store")),
            Either.forLeft(new TextEdit(range(0, 4, 8), "Store")));
  }

  @Test
  void answersAboutAnOldVersionButNeverEditsIt() {
    String old = "git:/main.pl?ref=HEAD";
    editor.open(old, "use Shop qw(total tax);\ntotal();\n");

    assertThat(answer(editor.documents.hover(new HoverParams(editor.id(old), ON_TOTAL))))
        .isNotNull();
    assertThat(
            answer(
                editor.documents.codeAction(
                    new CodeActionParams(
                        editor.id(old), range(0, 0, 30), new CodeActionContext(List.of())))))
        .isEmpty();
    assertThat(answer(editor.documents.rename(new RenameParams(main, ON_TOTAL, "sum"))).toString())
        .doesNotContain("git:");
    assertThatThrownBy(
            () ->
                answer(editor.documents.rename(new RenameParams(editor.id(old), ON_TOTAL, "sum"))))
        .hasMessageContaining("read-only");
  }

  @Test
  void answersPullsForDiagnostics() {
    editor.open("pulled.pl", "use Shop 'tax';\n");
    DocumentDiagnosticParams pull = new DocumentDiagnosticParams(editor.id("pulled.pl"));
    RelatedFullDocumentDiagnosticReport report =
        answer(editor.documents.diagnostic(pull)).getLeft();
    Diagnostic unused = report.getItems().get(0);
    assertThat(unused.getTags()).containsExactly(DiagnosticTag.Unnecessary);
    assertThat(Path.of(URI.create(unused.getCodeDescription().getHref())))
        .content()
        .startsWith("# unused-import");
    pull.setPreviousResultId(report.getResultId());
    assertThat(answer(editor.documents.diagnostic(pull)).isRight()).isTrue();
    editor.await(String.class, "refresh diagnostics"::equals);
  }

  @Test
  void answersForTheWholeWorkspace() {
    assertThat(
            answer(
                    editor
                        .server
                        .getWorkspaceService()
                        .diagnostic(new WorkspaceDiagnosticParams(List.of())))
                .getItems())
        .map(WorkspaceDocumentDiagnosticReport::getLeft)
        .filteredOn(report -> report.getUri().equals(editor.uri("closed.pl")))
        .flatMap(WorkspaceFullDocumentDiagnosticReport::getItems)
        .map(diagnostic -> diagnostic.getCode().getLeft())
        .containsExactly("unknown-export");
  }

  @Test
  void worksOutASourceActionOnlyWhenItIsChosen() {
    editor.open("untidy.pl", "use Shop qw(tax);\n");
    CodeActionContext context =
        new CodeActionContext(List.of(), List.of(CodeActionKind.SourceFixAll));
    CodeAction fixAll =
        answer(
                editor.documents.codeAction(
                    new CodeActionParams(editor.id("untidy.pl"), range(0, 0, 0), context)))
            .get(0)
            .getRight();
    assertThat(fixAll.getEdit()).isNull();
    assertThat(answer(editor.documents.resolveCodeAction(fixAll)).getEdit().toString())
        .contains("use Shop ();");

    editor.change("untidy.pl", range(0, 0, 0), "\n");
    assertThatThrownBy(() -> answer(editor.documents.resolveCodeAction(fixAll)))
        .hasMessageContaining("has changed");
  }
}
