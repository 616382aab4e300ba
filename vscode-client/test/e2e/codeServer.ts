import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { createInterface } from "node:readline";

export const CHECKOUT = path.resolve(__dirname, "../../../..");

export interface Installation {
  vsix: string;
  settings?: Record<string, unknown>;
  /** Whether a folder opens in Restricted Mode. */
  restricted?: boolean;
}

/** A throwaway VS Code on the loopback interface, which keeps all its state in one folder. */
export class CodeServer {
  private constructor(
    private readonly child: ChildProcess,
    readonly url: string,
  ) {}

  static async start(home: string, installation: Installation): Promise<CodeServer> {
    const tools = execFileSync(path.join(CHECKOUT, "trials/e2e/install"), {
      encoding: "utf8",
    }).trim();
    const program = path.join(tools, "code_server/node_modules/code-server/out/node/entry.js");
    const env = {
      ...process.env,
      HOME: home,
      XDG_CACHE_HOME: home,
      XDG_CONFIG_HOME: home,
      XDG_DATA_HOME: home,
      EXTENSIONS_GALLERY: "{}",
    };
    writeSettings(path.join(home, "code-server/User"), {
      "security.workspace.trust.startupPrompt": "never",
      "telemetry.telemetryLevel": "off",
      "workbench.startupEditor": "none",
      "files.autoSave": "off",
      ...installation.settings,
    });
    execFileSync(process.execPath, [program, "--install-extension", installation.vsix], { env });

    const options = [
      "--bind-addr=127.0.0.1:0",
      "--auth=none",
      "--disable-proxy",
      "--disable-telemetry",
      "--disable-update-check",
      ...(installation.restricted ? [] : ["--disable-workspace-trust"]),
    ];
    const child = spawn(process.execPath, [program, ...options], {
      env,
      detached: true,
      stdio: ["ignore", "pipe", "ignore"],
    });
    const log = createInterface({ input: child.stdout, signal: AbortSignal.timeout(120_000) });
    for await (const line of log) {
      const url = /HTTP server listening on (\S+)/.exec(line)?.[1];
      if (url === undefined) continue;
      child.stdout.resume();
      return new CodeServer(child, url);
    }
    child.kill();
    throw new Error("code-server did not start");
  }

  /** Ends its whole process group, which includes the language server. */
  async stop(): Promise<void> {
    if (this.child.pid === undefined || this.child.exitCode !== null) return;
    process.kill(-this.child.pid, "SIGKILL");
    await once(this.child, "exit");
  }
}

export function writeSettings(folder: string, settings: Record<string, unknown>): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, "settings.json"), JSON.stringify(settings));
}
