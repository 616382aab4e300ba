/**
 * Checks what the server sent in the Java tests, which record it, against the specification's own
 * TypeScript types: each message becomes a typed constant for the compiler to judge.
 */
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { it } from "node:test";
import * as ts from "typescript";
import * as protocol from "vscode-languageserver-protocol";

const TRAFFIC = path.resolve(__dirname, "../../../server/target/traffic");

interface Message {
  id?: number | string;
  method?: string;
  params?: unknown;
  result?: unknown;
}

const PRELUDE = `
import * as lsp from "vscode-languageserver-protocol";
type Result<T> = T extends lsp.RequestType<any, infer R, any> ? R
  : T extends lsp.RequestType0<infer R, any> ? R : never;
type Params<T> = T extends lsp.RequestType<infer P, any, any> ? P
  : T extends lsp.NotificationType<infer P> ? P : never;
type Progress = { token: lsp.ProgressToken;
  value: lsp.WorkDoneProgressBegin | lsp.WorkDoneProgressReport | lsp.WorkDoneProgressEnd };
`;

/** Such as `HoverRequest` for `textDocument/hover`. */
const NAMESPACES = new Map(
  Object.entries<unknown>(protocol).flatMap(([name, value]) => {
    const method = (value as { type?: { method?: string } } | undefined)?.type?.method;
    return method === undefined ? [] : [[method, name] as const];
  }),
);

function messagesIn(file: string): Message[] {
  return readFileSync(file, "utf8")
    .split(/Content-Length: \d+\r\n\r\n/)
    .slice(1)
    .map((body) => JSON.parse(body) as Message);
}

function typeOf(part: "Params" | "Result", method: string): string {
  if (method === "$/progress") return "Progress";
  const namespace = NAMESPACES.get(method);
  assert.ok(namespace, `${method} is not in the specification`);
  return `${part}<typeof lsp.${namespace}.type>`;
}

/** The type and the value of all that the server sent in one session, but for our extensions. */
function* typedValues(session: string): Generator<[string, unknown]> {
  const requests = messagesIn(`${session}.client`).filter((sent) => sent.method !== undefined);
  for (const message of messagesIn(`${session}.server`)) {
    const method = message.method ?? requests.find((sent) => sent.id === message.id)?.method;
    if (method === undefined || method.startsWith("perlCustoms/")) continue;
    if (message.params != null) yield [typeOf("Params", method), message.params];
    // The types say void where the wire has null.
    if (message.result != null) yield [typeOf("Result", method), message.result];
  }
}

function errorsIn(values: [string, unknown][]): string[] {
  const file = path.join(__dirname, "traffic.ts");
  const constants = values.map(
    ([type, value], index) => `export const m${index}: ${type} = ${JSON.stringify(value)};`,
  );
  writeFileSync(file, PRELUDE + constants.join("\n"));
  const options = { strict: true, skipLibCheck: true, module: ts.ModuleKind.Node16 };
  return ts
    .getPreEmitDiagnostics(ts.createProgram([file], options))
    .map((error) => ts.flattenDiagnosticMessageText(error.messageText, "\n"));
}

it("sends only what the specification's types allow", () => {
  const values = readdirSync(TRAFFIC)
    .filter((name) => name.endsWith(".server"))
    .flatMap((name) => [...typedValues(path.join(TRAFFIC, path.basename(name, ".server")))]);
  assert.ok(new Set(values.map(([type]) => type)).size > 20, "run mvn verify first");

  // A report without its version shows that the check can fail.
  const report = { items: [{ kind: "full", uri: "file:///a.pl", items: [] }] };
  const errors = errorsIn([...values, [typeOf("Result", "workspace/diagnostic"), report]]);

  assert.deepEqual(errors.slice(0, -1), []);
  assert.match(errors.at(-1) ?? "", /'version' is missing/);
});
