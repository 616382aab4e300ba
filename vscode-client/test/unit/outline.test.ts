import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { outline, type Row } from "../../src/outline";
import type { ModuleInterface } from "../../src/protocol";

const empty: ModuleInterface = { name: "Shop", complete: true, exports: [], tags: [] };

function lines(row: Row, indent = ""): string[] {
  const own = `${indent}${row.label} ${row.detail ?? ""}`.trimEnd();
  return [own, ...(row.children ?? []).flatMap((child) => lines(child, `${indent}  `))];
}

describe("outline", () => {
  it("groups names by how they are imported", () => {
    const shop = outline({
      ...empty,
      version: "1.2",
      exporter: "Exporter",
      exports: [
        { name: "total", byDefault: true, signature: "total(@books)" },
        { name: "$RATE", byDefault: false },
      ],
      tags: [{ name: "sums", members: ["total", "unlisted"] }],
    });
    assert.deepEqual(lines(shop), [
      "Shop 1.2 · Exporter",
      "  By default 1",
      "    total (@books)",
      "  On request 1",
      "    $RATE",
      "  Tags 1",
      "    :sums total unlisted",
      "      total (@books)",
      "      unlisted",
    ]);
  });

  it("says that a module exports nothing only when that is certain", () => {
    assert.deepEqual(lines(outline(empty)), ["Shop", "  Exports nothing"]);
    assert.deepEqual(lines(outline({ ...empty, complete: false, reason: "it reads a file" })), [
      "Shop",
      "  May export more it reads a file",
    ]);
  });
});
