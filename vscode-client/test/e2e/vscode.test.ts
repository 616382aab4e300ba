import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { describe, it } from "node:test";
import type { Locator } from "playwright-core";
import { CHECKOUT, writeSettings } from "./codeServer";
import { PLAIN_VSIX, SELF_CONTAINED_VSIX, withWorkbench, type Workbench } from "./workbench";

const BASKET = "lib/Bookshop/Basket.pm";

describe("VS Code", () => {
  it("mends, extends and explores a project with the self-contained extension", () =>
    withWorkbench({ vsix: SELF_CONTAINED_VSIX, prepare: addEmptySettings }, async (code) => {
      await code.step("see the typo", () => seeTheTypo(code));
      await code.step("apply the quick fix", () => applyTheQuickFix(code));
      await code.step("complete a name", () => completeWithAnImport(code));
      await code.step("jump to a definition", () => jumpToTheDefinition(code));
      await code.step("use the interface view", () => useTheInterfaceView(code));
      await code.step("follow a code lens", () => followTheCodeLens(code));
      await code.step("check all files", () => checkAllFiles(code));
      await code.step("turn a rule off", () => turnARuleOff(code));
      await code.step("restart", () => restart(code));
    }));

  it("lets a module be typed with the default settings, and completes its methods", () =>
    withWorkbench({ vsix: PLAIN_VSIX, prepare: addEmptyModule }, async (code) => {
      await code.step("type a module", () => typeTheModule(code));
      await code.step("complete a method", () => completeAMethod(code));
    }));

  it("runs no program that a workspace names until it is trusted", () =>
    withWorkbench(
      { vsix: PLAIN_VSIX, restricted: true, prepare: nameOwnPrograms },
      async (code) => {
        const perlRan = path.join(code.project, "perl.ran");
        await code.step("work in Restricted Mode", () => seeTheTypo(code));
        assert.equal(existsSync(perlRan), false);

        await code.step("hear of the workspace's Java once it is trusted", async () => {
          await code.runCommand("Workspaces: Manage Workspace Trust");
          await code.page.getByRole("button", { name: "Trust", exact: true }).click();
          await code.page.locator(".notifications-toasts").getByText("names no Java").waitFor();
          await code.page.getByRole("button", { name: "Download Java" }).waitFor();
        });

        await code.step("run the workspace's perl once its Java is mended", async () => {
          await code.page.getByRole("tab", { name: "receipt" }).click();
          writeSettings(path.join(code.project, ".vscode"), {
            "perlCustoms.perlPath": path.join(code.project, "perl"),
          });
          await code.status("Ready").waitFor();
        });
        assert.equal(existsSync(perlRan), true);
      },
    ));
});

function addEmptySettings(project: string): void {
  writeSettings(path.join(project, ".vscode"), {});
}

function addEmptyModule(project: string): void {
  writeFileSync(path.join(project, BASKET), "");
}

function nameOwnPrograms(project: string): void {
  const perl = path.join(project, "perl");
  writeFileSync(perl, '#!/bin/sh\ntouch "$0.ran"\nexec perl "$@"\n', { mode: 0o755 });
  writeSettings(path.join(project, ".vscode"), {
    "perlCustoms.perlPath": perl,
    "perlCustoms.javaHome": project,
    "perlCustoms.javaOptions": ["--no-such-option"],
  });
}

async function seeTheTypo(code: Workbench): Promise<void> {
  await code.status("Ready").waitFor();
  await code.errorSquiggle.waitFor({ state: "attached" });
}

async function applyTheQuickFix(code: Workbench): Promise<void> {
  await code.line("format_prize").click();
  await code.page.keyboard.press("F8");
  await code.editor.getByText("Did you mean").waitFor();
  await code.page.keyboard.press("Control+Period");
  await code.page
    .locator(".action-widget")
    .getByText(/Replace with .format_price/)
    .waitFor();
  await code.page.keyboard.press("Enter");
  await code.line("format_price);").waitFor();
  await code.errorSquiggle.waitFor({ state: "detached" });
}

async function completeWithAnImport(code: Workbench): Promise<void> {
  await code.page.keyboard.press("Control+End");
  await code.page.keyboard.type("in_sto");
  await code.page.keyboard.press("Control+Space");
  await code.suggestion("in_stock").click();
  await code.line("qw(find_book in_stock);").waitFor();
}

