import assert from "node:assert/strict";
import * as path from "node:path";
import { describe, it } from "node:test";
import { launchCommand, withUtf8Locale } from "../../src/launch";

describe("launchCommand", () => {
  it("puts the user's options after ours, so that theirs win", () => {
    assert.deepEqual(launchCommand("java", "home", ["-Xmx2g"]).args?.slice(0, 3), [
      `@${path.join("home", "lib", "jvm.options")}`,
      "-Xmx2g",
      "-jar",
    ]);
  });

  it("runs the server in its own folder", () => {
    assert.equal(launchCommand("java", "home", []).options?.cwd, "home");
  });

  it("sets a UTF-8 locale only where Java needs one", () => {
    assert.deepEqual(withUtf8Locale({ LANG: "C" }, "linux"), { LANG: "C", LC_ALL: "C.UTF-8" });
    assert.deepEqual(withUtf8Locale({ LANG: "C" }, "darwin"), { LANG: "C" });
  });
});
