import { execFile } from "node:child_process";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";

const OLDEST_JAVA = 17;
const EXECUTABLE = process.platform === "win32" ? "java.exe" : "java";

export interface JavaPlaces {
  /** Where a self-contained build keeps its runtime. */
  bundledHome: string;
  /** The `javaHome` setting, or the empty string. */
  configuredHome: string;
  environment: NodeJS.ProcessEnv;
}

/** Its message is written for the user, who can mend it with `setting`. */
export class JavaProblem extends Error {
  constructor(
    message: string,
    readonly setting: "javaHome" | "javaOptions" = "javaHome",
  ) {
    super(message);
  }
}

/** The path of a `java` that can run the server. */
export async function findJava(places: JavaPlaces): Promise<string> {
  const bundled = javaIn(places.bundledHome);
  if (((await releaseOf(bundled)) ?? 0) >= OLDEST_JAVA) return bundled;
  return places.configuredHome === ""
    ? installedJava(places.environment)
    : configuredJava(places.configuredHome);
}

/** Without this, an option that Java refuses would look like a crash of the server. */
export async function checkOptions(java: string, options: string[]): Promise<void> {
  if (options.length === 0) return;
  try {
    await askVersion(java, options);
  } catch (error) {
    const { stdout = "", stderr = "" } = error as { stdout?: string; stderr?: string };
    const complaint = `${stderr}${stdout}`.trim().replaceAll(/\s*\n/g, "; ");
    throw new JavaProblem(`Java refuses perlCustoms.javaOptions: ${complaint}`, "javaOptions");
  }
}

/** A wrong setting is reported, since falling back would hide it. */
async function configuredJava(setting: string): Promise<string> {
  const home = setting.replace(/^~(?=[/\\])/, homedir);
  if (!path.isAbsolute(home)) {
    throw new JavaProblem(`perlCustoms.javaHome must be an absolute path, not "${setting}".`);
  }
  const java = javaIn(home);
  const release = await releaseOf(java);
  if (release === undefined) {
    throw new JavaProblem(`perlCustoms.javaHome names no Java: ${java} does not run.`);
  }
  if (release < OLDEST_JAVA) {
    throw new JavaProblem(
      `Java ${OLDEST_JAVA} or later is needed, but perlCustoms.javaHome names Java ${release}.`,
    );
  }
  return java;
}

async function installedJava({ JAVA_HOME = "", PATH = "" }: NodeJS.ProcessEnv): Promise<string> {
  const onPath = PATH.split(path.delimiter).map((folder) => path.join(folder, EXECUTABLE));
  // A relative entry could find a program in the workspace.
  const candidates = [javaIn(JAVA_HOME), ...onPath].filter((java) => path.isAbsolute(java));
  let tooOld: string | undefined;
  for (const java of candidates) {
    const release = await releaseOf(java);
    if (release === undefined) continue;
    if (release >= OLDEST_JAVA) return java;
    tooOld ??= `${java} is Java ${release}`;
  }
  throw new JavaProblem(
    `Java ${OLDEST_JAVA} or later is needed, but ${tooOld ?? "none was found"}.`,
  );
}

function javaIn(home: string): string {
  return path.join(home, "bin", EXECUTABLE);
}

/** The feature release, such as 8 for 1.8.0 and 17 for 17.0.2; undefined if it does not run. */
async function releaseOf(java: string): Promise<number | undefined> {
  try {
    const { stderr } = await askVersion(java, []);
    const release = /version "(?:1\.)?(\d+)/.exec(stderr)?.[1];
    return release === undefined ? undefined : Number(release);
  } catch {
    return undefined;
  }
}

function askVersion(java: string, options: string[]): Promise<{ stderr: string }> {
  return promisify(execFile)(java, [...options, "-version"], { timeout: 30_000 });
}
