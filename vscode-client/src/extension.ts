import * as vscode from "vscode";
import { registerCommands } from "./commands";
import { isRunning } from "./health";
import { registerInterfaceView } from "./interfaceView";
import { Server } from "./server";
import { registerStatusItem } from "./statusItem";

let stopServer: (() => Promise<void>) | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("Perl Customs");
  const server = new Server(context.asAbsolutePath("server"), context.globalStorageUri.fsPath, log);
  stopServer = () => server.stop();
  context.subscriptions.push(
    log,
    registerCommands(server, log),
    registerStatusItem(server),
    registerInterfaceView(server),
    server.onDidChangeHealth((health) =>
      vscode.commands.executeCommand("setContext", "perlCustoms.running", isRunning(health)),
    ),
    vscode.workspace.onDidChangeConfiguration((change) => server.restartIfAffected(change)),
  );
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await stopServer?.();
}
