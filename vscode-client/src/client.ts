import * as vscode from "vscode";
import {
  type Executable,
  type InitializeParams,
  LanguageClient,
  RevealOutputChannelOn,
} from "vscode-languageclient/node";

export const SECTION = "perlCustoms";
export const CHECK_WORKSPACE = "perlCustoms.checkWorkspace";

const PERL_DOCUMENTS = [
  { language: "perl", scheme: "file" },
  { language: "perl", scheme: "untitled" },
];

export function isPerl(document: vscode.TextDocument): boolean {
  return vscode.languages.match(PERL_DOCUMENTS, document) > 0;
}

/** A language client that opts in to the server's additions to the protocol. */
export class Client extends LanguageClient {
  constructor(command: Executable, log: vscode.OutputChannel) {
    super(SECTION, "Perl Customs", command, {
      documentSelector: PERL_DOCUMENTS,
      outputChannel: log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      initializationOptions: () => vscode.workspace.getConfiguration().get(SECTION),
      middleware: {
        // The command has no other visible result.
        async executeCommand(name, args, next) {
          const result: unknown = await next(name, args);
          if (name === CHECK_WORKSPACE) {
            await vscode.commands.executeCommand("workbench.panel.markers.view.focus");
          }
          return result;
        },
      },
    });
  }

  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    params.capabilities.experimental = { [SECTION]: { status: true, showReferences: true } };
  }
}
