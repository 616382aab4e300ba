import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, utimesSync } from "node:fs";
import * as path from "node:path";

/**
 * Java's options for a class archive, which halves the time to the first diagnostics: the one that
 * came with the bundled runtime, or else one that the server makes in `storage` when it exits.
 */
export function classArchiveOptions(java: string, home: string, storage: string): string[] {
  const lib = path.join(home, "lib");
  const jar = path.join(lib, "perl-customs.jar");
  const shipped = readdirSync(lib).find((name) => /^classes-.*\.jsa$/.test(name));
  if (shipped !== undefined && java.startsWith(path.join(home, "runtime")) && restoreTime(jar)) {
    return using(path.join(lib, shipped));
  }
  // An archive fits one jar and one Java.
  const { size, mtimeMs } = statSync(jar);
  const key = createHash("sha256").update([java, jar, size, mtimeMs].join("\0")).digest();
  const own = path.join(storage, `classes-${key.readUInt32BE()}.jsa`);
  return [`-Dperlcustoms.archive=${own}`, ...(existsSync(own) ? using(own) : [])];
}

function using(archive: string): string[] {
  return [`-XX:SharedArchiveFile=${archive}`, "-Dperlcustoms.hasArchive=true"];
}

/** Java checks the jar's time against the archive, and VS Code loses it when it installs. */
function restoreTime(jar: string): boolean {
  try {
    const seconds = Number(readFileSync(`${jar}.time`, "utf8"));
    if (statSync(jar).mtimeMs !== seconds * 1000) utimesSync(jar, seconds, seconds);
    return true;
  } catch {
    return false;
  }
}
