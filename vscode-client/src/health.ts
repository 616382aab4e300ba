import type { Status } from "./protocol";

/** What the server is doing. Once it runs, it reports that itself. */
export type Health = { state: "starting" } | { state: "stopped"; message: string } | Status;

export interface Summary {
  /** The name of one of VS Code's icons. */
  icon: string;
  text: string;
  severity?: "warning" | "error";
}

export function isRunning(health: Health): boolean {
  return health.state === "indexing" || health.state === "ready";
}

export function summarize(health: Health): Summary {
  switch (health.state) {
    case "starting":
      return { icon: "loading~spin", text: "Starting" };
    case "stopped":
      return { icon: "error", text: health.message, severity: "error" };
    case "indexing":
      return { icon: "loading~spin", text: "Indexing the workspace" };
    case "ready":
      if (!health.perlFound) {
        return { icon: "warning", text: health.message ?? "No perl found", severity: "warning" };
      }
      return {
        icon: "check",
        text: `Ready: ${health.files} Perl ${health.files === 1 ? "file" : "files"}`,
      };
  }
}
