import { mkdir } from "node:fs/promises";
import * as path from "node:path";
import { setImmediate } from "node:timers/promises";
import * as vscode from "vscode";
import { State } from "vscode-languageclient/node";
import { classArchiveOptions } from "./classArchive";
import { Client, SECTION } from "./client";
import type { Health } from "./health";
import { checkOptions, findJava, JavaProblem } from "./java";
import { launchCommand } from "./launch";
import { offerRemedy } from "./offerRemedy";
import { statusNotification } from "./protocol";

const LAUNCH_SETTINGS = ["javaHome", "javaOptions"].map((name) => `${SECTION}.${name}`);

/** Starts, restarts and stops the server's process, and tells how it is doing. */
export class Server {
  private readonly healthChanged = new vscode.EventEmitter<Health>();
  readonly onDidChangeHealth = this.healthChanged.event;

  private current: Client | undefined;
  /** Starts and stops wait in line here, so that there are never two servers. */
  private lastChange = Promise.resolve();

  constructor(
    private readonly home: string,
    private readonly storage: string,
    private readonly log: vscode.OutputChannel,
  ) {}

  /** Undefined unless the server can take requests. */
  get client(): Client | undefined {
    return this.current?.isRunning() ? this.current : undefined;
  }

  restart(): Promise<void> {
    return this.inTurn(async () => {
      await this.shutDown();
      await this.start();
    });
  }

  /** The server hears of other settings through the client, and needs no restart for them. */
  async restartIfAffected(change: vscode.ConfigurationChangeEvent): Promise<void> {
    if (!LAUNCH_SETTINGS.some((name) => change.affectsConfiguration(name))) return;
    // The client is about to pass on this same change, and logs an error if it cannot.
    await setImmediate();
    await this.restart();
  }

  stop(): Promise<void> {
    return this.inTurn(() => this.shutDown());
  }

  private inTurn(change: () => Promise<void>): Promise<void> {
    this.lastChange = this.lastChange.then(change).catch((error: unknown) => {
      this.reportFailure(error);
    });
    return this.lastChange;
  }

  private async start(): Promise<void> {
    this.healthChanged.fire({ state: "starting" });
    // In an untrusted workspace, VS Code leaves out the workspace's values of these settings.
    const settings = vscode.workspace.getConfiguration(SECTION);
    const java = await findJava({
      bundledHome: path.join(this.home, "runtime"),
      configuredHome: settings.get("javaHome", ""),
      environment: process.env,
    });
    const options = settings.get<string[]>("javaOptions", []);
    await checkOptions(java, options);
    // Without this folder there is no class archive, and the start is only slower.
    await mkdir(this.storage, { recursive: true }).catch(() => undefined);
    this.log.appendLine(`Starting the server with ${java}`);

    const command = launchCommand(java, this.home, [
      ...classArchiveOptions(java, this.home, this.storage),
      ...options,
    ]);
    const client = new Client(command, this.log);
    client.onNotification(statusNotification, (status) => {
      this.healthChanged.fire(status);
    });
    // The client itself restarts a server that crashes, up to five times.
    client.onDidChangeState(({ newState }) => {
      if (client !== this.current || newState === State.Running) return;
      this.healthChanged.fire(
        newState === State.Starting
          ? { state: "starting" }
          : { state: "stopped", message: "The server has stopped. The log says why." },
      );
    });
    this.current = client;
    await client.start();
  }

  private async shutDown(): Promise<void> {
    const client = this.client;
    this.current = undefined;
    // A server that does not answer is killed, which is no reason not to start another.
    await client?.dispose().catch((error: unknown) => {
      this.log.appendLine(String(error));
    });
  }

  private reportFailure(error: unknown): void {
    const message = error instanceof Error ? error.message : String(error);
    this.log.appendLine(message);
    if (error instanceof JavaProblem) {
      this.healthChanged.fire({ state: "stopped", message });
      void offerRemedy(error);
    } else {
      this.healthChanged.fire({
        state: "stopped",
        message: "The server could not start. The log says why.",
      });
    }
  }
}
