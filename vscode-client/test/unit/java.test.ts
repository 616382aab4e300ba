import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { after, describe, it } from "node:test";
import { checkOptions, findJava, type JavaPlaces } from "../../src/java";

describe("finding Java", { skip: process.platform === "win32" }, () => {
  const scratch = mkdtempSync(path.join(tmpdir(), "java homes "));
  after(() => {
    rmSync(scratch, { recursive: true });
  });

  function install(name: string, script: string) {
    const home = path.join(scratch, name);
    const bin = path.join(home, "bin");
    const java = path.join(bin, "java");
    mkdirSync(bin, { recursive: true });
    writeFileSync(java, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    return { home, bin, java };
  }

  function find(places: Partial<JavaPlaces>): Promise<string> {
    return findJava({ bundledHome: scratch, configuredHome: "", environment: {}, ...places });
  }

  const java8 = install("8", `echo 'java version "1.8.0_392"' >&2`);
  const java17 = install("17", `echo 'openjdk version "17.0.9" 2023-10-17' >&2`);
  const java25 = install("25", `echo 'Picked up options\nopenjdk version "25-ea"' >&2`);
  const broken = install("broken", "exit 1");

  it("prefers the bundled runtime", async () => {
    assert.equal(
      await find({ bundledHome: java17.home, configuredHome: java25.home }),
      java17.java,
    );
  });

  it("passes over a bundled runtime that does not run here", async () => {
    assert.equal(
      await find({ bundledHome: broken.home, configuredHome: java25.home }),
      java25.java,
    );
  });

  it("prefers the setting to JAVA_HOME, and that to the PATH", async () => {
    const environment = { JAVA_HOME: java25.home, PATH: java17.bin };
    assert.equal(await find({ configuredHome: java17.home, environment }), java17.java);
    assert.equal(await find({ environment }), java25.java);
  });

  it("looks past old and broken installations", async () => {
    const PATH = [broken.bin, java8.bin, java17.bin].join(path.delimiter);
    assert.equal(await find({ environment: { JAVA_HOME: java8.home, PATH } }), java17.java);
  });

  it("ignores a relative entry of the PATH", async () => {
    const PATH = path.relative(process.cwd(), java17.bin);
    await assert.rejects(find({ environment: { PATH } }), /none was found/);
  });

  it("names the Java that is too old", async () => {
    await assert.rejects(find({ environment: { PATH: java8.bin } }), {
      message: `Java 17 or later is needed, but ${java8.java} is Java 8.`,
    });
  });

  it("passes on Java's complaint about an option", async () => {
    const { java } = install("picky", `[ "$1" = -Xmx2g ] || { echo "Unknown: $1" >&2; exit 1; }`);
    await checkOptions(java, ["-Xmx2g"]);
    await assert.rejects(checkOptions(java, ["-Xbad"]), {
      message: "Java refuses perlCustoms.javaOptions: Unknown: -Xbad",
      setting: "javaOptions",
    });
  });

  it("reports a wrong setting instead of falling back", async () => {
    const environment = { JAVA_HOME: java17.home };
    await assert.rejects(find({ configuredHome: java17.bin, environment }), /does not run/);
    await assert.rejects(find({ configuredHome: java8.home, environment }), /names Java 8/);
    await assert.rejects(find({ configuredHome: "jdk", environment }), /absolute path/);
  });
});
