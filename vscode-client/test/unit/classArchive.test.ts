import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { after, describe, it } from "node:test";
import { classArchiveOptions } from "../../src/classArchive";

describe("classArchiveOptions", () => {
  const home = mkdtempSync(path.join(tmpdir(), "perl-customs-"));
  const jar = path.join(home, "lib/perl-customs.jar");
  mkdirSync(path.dirname(jar));
  writeFileSync(jar, "");
  writeFileSync(`${jar}.time`, "1700000000\n");
  writeFileSync(path.join(home, "lib/classes-1.jsa"), "");
  after(() => {
    rmSync(home, { recursive: true });
  });

  it("gives the bundled runtime its archive, and the jar its time", () => {
    const [option] = classArchiveOptions(path.join(home, "runtime/bin/java"), home, home);
    assert.equal(option, `-XX:SharedArchiveFile=${path.join(home, "lib/classes-1.jsa")}`);
    assert.equal(statSync(jar).mtimeMs, 1_700_000_000_000);
  });

  it("has another Java make its own, and uses that once it is there", () => {
    const [making = "", ...rest] = classArchiveOptions("/usr/bin/java", home, home);
    assert.deepEqual(rest, []);

    const own = making.replace("-Dperlcustoms.archive=", "");
    writeFileSync(own, "");
    assert.equal(
      classArchiveOptions("/usr/bin/java", home, home)[1],
      `-XX:SharedArchiveFile=${own}`,
    );
  });
});
