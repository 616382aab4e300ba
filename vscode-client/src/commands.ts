import * as vscode from "vscode";
import type { Location, Position } from "vscode-languageclient/node";
import type { Server } from "./server";

/** All but `perlCustoms.checkWorkspace`, which the server provides. */
export function registerCommands(server: Server, log: vscode.OutputChannel): vscode.Disposable {
  const { registerCommand, executeCommand } = vscode.commands;
  return vscode.Disposable.from(
    registerCommand("perlCustoms.restart", () => server.restart()),
    registerCommand("perlCustoms.showLog", () => {
      log.show(true);
    }),
    registerCommand("perlCustoms.openSettings", () =>
      executeCommand("workbench.action.openSettings", "@ext:perl-customs.perl-customs"),
    ),
    registerCommand("perlCustoms.reveal", async (location: Location) => {
      const target = server.client?.protocol2CodeConverter.asLocation(location);
      if (target) await vscode.window.showTextDocument(target.uri, { selection: target.range });
    }),
    registerCommand(
      "perlCustoms.showReferences",
      async (uri: string, position: Position, locations: Location[]) => {
        const convert = server.client?.protocol2CodeConverter;
        if (!convert) return;
        await executeCommand(
          "editor.action.showReferences",
          convert.asUri(uri),
          convert.asPosition(position),
          locations.map((location) => convert.asLocation(location)),
        );
      },
    ),
  );
}
