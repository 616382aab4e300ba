import * as vscode from "vscode";
import { isPerl } from "./client";
import { outline, type Row } from "./outline";
import { moduleInterfaceRequest } from "./protocol";
import type { Server } from "./server";

const TYPING_PAUSE_MS = 300;

/** The Explorer's view of what the module in the active editor exports. */
export function registerInterfaceView(server: Server): vscode.Disposable {
  const changed = new vscode.EventEmitter<undefined>();
  let timer: NodeJS.Timeout | undefined;

  function refresh(): void {
    changed.fire(undefined);
  }

  return vscode.Disposable.from(
    changed,
    vscode.window.registerTreeDataProvider<Row>("perlCustoms.interface", {
      onDidChangeTreeData: changed.event,
      getChildren: (row) => (row ? row.children : activeModules(server)),
      getTreeItem: treeItem,
    }),
    server.onDidChangeHealth(refresh),
    vscode.window.onDidChangeActiveTextEditor(refresh),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (!isPerl(document)) return;
      clearTimeout(timer);
      timer = setTimeout(refresh, TYPING_PAUSE_MS);
    }),
  );
}

async function activeModules({ client }: Server): Promise<Row[]> {
  const document = vscode.window.activeTextEditor?.document;
  if (!client || !document || !isPerl(document)) return [];
  const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
  try {
    const answer = await client.sendRequest(moduleInterfaceRequest, { textDocument });
    return answer?.modules.map(outline) ?? [];
  } catch (error) {
    // An edit or a restart overtook the request; either is followed by a refresh.
    client.info("The interface view got no answer", error, false);
    return [];
  }
}

function treeItem(row: Row): vscode.TreeItem {
  const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
  const item = new vscode.TreeItem(row.label, None);
  if (row.children?.length) item.collapsibleState = row.collapsed ? Collapsed : Expanded;
  if (row.icon) item.iconPath = new vscode.ThemeIcon(row.icon);
  if (row.detail) item.description = row.detail;
  item.tooltip = row.tooltip;
  if (row.location) {
    item.command = { title: "Reveal", command: "perlCustoms.reveal", arguments: [row.location] };
  }
  return item;
}
