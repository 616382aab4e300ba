/** Takes docs/vscode.png. */
import { readFileSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { CHECKOUT } from "./codeServer";
import { PLAIN_VSIX, withWorkbench } from "./workbench";

const settings = {
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.activityBar.location": "hidden",
  "breadcrumbs.enabled": false,
  "editor.minimap.enabled": false,
  "editor.fontSize": 13,
  "editor.stickyScroll.enabled": false,
};

/** A `use` with a typo imports nothing, so the typo moves to the line above the tags' hints. */
function prepare(project: string): void {
  const script = path.join(project, "bin/receipt");
  const text = readFileSync(script, "utf8")
    .replace("_prize", "_price")
    .replace("(find_book)", "(find_books)")
    .replace(/(use Bookshop::Prices .*\n)(use .*\n)/, "$2$1");
  writeFileSync(script, text);
}

void withWorkbench({ vsix: PLAIN_VSIX, settings, prepare, scale: 1.5 }, (code) =>
  code.step("take the picture", async () => {
    const { page } = code;
    await page.setViewportSize({ width: 1400, height: 744 });
    await code.status("Ready").waitFor();
    await code.runCommand("View: Keep Editor");
    await code.runCommand("View: New Editor Group Below");
    await code.openFromExplorer("lib", "Prices.pm");
    await code.runCommand("Focus on Module Interface View");
    const sash = page.locator(".sidebar .monaco-sash.horizontal").last();
    await sash.hover({ force: true });
    await page.mouse.down();
    await page.mouse.move(150, 320, { steps: 5 });
    await page.mouse.up();
    await code.interfaceRow("total").click();
    await page.locator(".codelens-decoration a:visible").first().waitFor();
    await page.locator(".squiggly-error").hover({ force: true });
    await page.locator(".monaco-hover").getByText("Quick Fix...").waitFor();
    await page.screenshot({ path: path.join(CHECKOUT, "docs/vscode.png") });
  }),
);
