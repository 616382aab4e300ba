import * as path from "node:path";
import type { Executable } from "vscode-languageclient/node";

/** How to start the server that is installed in `home`. */
export function launchCommand(java: string, home: string, javaOptions: string[]): Executable {
  const lib = path.join(home, "lib");
  return {
    command: java,
    args: [
      `@${path.join(lib, "jvm.options")}`,
      ...javaOptions,
      "-jar",
      path.join(lib, "perl-customs.jar"),
      "lsp",
    ],
    // Not the workspace: Windows would look there first for a program named perl.
    options: { cwd: home, env: withUtf8Locale(process.env, process.platform) },
  };
}

/** On Linux, Java decodes file names as the locale says, and without one that is ASCII. */
export function withUtf8Locale(
  environment: NodeJS.ProcessEnv,
  platform: NodeJS.Platform,
): NodeJS.ProcessEnv {
  return platform === "linux" ? { ...environment, LC_ALL: "C.UTF-8" } : environment;
}