/** Key by key, with Enter after `die` and `return` while their suggestions are showing. */
async function typeTheModule(code: Workbench): Promise<void> {
  const { keyboard } = code.page;
  const wanted = readFileSync(path.join(CHECKOUT, "trials/e2e/Basket.pm"), "utf8");
  await code.status("Ready").waitFor();
  await code.openFromExplorer("lib", "Basket.pm");
  await code.editor.click();
  for (const line of wanted.split("\n").map((indented) => indented.trim())) {
    if (line === "}") {
      // The editor has closed the block already, below the empty line that the cursor is on.
      await keyboard.press("Control+Shift+K");
      await keyboard.press("End");
    }
    for (const key of line === "}" ? "" : line) {
      await keyboard.type(key, { delay: 40 });
      assert.equal(
        await code.editor.locator(".squiggly-error, .squiggly-warning").count(),
        0,
        line,
      );
    }
    if (/^\w+$/.test(line)) {
      await code.suggestion(line).waitFor();
      await code.photograph(`typing-${line}`);
    } else {
      await code.suggestion("").waitFor({ state: "hidden" });
    }
    await keyboard.press("Enter");
  }
  await keyboard.press("Control+S");
  await code.page.locator(".tab.active:not(.dirty)").waitFor();
  await code.photograph("typed");

  const lines = (text: string): string => text.replace(/^\s+|\s+$/gm, "");
  assert.equal(lines(readFileSync(path.join(code.project, BASKET), "utf8")), lines(wanted));
}

async function completeAMethod(code: Workbench): Promise<void> {
  const { keyboard } = code.page;
  await code.openFromExplorer("receipt");
  await code.line("format_prize").click();
  await keyboard.press("Control+End");
  await keyboard.type("my $basket = Bookshop::Bas", { delay: 40 });
  await code.suggestion("Bookshop::Basket").click();
  await code.line("use Bookshop::Basket ();").waitFor();
  await keyboard.type("->new;\n$basket->", { delay: 40 });
  await code.suggestion("add_book($book, $copies)").waitFor();
  await code.photograph("methods");
  await keyboard.type("ne", { delay: 40 });
  await code.suggestion("net_price").click();
  await code.line("$basket->net_price").waitFor();
}

async function jumpToTheDefinition(code: Workbench): Promise<void> {
  await code.clickOn("VAT_BOOKS )");
  await code.page.keyboard.press("F12");
  await code.line("use constant { VAT_BOOKS").waitFor();
}

async function useTheInterfaceView(code: Workbench): Promise<void> {
  await code.status("Ready").click();
  await code.pick("Show Module Interface");
  await code.interfaceRow("format_price").click();
  await code.line("sub format_price").waitFor();
}

async function followTheCodeLens(code: Workbench): Promise<void> {
  await code.editor.locator(".codelens-decoration a:visible", { hasText: "3" }).click();
  await code.page.locator(".peekview-widget").getByText("prices.t").first().waitFor();
  await code.page.keyboard.press("Escape");
}

async function checkAllFiles(code: Workbench): Promise<void> {
  await code.status("Ready").click();
  await code.pick("Check All Files");
  await missingImport(code).waitFor();
}

async function turnARuleOff(code: Workbench): Promise<void> {
  writeSettings(path.join(code.project, ".vscode"), {
    "perlCustoms.rules": { "missing-import": "off" },
  });
  await missingImport(code).waitFor({ state: "detached" });
}

function missingImport(code: Workbench): Locator {
  return code.page.locator(".markers-panel").getByText("is neither defined nor imported");
}

async function restart(code: Workbench): Promise<void> {
  // Only the lines in view exist, so the log is emptied first.
  const log = code.page.locator(".output-view .view-lines");
  await code.runCommand("Perl Customs: Show Log");
  await log.getByText(/\S/).first().waitFor();
  await code.page.getByRole("button", { name: "Clear Output" }).click();
  await log.getByText(/\S/).first().waitFor({ state: "detached" });
  await code.runCommand("Perl Customs: Restart Server");
  await log.filter({ hasText: /Starting\sthe\sserver\swith.*runtime/ }).waitFor();
  await code.status("Ready").waitFor();
}
