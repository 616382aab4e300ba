/** Takes docs/vscode.png and docs/methods.png. */
import { readFileSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { CHECKOUT } from "./codeServer";
import { PLAIN_VSIX, withWorkbench, type Workbench } from "./workbench";

const settings = {
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.activityBar.location": "hidden",
  "breadcrumbs.enabled": false,
  "editor.minimap.enabled": false,
  "editor.fontSize": 13,
  "editor.stickyScroll.enabled": false,
};

const ORDER = `#!/usr/bin/env perl
use v5.36;

use Bookshop::Basket;
use Bookshop::Stock qw(find_book);

my $basket = Bookshop::Basket->new( customer => 'Ada' );
$basket->add_book( find_book('Kokoro'), 2 )`;

const BASKET = `package Bookshop::Basket;
use v5.36;
use Moo;

has customer => ( is => 'ro', predicate => 1 );
has books    => ( is => 'ro', default   => sub { [] } );

sub add_book ( $self, $book, $copies = 1 ) {
    push $self->books->@*, ($book) x $copies;
    return $self;
}

sub check_out ( $self, $card, %options ) { ... }

sub net_price ($self) { ... }

1;

=head2 check_out

Charges the card and empties the basket.

=cut
`;

/** A `use` with a typo imports nothing, so the typo moves to the line above the tags' hints. */
function prepare(project: string): void {
  const script = path.join(project, "bin/receipt");
  const text = readFileSync(script, "utf8")
    .replace("_prize", "_price")
    .replace("(find_book)", "(find_books)")
    .replace(/(use Bookshop::Prices .*\n)(use .*\n)/, "$2$1");
  writeFileSync(script, text);
  writeFileSync(path.join(project, "bin/order"), ORDER);
  writeFileSync(path.join(project, "lib/Bookshop/Basket.pm"), BASKET);
}

async function showMethods(code: Workbench): Promise<void> {
  const { page } = code;
  await page.setViewportSize({ width: 1400, height: 744 });
  await code.status("Ready").waitFor();
  await code.openFromExplorer("order");
  await page.keyboard.press("Control+B");
  await code.line("Kokoro").click();
  await page.keyboard.press("Control+End");
  await page.keyboard.type("->", { delay: 100 });
  await code.suggestion("check_out").waitFor();
  const selected = page.locator(".suggest-widget .monaco-list-row.focused");
  while (!(await selected.innerText()).includes("check_out"))
    await page.keyboard.press("ArrowDown");
  await selected.hover();
  await selected.locator(".readMore").click();
  await page.locator(".suggest-details").getByText("Charges the card").waitFor();
  const clip = { x: 0, y: 35, width: 1220, height: 405 };
  await page.screenshot({ path: path.join(CHECKOUT, "docs/methods.png"), clip });
  await page.keyboard.press("Escape");
  await code.runCommand("View: Revert and Close Editor");
  await code.runCommand("View: Show Explorer");
}

async function showImports(code: Workbench): Promise<void> {
  const { page } = code;
  await code.openFromExplorer("receipt");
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
}

void withWorkbench({ vsix: PLAIN_VSIX, settings, prepare, scale: 1.5 }, async (code) => {
  await code.step("show methods", () => showMethods(code));
  await code.step("show imports", () => showImports(code));
});
