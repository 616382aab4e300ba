import * as vscode from "vscode";
import { CHECK_WORKSPACE, isPerl } from "./client";
import { isRunning, summarize } from "./health";
import type { Server } from "./server";

const SHOW_MENU = "perlCustoms.showMenu";

const WHILE_RUNNING = [
  { label: "$(checklist) Check All Files", command: CHECK_WORKSPACE },
  { label: "$(package) Show Module Interface", command: "perlCustoms.interface.focus" },
];
const ALWAYS = [
  { label: "$(debug-restart) Restart Server", command: "perlCustoms.restart" },
  { label: "$(output) Show Log", command: "perlCustoms.showLog" },
  { label: "$(gear) Open Settings", command: "perlCustoms.openSettings" },
];

/** The server's health in the status bar, beside Perl files. A click opens a menu. */
export function registerStatusItem(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Left);
  item.name = "Perl Customs";
  item.command = SHOW_MENU;
  let menu = { title: "", choices: ALWAYS };

  function showBesidePerl(): void {
    const documents = vscode.window.visibleTextEditors.map((editor) => editor.document);
    if (documents.some(isPerl)) item.show();
    else item.hide();
  }
  showBesidePerl();

  return vscode.Disposable.from(
    item,
    vscode.window.onDidChangeVisibleTextEditors(showBesidePerl),
    // Choosing another language for a document opens it anew.
    vscode.workspace.onDidOpenTextDocument(showBesidePerl),
    server.onDidChangeHealth((health) => {
      const { icon, text, severity } = summarize(health);
      item.text = `$(${icon}) Perl Customs`;
      item.tooltip = text;
      item.accessibilityInformation = { label: `Perl Customs: ${text}` };
      item.backgroundColor =
        severity && new vscode.ThemeColor(`statusBarItem.${severity}Background`);
      menu = { title: text, choices: isRunning(health) ? [...WHILE_RUNNING, ...ALWAYS] : ALWAYS };
    }),
    vscode.commands.registerCommand(SHOW_MENU, async () => {
      const choice = await vscode.window.showQuickPick(menu.choices, { title: menu.title });
      if (choice) await vscode.commands.executeCommand(choice.command);
    }),
  );
}
