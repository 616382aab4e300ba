import * as vscode from "vscode";
import { SECTION } from "./client";
import type { JavaProblem } from "./java";

const DOWNLOAD = "Download Java";
const CONFIGURE = "Open Settings";

/** Tells the user what is wrong with their Java, and offers the ways out. */
export async function offerRemedy({ message, setting }: JavaProblem): Promise<void> {
  const choices = setting === "javaHome" ? [DOWNLOAD, CONFIGURE] : [CONFIGURE];
  const choice = await vscode.window.showErrorMessage(
    `Perl Customs cannot start. ${message}`,
    ...choices,
  );
  if (choice === DOWNLOAD) {
    await vscode.env.openExternal(vscode.Uri.parse("https://adoptium.net/"));
  } else if (choice === CONFIGURE) {
    await vscode.commands.executeCommand("workbench.action.openSettings", `${SECTION}.${setting}`);
  }
}
