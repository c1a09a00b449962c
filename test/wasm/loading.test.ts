import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Language, Parser } from "web-tree-sitter";
import { createDocument, init, parse, parseStream } from "../../bindings/dsel/index.ts";
import { runtimeHeap } from "../../bindings/wasm/runtime.ts";

// These run in order, in a module graph of their own.

test("a call before init says what to do", () => {
  for (const call of [() => parse("a"), () => parse(""), () => createDocument(""), () => parseStream([])]) {
    expect(call).toThrow(/await init\(\)/);
  }
});

test("init is idempotent, and works after the host has started web-tree-sitter itself", async () => {
  await Parser.init();
  await Promise.all([init(), init()]);
  expect(runtimeHeap()).toBeUndefined();
  expect(parse("(-> l a b) (c")).toMatchObject({ ast: [{ label: "l" }, { label: "c" }], incomplete: true });
});

test("the .wasm file loads by itself", async () => {
  const language = await Language.load(readFileSync(new URL("../../tree-sitter-dsel.wasm", import.meta.url)));
  expect(language.abiVersion).toBe(14);
  expect(new Parser().setLanguage(language).parse("a").rootNode.toString()).toBe("(document (atom (bare_label)))");
});
