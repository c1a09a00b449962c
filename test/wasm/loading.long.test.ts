import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { Language, Parser } from "web-tree-sitter";
import { createDocument, init, parse, parseStream } from "../../bindings/dsel/index.ts";
import { runtimeHeap } from "../../bindings/wasm/runtime.ts";
import manifest from "../../tree-sitter.json" with { type: "json" };

// These run in order, in a module graph of their own.

test("a call before init says what to do", () => {
  for (const call of [() => parse("a"), () => parse(""), () => createDocument(""), () => parseStream([])]) {
    expect(call).toThrow(/await init\(\)/);
  }
});

test.each(["compile", "Instance"])("init fails when WebAssembly.%s does, and leaves process alone", async (step) => {
  const refusal = vi.spyOn(WebAssembly, step).mockImplementation(function refuse() {
    throw new Error("Refused");
  });
  await expect(init()).rejects.toThrow("Refused");
  refusal.mockRestore();
  expect("type" in process).toBe(false);
});

test("init can be tried again after it failed, and is idempotent", async () => {
  await Promise.all([init(), init()]);
  expect(runtimeHeap()).toBeDefined();
  expect(parse("(-> l a b) (c")).toMatchObject({ ast: [{ label: "l" }, { label: "c" }], incomplete: true });
});

test.each(manifest.grammars)("tree-sitter-$name.wasm loads by itself", async ({ name }) => {
  const language = await Language.load(readFileSync(new URL(`../../tree-sitter-${name}.wasm`, import.meta.url)));
  expect(language.abiVersion).toBe(14);
  const text = name === "lisp" ? "scheme:\na" : "a";
  expect(new Parser().setLanguage(language).parse(text).rootNode).toMatchObject({ childCount: 1, hasError: false });
});

describe("beside a host that calls Parser.init", () => {
  const cwd = fileURLToPath(new URL("../..", import.meta.url));
  let library;
  beforeAll(() => {
    const contents = `import * as dsel from "./bindings/dsel/index.ts"; import * as llm from "./bindings/llm/index.ts";
      Object.assign(globalThis, { ours: { dsel, llm } });`;
    const options = { bundle: true, packages: "external", format: "esm", write: false };
    library = buildSync({ stdin: { contents, resolveDir: cwd }, ...options }).outputFiles[0].text;
  });

  // Each order needs a process of its own, because a runtime is started once.
  test.each([
    ["the host first", "await startHost(); await startOurs();"],
    ["the host last", "await startOurs(); await startHost();"],
    ["the host starting first", "await Promise.all([startHost(), startOurs()]);"],
    ["the host starting last", "await Promise.all([startOurs(), startHost()]);"],
    ["the host starting first and ending last", "await Promise.all([startHost(slowly), startOurs().then(release)]);"],
  ])("%s", (_order, start) => {
    const program = `${library}
      const host = await import("web-tree-sitter");
      const { readFileSync: readWasm } = await import("node:fs");
      let release;
      const released = new Promise((resolve) => { release = resolve; });
      const slowly = { async instantiateWasm(imports, receive) {
        const made = await WebAssembly.instantiate(readWasm("node_modules/web-tree-sitter/web-tree-sitter.wasm"), imports);
        await released;
        receive(made.instance, made.module);
      } };
      let hostParser;
      async function startHost(options) {
        await host.Parser.init(options);
        hostParser = new host.Parser().setLanguage(await host.Language.load("tree-sitter-tlisp.wasm"));
      }
      const startOurs = () => Promise.all([ours.dsel.init(), ours.llm.init()]).then(() => ours.dsel.highlight("a"));
      ${start}
      const useAll = () => [
        hostParser.parse("(a)").rootNode.firstChild.type,
        new host.Parser().setLanguage(ours.dsel.getLanguage()).parse("(a)").rootNode.firstChild.type,
        ours.dsel.parse("(-> l a b)").ast[0].label,
        ours.llm.parse("<Hard Limits>\\nx\\n</Hard Limits>").ast.content[0].tagName,
      ].join();
      console.log(useAll());
      gc();
      setTimeout(() => console.log(useAll()));`;
    const flags = ["--expose-gc", "--input-type=module"];
    expect(execFileSync(process.execPath, flags, { cwd, input: program, encoding: "utf8" })).toBe(
      "list,box,l,Hard Limits\n".repeat(2),
    );
  });
});
