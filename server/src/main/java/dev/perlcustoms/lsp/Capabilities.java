package dev.perlcustoms.lsp;

import dev.perlcustoms.lsp.diagnostics.Publisher;
import dev.perlcustoms.lsp.feature.CodeActions;
import dev.perlcustoms.lsp.protocol.Ability;
import dev.perlcustoms.lsp.session.View;
import java.util.List;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CodeLensOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DiagnosticRegistrationOptions;
import org.eclipse.lsp4j.DocumentLinkOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.FileOperationFilter;
import org.eclipse.lsp4j.FileOperationOptions;
import org.eclipse.lsp4j.FileOperationPattern;
import org.eclipse.lsp4j.FileOperationPatternKind;
import org.eclipse.lsp4j.FileOperationsServerCapabilities;
import org.eclipse.lsp4j.PositionEncodingKind;
import org.eclipse.lsp4j.ReferenceOptions;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.SignatureHelpOptions;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;

/** What the server tells a client that it can do. */
final class Capabilities {
  private Capabilities() {}

  static ServerCapabilities offeredTo(View client) {
    ServerCapabilities offered = new ServerCapabilities();
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Incremental);
    sync.setSave(true);
    offered.setTextDocumentSync(sync);
    offered.setPositionEncoding(PositionEncodingKind.UTF16);

    offered.setCompletionProvider(
        new CompletionOptions(true, List.of(">", ":", "-", "$", "@", "%")));
    offered.setSignatureHelpProvider(new SignatureHelpOptions(List.of("(", ",")));
    offered.setHoverProvider(true);
    offered.setDefinitionProvider(true);
    ReferenceOptions references = new ReferenceOptions();
    references.setWorkDoneProgress(true);
    offered.setReferencesProvider(references);
    offered.setImplementationProvider(true);
    offered.setTypeHierarchyProvider(true);
    offered.setDocumentHighlightProvider(true);
    offered.setDocumentSymbolProvider(true);
    offered.setWorkspaceSymbolProvider(true);
    offered.setInlayHintProvider(true);
    offered.setDocumentLinkProvider(new DocumentLinkOptions(false));
    offered.setCodeLensProvider(new CodeLensOptions(false));
    offered.setExecuteCommandProvider(
        new ExecuteCommandOptions(List.of(Publisher.CHECK_WORKSPACE, CodeActions.APPLY)));
    if (client.can(Ability.PREPARE_RENAME)) {
      RenameOptions rename = new RenameOptions(true);
      rename.setWorkDoneProgress(true);
      offered.setRenameProvider(rename);
    } else {
      offered.setRenameProvider(true);
    }
    if (client.can(Ability.ACTION_LITERALS)) {
      CodeActionOptions actions = new CodeActionOptions(CodeActions.KINDS.values().asList());
      actions.setResolveProvider(true);
      offered.setCodeActionProvider(actions);
    } else {
      offered.setCodeActionProvider(true);
    }
    if (client.pullsDiagnostics()) {
      offered.setDiagnosticProvider(
          new DiagnosticRegistrationOptions(
              /* interFileDependencies= */ true, /* workspaceDiagnostics= */ true));
    }
    offered.setWorkspace(workspace());
    return offered;
  }

  private static WorkspaceServerCapabilities workspace() {
    WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
    folders.setSupported(true);
    folders.setChangeNotifications(true);
    FileOperationOptions modules =
        new FileOperationOptions(
            List.of(
                filter("**/*.{pm,pod}", FileOperationPatternKind.File),
                filter("**", FileOperationPatternKind.Folder)));
    FileOperationsServerCapabilities operations = new FileOperationsServerCapabilities();
    operations.setWillRename(modules);
    operations.setDidRename(modules);
    WorkspaceServerCapabilities workspace = new WorkspaceServerCapabilities(folders);
    workspace.setFileOperations(operations);
    return workspace;
  }

  private static FileOperationFilter filter(String glob, String kind) {
    FileOperationPattern pattern = new FileOperationPattern(glob);
    pattern.setMatches(kind);
    return new FileOperationFilter(pattern, "file");
  }
}
