import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startServer } from "../lsp/client.ts";

const SOURCE = fileURLToPath(new URL("../../editors/vscode/", import.meta.url));
const requireFromSource = createRequire(SOURCE);

let scratch, manifest;
const packed = (path) => join(scratch, "extension", path);

beforeAll(() => {
  if (!existsSync(join(SOURCE, "node_modules"))) throw new Error("Run `npm ci --prefix editors/vscode` first.");
  execFileSync("npm", ["run", "package"], { cwd: SOURCE, stdio: "pipe" });
  // Far from any node_modules, so that a dependency left out of the bundle would be missed.
  scratch = mkdtempSync(join(tmpdir(), "dsel-vsix-"));
  execFileSync("unzip", ["-q", join(SOURCE, "dsel.vsix"), "-d", scratch]);
  manifest = JSON.parse(readFileSync(packed("package.json"), "utf8"));
});
afterAll(() => scratch && rmSync(scratch, { recursive: true }));

test("the .vsix holds every file that its manifest names", () => {
  const paths = [...JSON.stringify(manifest).matchAll(/"(\.\/[^"]+)"/g)].map(([, path]) => path);
  expect(paths).toContain(manifest.main);
  expect(paths.filter((path) => !existsSync(packed(path)))).toEqual([]);
});

test("the server inside it checks each language", async () => {
  const server = await startServer({ nodeArguments: [packed("dist/server.js"), "--stdio"] });
  for (const { id } of manifest.contributes.languages) {
    expect(await server.open("<Task>\n(🟦", id).diagnostics(), id).toHaveLength(1);
  }
  expect(await server.stop()).toBe(0);
});

test.each([
  [
    "dsel",
    "(-> a;b `c)\\`` a->b) ; (d\n`open\n(id-> e)",
    [
      "-> keyword",
      "a;b variable",
      "`c)\\`` string",
      "a->b variable",
      "; (d comment",
      "`open string",
      "id-> keyword",
      "e variable",
    ],
  ],
  ["tlisp", '(a"b "c)\\"" d;e)', ['a"b variable', '"c)\\"" string', "d variable", ";e) comment"]],
])("its TextMate grammar for %s finds the parser's tokens", async (language, text, expected) => {
  const { Registry } = requireFromSource("vscode-textmate");
  const oniguruma = requireFromSource("vscode-oniguruma");
  await oniguruma.loadWASM(readFileSync(requireFromSource.resolve("vscode-oniguruma/release/onig.wasm")));
  const { scopeName, path } = manifest.contributes.grammars.find((it) => it.language === language);
  const loadGrammar = async () => JSON.parse(readFileSync(packed(path), "utf8"));
  const grammar = await new Registry({ onigLib: Promise.resolve(oniguruma), loadGrammar }).loadGrammar(scopeName);

  const found = [];
  let state = null;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const kinds = tokens.map(({ scopes }) => scopes[1]?.split(".")[0]);
    let start = 0;
    for (const [index, { endIndex }] of tokens.entries()) {
      if (kinds[index] && kinds[index] === kinds[index + 1]) continue;
      if (kinds[index]) found.push(`${line.slice(start, endIndex)} ${kinds[index]}`);
      start = endIndex;
    }
  }
  expect(found).toEqual(expected);
});
