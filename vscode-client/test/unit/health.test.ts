import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { summarize } from "../../src/health";

describe("summarize", () => {
  it("counts the workspace's files", () => {
    const texts = [1, 2].map((files) => summarize({ state: "ready", files, perlFound: true }).text);
    assert.deepEqual(texts, ["Ready: 1 Perl file", "Ready: 2 Perl files"]);
  });

  it("warns of a missing perl in the server's words", () => {
    const summary = summarize({ state: "ready", files: 1, perlFound: false, message: "No perl." });
    assert.deepEqual(summary, { icon: "warning", text: "No perl.", severity: "warning" });
  });

  it("shows a stopped server as an error", () => {
    assert.equal(summarize({ state: "stopped", message: "No Java." }).severity, "error");
  });
});
