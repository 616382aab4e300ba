import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { chromium, type Locator, type Page } from "playwright-core";
import { version } from "../../package.json";
import { CHECKOUT, CodeServer, type Installation } from "./codeServer";

const release = path.join(CHECKOUT, "dist", `perl-customs-${version}`);
export const PLAIN_VSIX = `${release}.vsix`;
export const SELF_CONTAINED_VSIX = `${release}-${process.platform}-${process.arch}.vsix`;

const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-first-run",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export interface Session extends Installation {
  /** Changes the copy of the example project before VS Code opens it. */
  prepare?: (project: string) => void;
  /** Device pixels for each of the window's. */
  scale?: number;
}

/** Opens bin/receipt of a copy of the example project in VS Code, for as long as `use` runs. */
export async function withWorkbench(
  session: Session,
  use: (workbench: Workbench) => Promise<void>,
): Promise<void> {
  const home = mkdtempSync(path.join(tmpdir(), "perl-customs-"));
  const project = path.join(home, "bookshop");
  cpSync(path.join(CHECKOUT, "test-fixtures/bookshop"), project, { recursive: true });
  session.prepare?.(project);

  const executablePath =
    process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath, args: OFFLINE });
  let server: CodeServer | undefined;
  try {
    server = await CodeServer.start(home, session);
    const page = await browser.newPage({
      viewport: { width: 1280, height: 760 },
      deviceScaleFactor: session.scale ?? 1,
    });
    page.setDefaultTimeout(60_000);
    await page.goto(`${server.url}?folder=${encodeURIComponent(project)}`);
    const workbench = new Workbench(page, project);
    await workbench.openFromExplorer("bin", "receipt");
    await use(workbench);
  } finally {
    await browser.close();
    await server?.stop();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** The things that a user sees and does in VS Code's window. */
export class Workbench {
  constructor(
    readonly page: Page,
    readonly project: string,
  ) {}

  get editor(): Locator {
    return this.page.locator(".editor-group-container.active .monaco-editor").first();
  }

  get errorSquiggle(): Locator {
    return this.editor.locator(".squiggly-error");
  }

  status(text: string): Locator {
    return this.page.locator(".statusbar").getByRole("button", { name: `Perl Customs: ${text}` });
  }

  line(text: string | RegExp): Locator {
    return this.editor.locator(".view-line").filter({ hasText: text }).first();
  }

  suggestion(text: string): Locator {
    return this.page.locator(".suggest-widget.visible .monaco-list-row", { hasText: text }).first();
  }

  interfaceRow(text: string): Locator {
    const view = this.page.getByRole("tree", { name: "Module Interface" });
    return view.getByRole("treeitem").filter({ hasText: text }).first();
  }

  async openFromExplorer(...names: string[]): Promise<void> {
    const explorer = this.page.getByRole("tree", { name: "Files Explorer" });
    for (const name of names) await explorer.getByText(name, { exact: true }).click();
    await this.editor.waitFor();
  }

  /** Puts the cursor into the first `word` of the active editor. */
  async clickOn(word: string): Promise<void> {
    await this.editor.locator(".view-line").getByText(word).first().click();
  }

  async runCommand(title: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.page.locator(".quick-input-box input").fill(`>${title}`);
    await this.pick(title);
  }

  async pick(label: string): Promise<void> {
    await this.page
      .locator(".quick-input-list")
      .getByRole("option", { name: label })
      .first()
      .click();
  }

  /** Saves a picture of the window, and returns its path. */
  async photograph(name: string): Promise<string> {
    const picture = path.join(CHECKOUT, `vscode-client/out/${name}.png`);
    await this.page.screenshot({ path: picture });
    return picture;
  }

  /** Saves a picture of the window for whoever has to find out why a step failed. */
  async step(name: string, act: () => Promise<void>): Promise<void> {
    try {
      await act();
    } catch (error) {
      const picture = await this.photograph("failure");
      throw new Error(`Could not ${name}; see ${picture}`, { cause: error });
    }
  }
}
