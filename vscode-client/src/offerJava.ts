import * as vscode from "vscode";

const DOWNLOAD = "Download Java";
const CONFIGURE = "Open Settings";

/** Tells the user what is wrong with their Java, and offers the two ways out. */
export async function offerJava(problem: string): Promise<void> {
  const choice = await vscode.window.showErrorMessage(
    `Perl Customs cannot start. ${problem}`,
    DOWNLOAD,
    CONFIGURE,
  );
  if (choice === DOWNLOAD) {
    await vscode.env.openExternal(vscode.Uri.parse("https://adoptium.net/"));
  } else if (choice === CONFIGURE) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "perlCustoms.javaHome");
  }
}
